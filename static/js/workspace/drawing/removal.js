import { entriesAt, removeEntries } from "./entries.js";
import { endsAt, isLevel } from "./geometry.js";
import { without } from "./lines.js";
import { networkOf } from "./network.js";
import { chosenSegments, keys, selected } from "./selection.js";

/** @import { Station } from "../types.js" */

/**
 * @param {Station} station
 * @param {ReadonlySet<string>} selection
 */
export function remove(station, selection) {
  const chosen = selected(station, selection);
  const cuts = chosenSegments(station, chosen, selection);
  const gone = new Set(chosen.entries.map(({ entry }) => entry));
  for (const { group, entry } of chosen.entries) {
    // A switch is nothing but its branch, and a signal cannot stand without its joint.
    if (group === "switches" && !chosen.points.length) cuts.push(...branchAt(station, entry.at));
    if (group === "joints") for (const signal of entriesAt(station, "signals", entry.at)) gone.add(signal);
  }
  removeEntries(station, ({ entry }) => gone.has(entry));
  const rest = station.lines.filter((line) => !chosen.lines.includes(line));
  if (cuts.length || chosen.lines.length) station.lines = without(rest, cuts);
  else if (chosen.points.length) {
    const bare = rest.map((line) => line.filter((at) => !selection.has(keys.point(at))));
    station.lines = bare.filter((line) => line.length > 1);
  }
}

/**
 * @param {Station} station
 * @param {import("../types.js").Point} at
 */
function branchAt(station, at) {
  const network = networkOf(station.lines);
  const ending = network.under(at).filter((edge) => endsAt(edge, at));
  const edge = ending.find((each) => !isLevel(each)) ?? ending[0];
  return edge ? network.linkAt(edge, at).parts : [];
}
