/** Where the drawing's points go on the display. Long plain track is shortened, which leaves the room to the throats. */

import { clamp, segmentsOf } from "../workspace/drawing/geometry.js";

/** @import { Layout, Point } from "./types.js" */

/** In the drawing's units: a gap longer than this counts for little more. */
const PLAIN = 5;
const [LEAST_UNIT, MOST_UNIT, LEAST_ROW, MOST_ROW] = [12, 30, 44, 64];
const [BESIDE, ABOVE] = [14, 40];

export class Projection {
  /** @type {number[]} */
  #xs;
  /** @type {number[]} */
  #places = [0];

  /**
   * @param {Layout} layout
   * @param {{width: number, height: number}} room
   * @param {number} zoom
   */
  constructor(layout, room, zoom) {
    const points = layout.stretches.flatMap((stretch) => stretch.points);
    const rows = points.map(([, y]) => y);
    this.#xs = [...new Set(points.map(([x]) => x))].sort((one, other) => one - other);
    const slanted = layout.stretches.flatMap(({ points }) => segmentsOf(points)).filter(({ a, b }) => a[1] !== b[1]);
    for (const [index, x] of this.#xs.slice(1).entries()) {
      const gap = x - (this.#xs[index] ?? x);
      const level = gap > PLAIN && !slanted.some(({ a, b }) => a[0] < x && x <= b[0]);
      this.#places.push((this.#places[index] ?? 0) + (level ? PLAIN + Math.min((gap - PLAIN) / 4, 2 * PLAIN) : gap));
    }
    const length = this.#places.at(-1) || 1;
    this.top = Math.min(...rows);
    const tall = Math.max(...rows) - this.top;
    const fitting = (room.width - 2 * BESIDE) / length;
    this.unit = Math.max(clamp(fitting, LEAST_UNIT, MOST_UNIT) * zoom, Math.min(fitting, MOST_UNIT));
    this.row = clamp((room.height - 2 * ABOVE) / (tall || 1), LEAST_ROW, MOST_ROW);
    this.width = Math.max(Math.floor(length * this.unit + 2 * BESIDE), Math.floor(room.width));
    this.height = Math.max(Math.floor(tall * this.row + 2 * ABOVE), Math.floor(room.height));
    this.left = (this.width - length * this.unit) / 2;
    this.above = (this.height - tall * this.row) / 2;
  }

  /** @param {number} x */
  across(x) {
    const xs = this.#xs;
    const after = xs.findIndex((each) => each >= x);
    const index = Math.max(after < 0 ? xs.length - 1 : after, 1);
    const [x0 = 0, x1 = 1, from = 0, to = 1] = [xs[index - 1], xs[index], this.#places[index - 1], this.#places[index]];
    return this.left + (from + ((to - from) * (x - x0)) / (x1 - x0)) * this.unit;
  }

  /** @type {(at: Point) => Point} */
  point = ([x, y]) => [this.across(x), this.above + (y - this.top) * this.row];
}

/**
 * The part of a line that lies between two values of x.
 * @param {Point[]} points From left to right.
 * @param {number} left
 * @param {number} right
 * @returns {Point[]}
 */
export function clipped(points, left, right) {
  return [pointAt(points, left), ...points.filter(([x]) => left < x && x < right), pointAt(points, right)];
}

/** @type {(points: Point[], x: number) => Point} */
export function pointAt(points, x) {
  const after = points.findIndex(([each]) => each > x);
  const [a, b] = after < 0 ? [points.at(-1)] : after ? [points[after - 1], points[after]] : [points[0]];
  if (!a || !b) return a ?? [x, 0];
  return [x, a[1] + ((b[1] - a[1]) * (x - a[0])) / (b[0] - a[0])];
}

/** @param {Point[]} points */
export const pathOf = (points) => `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
