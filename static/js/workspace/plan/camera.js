/** Which part of the plan is in view. The plan is drawn in the sheet's millimetres, and edited in the drawing's units. */

import { boxAround, centre, clamp, inside } from "../drawing/geometry.js";
import { setup } from "../setup.js";

/** @import { Box, Point } from "../types.js" */

const [ACROSS, DOWN] = setup.unit;
const [LEAST_SCALE, MOST_SCALE, MOST_FITTED] = [0.15, 30, 5];
const READABLE = 4.5;
const FARTHEST = 300_000;
/** The millimetres that names and signals need around the track. */
const [BESIDE, ABOVE] = [13, 7];

/** @type {(at: Point) => Point} */
export const inMm = (at) => [at[0] * ACROSS, at[1] * DOWN];

export class Camera {
  /** The top left corner, in millimetres. */
  x = 0;
  y = 0;
  /** Pixels in a millimetre. */
  scale = 3.5;
  /** Until a person moves it, it goes on fitting the plan as its window changes. */
  fitted = true;
  /** @type {Box} The pixels that controls cover at each edge. */
  covered = [0, 0, 0, 0];

  /**
   * @param {Element} window
   * @param {() => void} moved
   */
  constructor(window, moved) {
    this.window = window;
    this.moved = moved;
  }

  /** @returns {Point} Pixels in a unit. */
  get unit() {
    return [ACROSS * this.scale, DOWN * this.scale];
  }

  /** @returns {Box} In units. */
  get seen() {
    const { left, top, right, bottom } = this.window.getBoundingClientRect();
    return [...this.toUnits([left, top]), ...this.toUnits([right, bottom])];
  }

  /**
   * @param {Point} client
   * @returns {Point}
   */
  toUnits([x, y]) {
    const { left, top } = this.window.getBoundingClientRect();
    return [((x - left) / this.scale + this.x) / ACROSS, ((y - top) / this.scale + this.y) / DOWN];
  }

  /**
   * @param {number} across In pixels, the way that the plan goes.
   * @param {number} down
   */
  pan(across, down) {
    this.#go(this.x - across / this.scale, this.y - down / this.scale, this.scale);
  }

  /**
   * @param {number} factor
   * @param {Point} [client] The point that stays put.
   */
  zoom(factor, client) {
    const { left, top, width, height } = this.window.getBoundingClientRect();
    const [x, y] = client ? [client[0] - left, client[1] - top] : [width / 2, height / 2];
    const scale = clamp(this.scale * factor, LEAST_SCALE, MOST_SCALE);
    this.#go(this.x + x / this.scale - x / scale, this.y + y / this.scale - y / scale, scale);
  }

  /**
   * @param {Point[]} points
   * @param {number} [most] The closest that it may come.
   */
  fit(points, most = MOST_FITTED) {
    const box = boxAround(points.map(inMm));
    const { width, height } = this.window.getBoundingClientRect();
    if (!box || !width) return;
    const [left, top, right, bottom] = this.covered;
    const [wide, tall] = [box[2] - box[0] + 2 * BESIDE, box[3] - box[1] + 2 * ABOVE];
    const scale = clamp(Math.min((width - left - right) / wide, (height - top - bottom) / tall), LEAST_SCALE, most);
    const [x, y] = centre(box);
    this.#go(x - (width + left - right) / 2 / scale, y - (height + top - bottom) / 2 / scale, scale);
  }

  /** @param {Point} at It comes to the middle, near enough to read the names around it. */
  closeIn(at) {
    this.fit([at], Math.max(this.scale, READABLE));
  }

  /**
   * Moves only if it must.
   * @param {Point[]} points
   */
  reveal(points) {
    const { left, top, right, bottom } = this.window.getBoundingClientRect();
    const { covered } = this;
    /** @type {Box} */
    const clear = [
      ...this.toUnits([left + covered[0], top + covered[1]]),
      ...this.toUnits([right - covered[2], bottom - covered[3]]),
    ];
    if (!points.every((at) => inside(at, clear))) this.fit(points, this.scale);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} scale
   */
  #go(x, y, scale) {
    Object.assign(this, { x: clamp(x, -FARTHEST, FARTHEST), y: clamp(y, -FARTHEST, FARTHEST), scale, fitted: false });
    this.moved();
  }
}
