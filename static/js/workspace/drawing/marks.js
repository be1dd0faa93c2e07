/**
 * Keeps the marks of tracks and ends in step with the lines, and guesses those of new track.
 * A guess is flagged `guessed`, and is made again after each change to the lines until a person corrects it.
 */

import { same } from "../store.js";
import { t } from "../wording.js";
import { addEntry, entriesAt, isGenerated, ON_TRACK, removeEntries, setField } from "./entries.js";
import { between, isLevel, liesOn, point, TOUCH } from "./geometry.js";
import { networkOf } from "./network.js";

/** @import { Entry, Point, Station } from "../types.js" */
/** @import { Network, Node } from "./network.js" */
/** @typedef {{a: Point, b: Point}} Run Level track from left to right, however many lines it is drawn in. */

const SHORTEST_MAIN = 12;
const SHORTEST_LOOP = 6;
const LONGEST_SAFETY = 5;
const MAIN_SHARE = 0.85; // of the longest run

/**
 * @param {Station} station Its lines have just changed.
 * @param {Station | null | undefined} before
 */
export function settle(station, before) {
  if (before && same(before.lines, station.lines) && before.axis === station.axis) return;
  const [network, old] = [networkOf(station.lines), networkOf(before?.lines ?? [])];
  dropStranded(station, network, old);
  const runs = runsOf(network);
  const mains = mainsAmong(runs, station, network);
  if (!old.edges.length) station.guessed = true;
  if (station.guessed) guessAxis(station, runs, mains, network);
  const leftUnmarked = before ? unmarked(onAxis(before, old)) : [];
  guessTracks(station, mains, network, leftUnmarked);
  for (const node of network.freeEnds) {
    const [end] = entriesAt(station, "ends", node.at);
    const leftBare = before && old.legsAt(node.at) === 1 && !entriesAt(before, "ends", node.at).length;
    if (end ? end.guessed : !leftBare) guessEnd(station, node, mains, end);
  }
}

/**
 * Only what this edit stranded goes: an object that a file left off the track stays, with its finding.
 * @param {Station} station
 * @param {Network} network
 * @param {Network} old
 */
function dropStranded(station, network, old) {
  removeEntries(station, ({ group, entry }) => {
    if (!ON_TRACK.includes(group)) return false;
    const legs = network.legsAt(entry.at);
    if (group === "ends") return legs !== 1;
    if (group === "switches") return legs < 3;
    if (group === "slips") return legs < 4;
    return !legs && old.legsAt(entry.at) > 0;
  });
}

/** @param {Network} network */
function runsOf(network) {
  const level = network.edges.filter(isLevel).map(({ a, b }) => (a[0] < b[0] ? { a, b } : { a: b, b: a }));
  /** @type {Run[]} */
  const runs = [];
  for (const run of level.sort((one, other) => one.a[1] - other.a[1] || one.a[0] - other.a[0])) {
    const last = runs.at(-1);
    if (!last || !liesOn(run.a, last)) runs.push(run);
    else if (run.b[0] > last.b[0]) last.b = run.b;
  }
  return runs;
}

/** @type {(run: Run) => number} */
const lengthOf = (run) => run.b[0] - run.a[0];

/**
 * The one or two longest runs that are open at both ends, the upper first.
 * @param {Run[]} runs
 * @param {Station} station
 * @param {Network} network
 */
function mainsAmong(runs, station, network) {
  const least = Math.max(SHORTEST_MAIN, ...runs.map((run) => lengthOf(run) * MAIN_SHARE));
  const open = (/** @type {Point} */ at) =>
    network.legsAt(at) === 1 && entriesAt(station, "ends", at).every((end) => end.guessed || end.kind === "line");
  const sideTracks = (station.tracks ?? []).filter((track) => !track.guessed && track.role !== "main");
  return runs
    .filter((run) => lengthOf(run) >= least && open(run.a) && open(run.b))
    .filter((run) => !sideTracks.some((track) => liesOn(track.at, run)))
    .sort((one, other) => lengthOf(other) - lengthOf(one))
    .slice(0, 2)
    .sort((one, other) => one.a[1] - other.a[1]);
}

