/** What lies under the pointer. */

import { between, centre, distance } from "../drawing/geometry.js";
import { networkOf } from "../drawing/network.js";
import { keys, selected } from "../drawing/selection.js";
import { BADGE_RADIUS } from "./badges.js";
import { inMm } from "./camera.js";
import { axisOf, gripOf, labelBoxOf } from "./layers.js";

/** @import { Box, Point } from "../types.js" */
/** @import { Canvas } from "./canvas.js" */
/** @import { Shown } from "./figures.js" */
/**
 * @typedef {{at: Point, reach: number, shift: boolean}} Pointer `reach` is in pixels, and is longer for a finger.
 * @typedef {{key: string, at: Point, shown?: Shown, part: "handle" | "object" | "label" | "diamond" | "line" | "axis"}} Hit
 */

/**
 * @param {Canvas} canvas
 * @param {Pointer} pointer
 * @returns {Hit | null}
 */
export function hitAt(canvas, pointer) {
  const { store, camera } = canvas;
  const { station } = store.doc;
  if (!station) return null;
  const near = (/** @type {Point} */ at) => distance(at, pointer.at, camera.unit) <= pointer.reach;
  const handle = selected(station, store.selection).points.find(near);
  if (handle) return { key: keys.point(handle), at: handle, part: "handle" };
  const object = objectAt(canvas, pointer);
  const roomy =
    ["platforms", "crossings"].includes(object?.shown?.group ?? "") || object?.shown?.figure.stands === "long";
  if (object && !roomy) return object;
  const diamond = store.view?.diamonds.find(near);
  if (diamond) return { key: keys.diamond(diamond), at: diamond, part: "diamond" };
  const track = networkOf(station.lines).nearest(pointer.at, camera.unit);
  if (track && track.away <= pointer.reach) return { key: keys.line(track.edge.line), at: track.at, part: "line" };
  const axis = axisOf(station);
  const onAxis = axis && between(pointer.at[1], axis[0][1] - 0.5, axis[1][1]) && near([station.axis, pointer.at[1]]);
  return onAxis ? { key: keys.axis, at: pointer.at, part: "axis" } : object;
}

/**
 * The nearest wins, and of two that are both hit, the one whose middle is nearer.
 * @param {Canvas} canvas
 * @param {Pointer} pointer
 */
function objectAt({ shown, camera }, pointer) {
  const [x, y] = inMm(pointer.at);
  /** @type {Hit | null} */
  let best = null;
  let least = Infinity;
  /** @type {(each: Shown, box: Box, part: "object" | "label") => void} */
  const offer = (each, box, part) => {
    const away = Math.hypot(Math.max(box[0] - x, 0, x - box[2]), Math.max(box[1] - y, 0, y - box[3])) * camera.scale;
    const score = away + distance(centre(box), [x, y]) / 10 + (each.group === "platforms" ? pointer.reach : 0);
    if (away > pointer.reach / 2 || score >= least) return;
    least = score;
    best = { key: each.key, at: each.at, shown: each, part };
  };
  for (const each of shown) {
    if (each.group !== "section") offer(each, gripOf(each), "object");
    const box = labelBoxOf(each);
    if (box) offer(each, box, "label");
  }
  return /** @type {Hit | null} */ (best);
}

/**
 * @param {Canvas} canvas
 * @param {Pointer} pointer
 */
export function findingAt({ badges, camera: { unit } }, pointer) {
  const under = badges.find(
    ({ at, offset }) =>
      distance([at[0] + offset[0] / unit[0], at[1] + offset[1] / unit[1]], pointer.at, unit) < BADGE_RADIUS,
  );
  return under?.finding;
}
