/** The track that one drag makes. */

import { between, point, RUN, snapped } from "./geometry.js";
import { networkOf } from "./network.js";

/** @import { Line, Point, Station } from "../types.js" */
/** @typedef {(station: Station, from: Point, to: Point) => Line[]} Gesture Its points are not yet on the grid. */

const SCISSORS_RUN = 4;

/** @type {Gesture} A long drag to another row makes a slant and a straight, with the slant where it meets a track. */
export function track(station, from, to) {
  const [start, end] = [snapped(from), snapped(to)];
  const { way, rows, length } = spanOf(start, end);
  if (!rows) return length ? [[start, end]] : [];
  if (!length) return [[start, point(start[0] + (Math.sign(to[0] - from[0]) || 1) * RUN * rows, end[1])]];
  const network = networkOf(station.lines);
  const [leaving, arriving] = [network.legsAt(start), network.legsAt(end)];
  if (length <= RUN * (rows + 1) || (leaving > 1 && arriving > 1)) return [[start, end]];
  const slant = way * RUN * rows;
  return [[start, arriving > leaving ? point(end[0] - slant, start[1]) : point(start[0] + slant, end[1]), end]];
}

/** @type {Gesture} */
export function deadEnd(station, from, to) {
  const [start, end] = [snapped(from), snapped(to)];
  const { way, rows, length } = spanOf(start, end);
  if (!rows) return track(station, from, to);
  const knee = point(start[0] + way * RUN * rows, end[1]);
  return [[start, knee, point(start[0] + way * Math.max(length, RUN * rows + 2), end[1])]];
}

/** @type {Gesture} From a point of a track to the loop's far corner. */
export function loop(station, from, to) {
  const [start, end] = toAnotherRow(station, from, to, false);
  const { way, rows, length } = spanOf(start, end);
  const [slant, far] = [way * RUN * rows, start[0] + way * Math.max(length, 2 * RUN * rows + 2)];
  return [[start, point(start[0] + slant, end[1]), point(far - slant, end[1]), point(far, start[1])]];
}

/** @type {Gesture} A track in every row. Across the axis they join again; otherwise they are sidings. */
export function ladder(station, from, to) {
  const [start, end] = toAnotherRow(station, from, to, false);
  const { way, rows } = spanOf(start, end);
  const closed = between(station.axis, start[0], end[0]) && networkOf(station.lines).legsAt([end[0], start[1]]) > 0;
  const [outer = []] = (closed ? loop : deadEnd)(station, start, end);
  const far = outer.at(-1)?.[0] ?? end[0];
  const inner = Array.from({ length: rows - 1 }, (_, i) => {
    const [y, slant] = [start[1] + Math.sign(end[1] - start[1]) * (i + 1), way * RUN * (i + 1)];
    return [point(start[0] + slant, y), point(closed ? far - slant : far, y)];
  });
  return [outer, ...inner];
}

/** @type {Gesture} */
export function crossover(station, from, to) {
  const [start, end] = toAnotherRow(station, from, to, true);
  const { way, rows, length } = spanOf(start, end);
  return [[start, point(start[0] + way * Math.max(length, RUN * rows), end[1])]];
}

/** @type {Gesture} */
export function scissors(station, from, to) {
  const [start, end] = toAnotherRow(station, from, to, true);
  const { way, length } = spanOf(start, end);
  const far = start[0] + way * Math.max(length, SCISSORS_RUN);
  return [
    [start, point(far, end[1])],
    [point(start[0], end[1]), point(far, start[1])],
  ];
}

/**
 * @param {Point} start
 * @param {Point} end
 */
function spanOf(start, end) {
  const across = end[0] - start[0];
  return { way: Math.sign(across) || 1, rows: Math.abs(end[1] - start[1]), length: Math.abs(across) };
}

/**
 * A drag that stays in its row goes to a neighbouring one: to one with a track if `taken`, and else to a free one.
 * @param {Station} station
 * @param {Point} from
 * @param {Point} to
 * @param {boolean} taken
 * @returns {[Point, Point]}
 */
function toAnotherRow(station, from, to, taken) {
  const [start, end] = [snapped(from), snapped(to)];
  if (start[1] !== end[1]) return [start, end];
  const side = to[1] < start[1] ? -1 : 1;
  const middle = (start[0] + end[0]) / 2;
  const fits = (/** @type {number} */ step) => networkOf(station.lines).legsAt([middle, start[1] + step]) > 0 === taken;
  return [start, point(end[0], start[1] + ([side, -side].find(fits) ?? side))];
}