/**
 * Midway along what the station's tracks have in common. It stays put while it is near that.
 * @param {Station} station
 * @param {Run[]} runs
 * @param {Run[]} mains
 * @param {Network} network
 */
function guessAxis(station, runs, mains, network) {
  const through = runs.filter(
    (run) => lengthOf(run) >= SHORTEST_LOOP && network.legsAt(run.a) > 1 && network.legsAt(run.b) > 1,
  );
  const longest = [...runs].sort((one, other) => lengthOf(other) - lengthOf(one)).slice(0, 1);
  let [left, right] = [-Infinity, Infinity];
  for (const { a, b } of [...longest, ...mains, ...through.sort((one, other) => lengthOf(other) - lengthOf(one))]) {
    if (Math.min(right, b[0]) - Math.max(left, a[0]) > 2) [left, right] = [Math.max(left, a[0]), Math.min(right, b[0])];
  }
  const middle = (left + right) / 2;
  if (runs.length && Math.abs(station.axis - middle) > (right - left) / 10) moveAxis(station, Math.round(middle));
}

/**
 * The marks of the tracks that stand on the axis go with it.
 * @param {Station} station
 * @param {number} x
 */
export function moveAxis(station, x) {
  const network = networkOf(station.lines);
  for (const track of station.tracks ?? []) {
    const to = point(x, track.at[1]);
    if (track.at[0] === station.axis && network.legsAt(to) === 2) track.at = to;
  }
  station.axis = x;
}

/**
 * Where the axis crosses plain level track that has a switch on each side, with the mark that it has, if any.
 * @param {Station} station
 * @param {Network} network
 */
function onAxis(station, network) {
  return runsOf(network).flatMap((run) => {
    const at = point(station.axis, run.a[1]);
    const [edge] = between(station.axis, run.a[0], run.b[0]) && network.legsAt(at) === 2 ? network.under(at) : [];
    if (!edge) return [];
    const { parts, ends } = network.linkAt(edge, at);
    const mark = station.tracks?.find((track) => parts.some((part) => liesOn(track.at, part)));
    return [{ at, mark, through: ends.every((end) => end.legs > 2) }];
  });
}

/** @type {(tracks: ReturnType<typeof onAxis>) => number[]} The rows of the through tracks that have no mark. */
const unmarked = (tracks) => tracks.flatMap(({ at, mark, through }) => (through && !mark ? [at[1]] : []));

/**
 * @param {Station} station
 * @param {Run[]} mains
 * @param {Network} network
 * @param {number[]} leftUnmarked Rows that a person chose not to mark.
 */
function guessTracks(station, mains, network, leftUnmarked) {
  const tracks = onAxis(station, network);
  const someAreNew = unmarked(tracks).length > leftUnmarked.length;
  const confirmed = new Set();
  for (const { at, mark, through } of tracks) {
    const main = mains.find((run) => liesOn(at, run));
    const wanted = main || (through && (mark || (someAreNew && !leftUnmarked.includes(at[1]))));
    if (!wanted || (mark && !mark.guessed)) continue;
    const way = main ? wayOn(main, mains) : null;
    const direction = !way ? "both" : way === station.odd_direction ? "odd" : "even";
    const track = mark ?? addEntry(station, "tracks", { at, guessed: true });
    confirmed.add(Object.assign(track, { at, role: main ? "main" : "receiving", direction }));
  }
  const lapsed = (/** @type {Entry} */ track) => track.guessed && !confirmed.has(track);
  // A mark that the axis has merely left, or met at a switch, still stands for its track.
  const crossed = (/** @type {Entry} */ track) => track.at[0] === station.axis && network.legsAt(track.at) === 2;
  // But not for a main track that has turned out to be none.
  const demoted = (/** @type {Entry} */ track) => track.role === "main" && !mains.some((run) => liesOn(track.at, run));
  removeEntries(
    station,
    ({ group, entry }) => group === "tracks" && lapsed(entry) && (crossed(entry) || demoted(entry)),
  );
}

/** @type {(main: Run, mains: Run[]) => "left" | "right" | null} Trains keep to the right on a double line. */
const wayOn = (main, mains) => (mains.length < 2 ? null : main === mains[0] ? "left" : "right");

