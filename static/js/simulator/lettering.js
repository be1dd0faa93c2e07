/** Puts each name on the display at the first of its places that is free. */

import { s } from "../workspace/elements.js";

/** @import { Point } from "./types.js" */
/** @typedef {[number, number, number, number]} Box */

const [LETTER, TALL] = [6.9, 12];

export class Lettering {
  /** @type {Map<number, Box[]>} By bands of x, as a large station has thousands. */
  #taken = new Map();

  /** @param {Box} box */
  take(box) {
    for (const band of bandsOf(box)) this.#taken.set(band, [...(this.#taken.get(band) ?? []), box]);
  }

  /** @param {Point[]} points */
  takeLine(points) {
    for (const [index, [x1, y1]] of points.slice(1).entries()) {
      const [x0, y0] = points[index] ?? [x1, y1];
      const parts = Math.ceil(Math.abs(y1 - y0) / 6) || 1;
      for (let part = 0; part < parts; part++) {
        const [a, b] = [part / parts, (part + 1) / parts];
        const ys = [y0 + (y1 - y0) * a, y0 + (y1 - y0) * b];
        this.take([x0 + (x1 - x0) * a, Math.min(...ys) - 3, x0 + (x1 - x0) * b, Math.max(...ys) + 3]);
      }
    }
  }

  /**
   * @template {{box: Box}} T
   * @param {T[]} offers
   * @returns {T & {covered: number}} The first of those that cover least.
   */
  freest(offers) {
    return offers
      .map((offer) => ({ ...offer, covered: this.#covered(offer.box) }))
      .reduce((one, other) => (other.covered < one.covered ? other : one));
  }

  /**
   * @param {string} text
   * @param {(half: number) => Point[]} places For its middle, given half of its width.
   * @param {string} kind
   * @param {boolean} [optional] It is left out where no place is free.
   */
  write(text, places, kind, optional = false) {
    const half = (text.length * LETTER) / 2 + 2;
    const offers = places(half).map(([x, y]) => {
      const box = /** @type {Box} */ ([x - half, y - TALL / 2, x + half, y + TALL / 2]);
      return { x, y, box };
    });
    const best = this.freest(offers);
    if (optional && best.covered) return null;
    this.take(best.box);
    const [left, top] = best.box;
    return s(
      "g",
      { class: `lettering ${kind}` },
      s("rect", { x: left, y: top - 1, width: 2 * half, height: TALL + 2, rx: 2 }),
      s("text", { x: best.x, y: best.y + 4 }, text),
    );
  }

  /** @param {Box} box */
  #covered(box) {
    const near = new Set(bandsOf(box).flatMap((band) => this.#taken.get(band) ?? []));
    const shared = (/** @type {Box} */ other) =>
      Math.max(Math.min(box[2], other[2]) - Math.max(box[0], other[0]), 0) *
      Math.max(Math.min(box[3], other[3]) - Math.max(box[1], other[1]), 0);
    return [...near].reduce((sum, other) => sum + shared(other), 0);
  }
}

/** @param {Box} box */
function bandsOf([left, , right]) {
  const first = Math.floor(left / 64);
  return Array.from({ length: Math.floor(right / 64) - first + 1 }, (_, index) => first + index);
}
