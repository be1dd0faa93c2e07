/** What can be selected. Each thing has a key: `id:…`, `line:3`, `point:8,0`, `diamond:9,0.5`, `section:…` or `axis`. */

import { entriesOf, ON_TRACK } from "./entries.js";
import { inside, keyOf, liesOn, segmentsOf } from "./geometry.js";

/** @import { Box, Line, Point, Station } from "../types.js" */
/** @import { Listed } from "./entries.js" */
/** @typedef {{entries: Listed[], lines: Line[], points: Point[], axis: boolean}} Selected */

export const keys = {
  entry: (/** @type {string} */ id) => `id:${id}`,
  line: (/** @type {number} */ index) => `line:${index}`,
  point: (/** @type {Point} */ at) => `point:${keyOf(at)}`,
  diamond: (/** @type {Point} */ at) => `diamond:${keyOf(at)}`,
  section: (/** @type {string} */ id) => `section:${id}`,
  axis: "axis",
};

/**
 * @param {Station | null | undefined} station
 * @param {ReadonlySet<string>} selection
 * @returns {Selected} `points` includes those of the `lines`.
 */
export function selected(station, selection) {
  const lines = station?.lines.filter((_, index) => selection.has(keys.line(index))) ?? [];
  const loose = station?.lines.flat().filter((at) => selection.has(keys.point(at))) ?? [];
  return {
    entries: entriesOf(station).filter(({ entry }) => selection.has(keys.entry(entry.id))),
    lines,
    points: [...lines.flat(), ...loose],
    axis: selection.has(keys.axis),
  };
}

/**
 * @param {Station} station
 * @param {Box} [box] Left out: everything.
 */
export function keysWithin(station, box) {
  const within = (/** @type {Point} */ at) => !box || inside(at, box);
  const track = station.lines.flatMap((line, index) =>
    line.every(within) ? [keys.line(index)] : line.filter(within).map(keys.point),
  );
  const objects = entriesOf(station).flatMap(({ entry }) => (within(entry.at) ? [keys.entry(entry.id)] : []));
  const whole = station.lines.length > 0 && station.lines.flat().every(within);
  return [...track, ...objects, ...(whole ? [keys.axis] : [])];
}

/**
 * The segments that have both ends selected.
 * @param {Station} station
 * @param {Selected} chosen
 * @param {ReadonlySet<string>} selection
 */
export function chosenSegments(station, chosen, selection) {
  const loose = (/** @type {Point} */ at) => selection.has(keys.point(at));
  return station.lines.flatMap((line) =>
    segmentsOf(line).filter(({ a, b }) => chosen.lines.includes(line) || (loose(a) && loose(b))),
  );
}

/**
 * The selected objects, and those that stand on the selected track.
 * @param {Station} station
 * @param {ReadonlySet<string>} selection
 */
export function carried(station, selection) {
  const segments = chosenSegments(station, selected(station, selection), selection);
  return entriesOf(station).filter(
    ({ group, entry }) =>
      selection.has(keys.entry(entry.id)) ||
      (ON_TRACK.includes(group) && segments.some((segment) => liesOn(entry.at, segment))),
  );
}
