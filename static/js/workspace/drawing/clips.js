/** Copying a part of the station. */

import { copy } from "../store.js";
import { addEntry, entriesAt, freshId, isGenerated, ON_TRACK, setField } from "./entries.js";
import { boxAround, keyOf, meet, segmentsOf } from "./geometry.js";
import { addLine, without } from "./lines.js";
import { reflectFields } from "./moves.js";
import { networkOf } from "./network.js";
import { carried, chosenSegments, keys, selected } from "./selection.js";

/** @import { Box, Line, Point, Station } from "../types.js" */
/** @typedef {{lines: Line[], entries: import("./entries.js").Listed[], box: Box}} Clip */

/** These tell one object from another, so a copy starts without them. */
const OWN = ["name", "pair", "ordinate", "useful_length"];

/**
 * @param {Station} station
 * @param {ReadonlySet<string>} selection
 * @returns {Clip | null}
 */
export function clipOf(station, selection) {
  const kept = chosenSegments(station, selected(station, selection), selection);
  const isKept = new Set(kept.map(({ a, b }) => keyOf(a) + keyOf(b)));
  const lines = station.lines.flatMap((line) =>
    without(
      [line],
      segmentsOf(line).filter(({ a, b }) => !isKept.has(keyOf(a) + keyOf(b))),
    ),
  );
  const taken = carried(station, selection).filter(({ group }) => group !== "sections");
  const joints = taken.flatMap(({ group, entry }) =>
    group === "signals" ? entriesAt(station, "joints", entry.at) : [],
  );
  const entries = [...taken, ...joints.map((entry) => ({ group: /** @type {const} */ ("joints"), entry }))].filter(
    // What a step placed on the copied track, it places on the copy.
    ({ entry }) => !(lines.length && isGenerated(entry, "at")),
  );
  const box = boxAround([...lines.flat(), ...entries.map(({ entry }) => entry.at)]);
  return box && copy({ lines, entries, box });
}

/**
 * Objects that would land off the track are left out.
 * @param {Station} station
 * @param {Clip} clip
 * @param {(at: Point) => Point} to
 * @param {boolean} [mirrored] Left to right.
 * @returns {string[]} The keys of the copy.
 */
export function paste(station, clip, to, mirrored = false) {
  const lines = clip.lines.map((line) => line.map(to));
  for (const line of lines) addLine(station, line);
  const network = networkOf(station.lines);
  const ids = clip.entries.flatMap(({ group, entry }) => {
    const fresh = { ...copy(entry), id: freshId(), at: to(entry.at) };
    if (mirrored) reflectFields(group, fresh, 0);
    for (const field of [...(ON_TRACK.includes(group) ? OWN : []), ...(entry.auto ?? [])]) {
      setField(fresh, field, field === "at" ? fresh.at : null);
    }
    const twin = (/** @type {import("../types.js").Entry} */ other) =>
      ["facing", "half"].every((field) => other[field] === /** @type {typeof other} */ (fresh)[field]);
    if (ON_TRACK.includes(group) && (!network.legsAt(fresh.at) || entriesAt(station, group, fresh.at).some(twin)))
      return [];
    return [addEntry(station, group, fresh).id];
  });
  const pasted = (/** @type {Line} */ line) => line.every((at) => lines.flat().some((other) => meet(at, other)));
  return [...station.lines.flatMap((line, index) => (pasted(line) ? [keys.line(index)] : [])), ...ids.map(keys.entry)];
}
