/** Adds track to the drawing and takes it away. */

import { along, clamp, distance, liesOn, meet, segmentsOf, shareOf, TOUCH } from "./geometry.js";
import { networkOf } from "./network.js";

/** @import { Line, Point, Station } from "../types.js" */
/** @import { Segment } from "./geometry.js" */

/**
 * What is there already is not drawn twice, and a line that continues another becomes one with it.
 * @param {Station} station
 * @param {Line} line
 */
export function addLine(station, line) {
  for (const fresh of without([line], networkOf(station.lines).edges)) {
    station.lines = [...station.lines, fresh];
    const network = networkOf(station.lines);
    const tips = [fresh[0], fresh.at(-1)].flatMap((at) => (at ? [{ at, legs: network.legsAt(at) }] : []));
    const free = tips.find((tip) => tip.legs === 1);
    for (const { at } of tips.filter((tip) => tip.legs === 2)) {
      station.lines = joinedAt(station.lines, at);
      for (const end of station.ends ?? []) if (free && meet(end.at, at)) end.at = free.at;
    }
  }
}

/**
 * @param {Line[]} lines
 * @param {Segment[]} cuts
 * @returns {Line[]}
 */
export function without(lines, cuts) {
  return lines.flatMap((line) => {
    /** @type {Line[]} */
    const pieces = [];
    for (const { a, b } of segmentsOf(line).flatMap((segment) => remains(segment, cuts))) {
      const last = pieces.at(-1);
      if (last && meet(last.at(-1) ?? b, a)) last.push(b);
      else pieces.push([a, b]);
    }
    return pieces;
  });
}

/**
 * @param {Segment} segment
 * @param {Segment[]} cuts
 * @returns {Segment[]}
 */
function remains(segment, cuts) {
  const inLine = (/** @type {Point} */ at) => distance(at, along(segment, shareOf(segment, at))) <= TOUCH;
  const covered = cuts
    .filter(({ a, b }) => inLine(a) && inLine(b))
    .map(({ a, b }) => [a, b].map((at) => clamp(shareOf(segment, at), 0, 1)))
    .map((shares) => ({ from: Math.min(...shares), to: Math.max(...shares) }))
    .filter(({ from, to }) => !meet(along(segment, from), along(segment, to)))
    .sort((one, other) => one.from - other.from);
  let reached = 0;
  return [...covered, { from: 1, to: 1 }].flatMap(({ from, to }) => {
    const gap = { a: along(segment, reached), b: along(segment, Math.max(from, reached)) };
    reached = Math.max(reached, to);
    return meet(gap.a, gap.b) ? [] : [gap];
  });
}

/**
 * @param {Line[]} lines
 * @param {Point} at
 * @returns {Line[]}
 */
function joinedAt(lines, at) {
  const startsHere = (/** @type {Line} */ line) => meet(line[0] ?? at, at);
  const [one, other] = lines.filter((line) => line.length > 1 && (startsHere(line) || meet(line.at(-1) ?? at, at)));
  if (!one || !other) return lines;
  const head = (startsHere(one) ? [...one].reverse() : one).slice(0, -1);
  const tail = (startsHere(other) ? other : [...other].reverse()).slice(1);
  const straight = liesOn(at, { a: head.at(-1) ?? at, b: tail[0] ?? at });
  const joined = [...head, ...(straight ? [] : [at]), ...tail];
  return lines.flatMap((line) => (line === other ? [] : [line === one ? joined : line]));
}
