/** Moving, stretching and mirroring. */

import { BESIDE_TRACK, entriesAt, entriesOf, ON_TRACK, setField } from "./entries.js";
import { boxAround, centre, isLevel, keyOf, plus, point } from "./geometry.js";
import { moveAxis } from "./marks.js";
import { hostOf, networkOf } from "./network.js";
import { reshape } from "./reshape.js";
import { carried, selected } from "./selection.js";
import { reflectSymbol } from "./symbols.js";

/** @import { Entry, Group, Line, Point, Station } from "../types.js" */
/** @import { Node } from "./network.js" */

/** @type {(points: Point[], to: (at: Point) => Point) => Map<string, Point>} */
const movesOf = (points, to) => new Map(points.map((at) => [keyOf(at), to(at)]));

/**
 * @param {Station} station
 * @param {ReadonlySet<string>} selection
 * @param {Point} by
 */
export function move(station, selection, by) {
  const chosen = selected(station, selection);
  const network = networkOf(station.lines);
  const of = (/** @type {Group[]} */ groups) =>
    chosen.entries.flatMap(({ group, entry }) => (groups.includes(group) ? [entry] : []));
  const shifted = (/** @type {Point} */ at) => plus(at, by);
  const moves = movesOf(chosen.points, shifted);
  if (!chosen.points.length) {
    // A switch takes its slanted track with it and an end draws its line out, both without leaving their rows.
    const slants = of(["switches", "slips"]).flatMap(({ at }) => network.under(at).filter((edge) => !isLevel(edge)));
    const points = [...slants.flatMap(({ a, b }) => [a, b]), ...of(["ends"]).map(({ at }) => at)];
    for (const at of points) moves.set(keyOf(at), plus(at, [by[0], 0]));
  }
  for (const line of by[1] ? chosen.lines : []) keepRoots(station, line, moves, by);
  const standing = of(["signals", "joints"]).flatMap(({ at }) => [
    ...entriesAt(station, "signals", at),
    ...entriesAt(station, "joints", at),
  ]);
  for (const entry of chosen.points.length ? [] : standing) setField(entry, "at", entry.at);
  const taken = new Set([...of(ON_TRACK), ...standing]);
  const slidesOnLadder = (/** @type {Node} */ node) => {
    const host = hostOf(node);
    return chosen.lines.length > 0 && !!host && !isLevel(host) && node.on.some(isLevel);
  };
  const wanted = (/** @type {Entry} */ entry) => (taken.has(entry) ? shifted(entry.at) : undefined);
  reshape(station, moves, { staysJoined: slidesOnLadder, wanted });
  for (const entry of of(BESIDE_TRACK)) entry.at = shifted(entry.at);
  if (chosen.axis && chosen.points.length) station.axis += by[0];
  else if (chosen.axis && by[0]) {
    moveAxis(station, station.axis + by[0]);
    delete station.guessed;
  }
}

/**
 * A loop or a dead end that is moved to another row stays joined to its track, at the same slant.
 * @param {Station} station
 * @param {Line} line
 * @param {Map<string, Point>} moves
 * @param {Point} by
 */
function keepRoots(station, line, moves, by) {
  for (const [root, knee, next] of [line, [...line].reverse()]) {
    if (!root || !knee || !next || isLevel({ a: root, b: knee })) continue;
    const hosts = networkOf(station.lines).under(root).filter(isLevel);
    if (!hosts.length || hosts.every(({ a, b }) => moves.has(keyOf(a)) && moves.has(keyOf(b)))) continue;
    const run = (knee[0] - root[0]) / Math.abs(knee[1] - root[1]);
    const rows = Math.abs(knee[1] + by[1] - root[1]) || 1;
    moves.set(keyOf(root), plus(root, [by[0], 0]));
    moves.set(keyOf(knee), point(root[0] + by[0] + run * rows, knee[1] + by[1]));
  }
}

/**
 * Moves all that lies to the right of a cut (`axis` 0) or below it (1). Closing up stops short of what is in the way.
 * @param {Station} station
 * @param {0 | 1} axis
 * @param {number} cut
 * @param {number} wanted
 */
export function stretch(station, axis, cut, wanted) {
  const entries = axis ? [] : entriesOf(station, ["signals", "joints", "tracks"]);
  const places = [...station.lines.flat(), ...entries.map(({ entry }) => entry.at)].map((at) => at[axis]);
  const gap = Math.min(...places.filter((v) => v > cut)) - Math.max(...places.filter((v) => v <= cut));
  const by = Math.max(wanted, Math.min(Math.ceil(1 - gap), 0));
  const shifted = (/** @type {Point} */ at) => (at[axis] > cut ? plus(at, axis ? [0, by] : [by, 0]) : at);
  reshape(station, movesOf(station.lines.flat(), shifted), {
    staysJoined: () => true,
    wanted: (e) => shifted(e.at),
    inOrder: true,
  });
  for (const { entry } of entriesOf(station, BESIDE_TRACK)) entry.at = shifted(entry.at);
  if (!axis && station.axis > cut) station.axis += by;
}

/** @type {(way: string) => "left" | "right"} */
export const opposite = (way) => (way === "left" ? "right" : "left");

/**
 * @param {Group} group
 * @param {Entry} entry
 * @param {0 | 1} axis
 */
export function reflectFields(group, entry, axis) {
  if (group === "symbols") return reflectSymbol(entry, axis);
  for (const field of axis ? [] : ["facing", "half"]) if (entry[field]) entry[field] = opposite(entry[field]);
}

/** @type {(at: Point, axis: 0 | 1, about: number) => Point} */
export const reflected = (at, axis, about) =>
  axis ? point(at[0], 2 * about - at[1]) : point(2 * about - at[0], at[1]);

/**
 * Left to right (`axis` 0) or top to bottom (1).
 * @param {Station} station
 * @param {ReadonlySet<string>} selection
 * @param {0 | 1} axis
 */
export function mirror(station, selection, axis) {
  const chosen = selected(station, selection);
  const entries = carried(station, selection);
  const box = boxAround(chosen.points.length ? chosen.points : entries.map(({ entry }) => entry.at));
  if (!box) return;
  const whole = chosen.lines.length === station.lines.length;
  const network = networkOf(station.lines);
  const rows = new Set(chosen.points.filter((at) => network.legsAt(at) > 2).map((at) => at[1]));
  // What hangs on one track turns over to its other side.
  const [root] = axis && !whole && rows.size === 1 ? rows : [];
  const about = root ?? (whole && !axis ? station.axis : centre(box)[axis]);
  const to = (/** @type {Point} */ at) => reflected(at, axis, about);
  const taken = new Set(entries.map(({ entry }) => entry));
  reshape(station, movesOf(chosen.points, to), { wanted: (entry) => (taken.has(entry) ? to(entry.at) : undefined) });
  for (const { group, entry } of entries) {
    reflectFields(group, entry, axis);
    if (BESIDE_TRACK.includes(group)) entry.at = to(entry.at);
    // A mirror image runs on the left, which a fresh guess would undo beneath the signals.
    if (whole) delete entry.guessed;
  }
  if (whole && !axis) station.odd_direction = opposite(station.odd_direction);
}
