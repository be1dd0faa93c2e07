/** Points and segments, in the drawing's units. */

/** @import { Box, Line, Point } from "../types.js" */
/** @typedef {{a: Point, b: Point}} Segment */

/** As in the station file: points this close are one point. */
export const TOUCH = 0.02;

/** How far a slanted track runs along for each row that it crosses. */
export const RUN = 2;

/**
 * @param {number} x
 * @param {number} y
 * @returns {Point} Rounded as the engines round it.
 */
export const point = (x, y) => [Math.round(x * 1000) / 1000 + 0, Math.round(y * 1000) / 1000 + 0];

/** @type {(at: Point, by: Point) => Point} */
export const plus = (at, by) => point(at[0] + by[0], at[1] + by[1]);

/** @type {(at: Point, from: Point) => Point} */
export const minus = (at, from) => point(at[0] - from[0], at[1] - from[1]);

/** @type {(value: number, step: number) => number} */
export const stepped = (value, step) => Math.round(value / step) * step + 0;

/** @type {(at: Point, across?: number, down?: number) => Point} */
export const snapped = (at, across = 1, down = 1) => point(stepped(at[0], across), stepped(at[1], down));

/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** @type {(at: Point) => string} */
export const keyOf = (at) => `${at[0]},${at[1]}`;

/** @type {(one: Point, other: Point) => boolean} */
export const meet = (one, other) => Math.abs(one[0] - other[0]) <= TOUCH && Math.abs(one[1] - other[1]) <= TOUCH;

/** @type {(segment: Segment) => boolean} */
export const isLevel = ({ a, b }) => Math.abs(a[1] - b[1]) <= TOUCH;

/** @type {(segment: Segment, at: Point) => boolean} */
export const endsAt = ({ a, b }, at) => meet(a, at) || meet(b, at);

/** @type {(value: number, one: number, other: number) => boolean} */
export const between = (value, one, other) =>
  value >= Math.min(one, other) - TOUCH && value <= Math.max(one, other) + TOUCH;

/** @type {(segment: Segment, share: number) => Point} */
export const along = ({ a, b }, share) => point(a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share);

/**
 * The segment's point with this x (`axis` 0) or this y (1), if it has just one.
 * @param {Segment} segment
 * @param {0 | 1} axis
 * @param {number} value
 */
export function pointWith(segment, axis, value) {
  const [from, to] = [segment.a[axis], segment.b[axis]];
  return from !== to && between(value, from, to) ? along(segment, (value - from) / (to - from)) : null;
}

/**
 * How far along the segment's line the point nearest to `at` lies: 0 at `a`, 1 at `b`.
 * @param {Segment} segment
 * @param {Point} at
 * @param {Point} [scale] Of each axis, where nearness is as seen.
 */
export function shareOf({ a, b }, at, scale = [1, 1]) {
  const [dx, dy] = [(b[0] - a[0]) * scale[0], (b[1] - a[1]) * scale[1]];
  return ((at[0] - a[0]) * scale[0] * dx + (at[1] - a[1]) * scale[1] * dy) / (dx * dx + dy * dy || 1);
}

/** @type {(one: Point, other: Point, scale?: Point) => number} */
export const distance = (one, other, scale = [1, 1]) =>
  Math.hypot((one[0] - other[0]) * scale[0], (one[1] - other[1]) * scale[1]);

/** @type {(at: Point, segment: Segment) => boolean} */
export const liesOn = (at, segment) =>
  between(at[1], segment.a[1], segment.b[1]) &&
  between(at[0], segment.a[0], segment.b[0]) &&
  distance(at, along(segment, shareOf(segment, at))) <= TOUCH;

/**
 * @param {Segment} one
 * @param {Segment} other
 */
export function crossing(one, other) {
  const [r, q, gap] = [minus(one.b, one.a), minus(other.b, other.a), minus(other.a, one.a)];
  const turn = r[0] * q[1] - r[1] * q[0];
  const at = turn ? along(one, (gap[0] * q[1] - gap[1] * q[0]) / turn) : null;
  return at && liesOn(at, one) && liesOn(at, other) ? at : null;
}

/** @type {(line: Line) => Segment[]} */
export const segmentsOf = (line) => line.slice(1).map((b, i) => ({ a: line[i] ?? b, b }));

/**
 * @param {Point[]} points
 * @returns {Box | null}
 */
export function boxAround(points) {
  /** @type {Box} */
  let box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points)
    box = [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)];
  return points.length ? box : null;
}

/** @type {(at: Point, box: Box) => boolean} */
export const inside = (at, box) => between(at[0], box[0], box[2]) && between(at[1], box[1], box[3]);

/** @type {(box: Box) => Point} */
export const centre = (box) => point((box[0] + box[2]) / 2, (box[1] + box[3]) / 2);