/**
 * @param {Station} station
 * @param {Node} node
 * @param {Run[]} mains
 * @param {Entry | undefined} marked
 */
function guessEnd(station, node, mains, marked) {
  const { at } = node;
  const end = marked ?? addEntry(station, "ends", { at, guessed: true });
  const main = mains.find((run) => liesOn(at, run));
  setEndKind(station, end, main ? "line" : deadEndKind(station, node));
  if (!main) return;
  const way = wayOn(main, mains);
  const onLeft = Math.abs(at[0] - main.a[0]) <= TOUCH;
  end.traffic = !way ? "both" : (way === "right") === onLeft ? "in" : "out";
}

/**
 * @param {Station} station
 * @param {Node} node
 */
function deadEndKind(station, { at, on: [edge] }) {
  const root =
    edge &&
    networkOf(station.lines)
      .linkAt(edge, at)
      .ends.find((end) => end.at !== at);
  if (!root || root.legs < 3) return "siding";
  const reach = at[0] - root.at[0];
  if (Math.abs(reach) <= LONGEST_SAFETY) return "safety";
  const outwards = reach * (root.at[0] - station.axis) > 0;
  return outwards && root.at[1] === at[1] ? "headshunt" : "siding";
}

/**
 * A line needs a neighbour and a way of working, and has no use for a dead end's name.
 * @param {Station} station
 * @param {Entry} end
 * @param {string} kind
 */
export function setEndKind(station, end, kind) {
  if (end.kind === kind) return;
  end.kind = kind;
  for (const field of ["name", "ordinate"]) if (kind === "line" || isGenerated(end, field)) setField(end, field, null);
  if (kind !== "line") {
    for (const field of ["towards", "traffic", "limit_board", "fall", "catch_siding"]) setField(end, field, null);
    return;
  }
  const onLeft = (/** @type {Entry} */ each) => each.at[0] < station.axis;
  const beside = station.ends?.find(
    (other) => other.towards && onLeft(other) === onLeft(end) && Math.abs(other.at[1] - end.at[1]) <= 2,
  );
  end.towards = beside?.towards ?? (onLeft(end) ? t("A") : t("B"));
  end.traffic = "both";
}

/**
 * The two tracks of a double line lead to the same neighbour.
 * @param {Station} station
 * @param {Entry} end
 * @param {string} name
 */
export function renameNeighbour(station, end, name) {
  const partner = (/** @type {Entry} */ other) =>
    other.towards === end.towards &&
    other.at[0] < station.axis === end.at[0] < station.axis &&
    [other.traffic, end.traffic].sort().join() === "in,out";
  for (const each of [...(station.ends ?? []).filter(partner).slice(0, 1), end]) each.towards = name;
}

/**
 * The tracks keep the way that trains run on them, so what was odd becomes even.
 * @param {Station} station
 * @param {"left" | "right"} way
 */
export function setOddDirection(station, way) {
  if (station.odd_direction === way) return;
  station.odd_direction = way;
  for (const track of station.tracks ?? []) {
    if (track.direction !== "both") track.direction = track.direction === "odd" ? "even" : "odd";
  }
}

/**
 * Marks the free end or the track at this point by hand. A stub that does not reach the axis is no station track,
 * so a point on it stands for its end.
 * @param {Station} station
 * @param {Point} at
 */
export function markAt(station, at) {
  const network = networkOf(station.lines);
  const markEnd = (/** @type {Node} */ end) =>
    entriesAt(station, "ends", end.at)[0] ?? addEntry(station, "ends", { at: end.at, kind: deadEndKind(station, end) });
  const node = network.nodeAt(at);
  if (node?.legs === 1) return markEnd(node);
  const [edge] = network.under(at);
  const { parts, ends } = edge ? network.linkAt(edge, at) : { parts: [], ends: [] };
  const marked = station.tracks?.find((track) => parts.some((part) => liesOn(track.at, part)));
  const free = ends.find(({ legs }) => legs === 1);
  if (!marked && free && !parts.some(({ a, b }) => between(station.axis, a[0], b[0]))) return markEnd(free);
  return marked ?? addEntry(station, "tracks", { at, role: "receiving", direction: "both" });
}
