/** Moves points of the lines, so that the track joined to them and the objects on them follow. */

import { entriesOf, ON_TRACK } from "./entries.js";
import { along, crossing, isLevel, keyOf, liesOn, meet, minus, plus, pointWith, shareOf } from "./geometry.js";
import { hostOf, networkOf, stopsAround } from "./network.js";

/** @import { Entry, Line, Point, Station } from "../types.js" */
/** @import { Segment } from "./geometry.js" */
/** @import { Edge, Network, Node } from "./network.js" */

/** An object this near to a switch is taken to belong to it. */
const NEAR_SWITCH = 8;
/** Each round reaches the lines that hang on those that the last one moved. */
const ROUNDS = 12;

class Moves extends Map {
  /** @type {(at: Point) => Point} */
  now = (at) => this.get(keyOf(at)) ?? at;
  /** @type {(segment: Segment) => Segment} */
  segment = ({ a, b }) => ({ a: this.now(a), b: this.now(b) });
}

/**
 * @param {Station} station
 * @param {Map<string, Point>} given Where points go, by their keys.
 * @param {object} [how]
 * @param {(node: Node) => boolean} [how.staysJoined] Of a point that is moved off the line that it lay on.
 * @param {(entry: Entry) => Point | undefined} [how.wanted] Where an object should go, if its track allows.
 * @param {boolean} [how.inOrder] No object may pass a switch on the way to where it is wanted.
 */
export function reshape(station, given, { staysJoined = () => false, wanted = () => undefined, inOrder } = {}) {
  const network = networkOf(station.lines);
  const moves = new Moves(given);
  for (let round = 0; round < ROUNDS; round++) {
    const rejoined = rejoin(network, moves, given, staysJoined);
    if (!carryBranches(station.lines, network, moves) && !rejoined) break;
  }
  station.lines = station.lines.map((line) => line.map(moves.now));
  for (const { entry } of entriesOf(station, ON_TRACK)) {
    const to = wanted(entry);
    entry.at = followed(
      entry.at,
      to && inOrder && passes(entry.at, to, network, moves) ? undefined : to,
      network,
      moves,
      station,
    );
  }
}

/** @type {(at: Point, to: Point, network: Network, moves: Moves) => boolean} */
function passes(at, to, network, moves) {
  const [edge] = network.under(at);
  const changesSide = (/** @type {Node} */ stop) =>
    Math.sign(at[0] - stop.at[0]) !== Math.sign(to[0] - moves.now(stop.at)[0]);
  return edge ? stopsAround(edge, at).some(changesSide) : false;
}

/**
 * @param {Network} network
 * @param {Moves} moves
 * @param {Map<string, Point>} given
 * @param {(node: Node) => boolean} staysJoined
 */
function rejoin(network, moves, given, staysJoined) {
  let any = false;
  for (const [key, node] of network.nodes) {
    const host = hostOf(node);
    if (!host || (given.has(key) && !staysJoined(node))) continue;
    const [at, moved] = [moves.now(node.at), moves.segment(host)];
    if (liesOn(at, moved)) continue;
    // Level track must stay level, so on a ladder it keeps its row; elsewhere it keeps its place along the station.
    const slid = isLevel(host) ? pointWith(moved, 0, at[0]) : pointWith(moved, 1, at[1]);
    const to = slid ?? (given.has(key) ? null : along(moved, shareOf(host, node.at)));
    if (!to) continue;
    moves.set(key, to);
    any = true;
  }
  return any;
}

/**
 * A loop or a dead end whose every joint has moved the same way goes with them whole.
 * @param {Line[]} lines
 * @param {Network} network
 * @param {Moves} moves
 */
function carryBranches(lines, network, moves) {
  let any = false;
  for (const [index, line] of lines.entries()) {
    const roots = [line[0], line.at(-1)].flatMap((at) => (at && network.legsAt(at) > 2 ? [at] : []));
    const rest = line.filter((at) => !roots.includes(at));
    const [by, other = by] = roots.map((at) => minus(moves.now(at), at));
    if (!by || !other || !meet(by, other) || meet(by, [0, 0]) || rest.some((at) => moves.has(keyOf(at)))) continue;
    const bearsOthers = network.edges.some((edge) => edge.line === index && edge.stops.length > 2);
    if (!by[1] && bearsOthers) continue;
    for (const at of rest) moves.set(keyOf(at), plus(at, by));
    any ||= rest.length > 0;
  }
  return any;
}

/**
 * @param {Point} at
 * @param {Point | undefined} wanted
 * @param {Network} network As it was.
 * @param {Moves} moves
 * @param {Station} station As it is now.
 * @returns {Point}
 */
function followed(at, wanted, network, moves, station) {
  const node = network.nodes.get(keyOf(at));
  if (node && (node.legs !== 2 || !wanted)) return moves.now(at);
  const [edge, other] = network.under(at);
  if (!edge) return wanted ?? at;
  const moved = moves.segment(edge);
  if (other && !node) return crossing(moved, moves.segment(other)) ?? at;
  const onOwn = wanted && pointWith(moved, 0, wanted[0]);
  if (wanted && (onOwn || networkOf(station.lines).legsAt(wanted))) return onOwn || wanted;
  return keptBetween(at, edge, moves);
}

/**
 * An object stays between the same two points of its track, and as far from its switch as it was.
 * @param {Point} at
 * @param {Edge} edge
 * @param {Moves} moves
 */
function keptBetween(at, edge, moves) {
  const moved = moves.segment(edge);
  const [first, last] = stopsAround(edge, at).map((node) => {
    const to = moves.now(node.at);
    return { node, away: Math.abs(at[0] - node.at[0]), to: liesOn(to, moved) ? to : node.at };
  });
  if (!first || !last) return at;
  const shift = (/** @type {typeof first} */ stop) => stop.to[0] - stop.node.at[0];
  const [anchor] = [first, last]
    .filter((stop) => stop.node.legs > 1 && stop.away <= NEAR_SWITCH)
    .sort((one, other) => one.away - other.away);
  const x = at[0] + (shift(first) === shift(last) ? shift(first) : anchor ? shift(anchor) : 0);
  const share = shareOf({ a: first.node.at, b: last.node.at }, at);
  const within = (x - first.to[0]) * (x - last.to[0]) < 0 && isLevel(edge);
  const place = within ? x : along({ a: first.to, b: last.to }, share)[0];
  return pointWith(moved, 0, place) ?? along(moved, shareOf(edge, at));
}
