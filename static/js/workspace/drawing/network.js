/** Where the drawn lines meet. It is what editing needs at every frame; what that means as a railway is the server's. */

import { along, between, clamp, distance, endsAt, keyOf, liesOn, meet, segmentsOf, shareOf } from "./geometry.js";

/** @import { Line, Point } from "../types.js" */
/** @import { Segment } from "./geometry.js" */
/** @typedef {Segment & {line: number, stops: Node[]}} Edge Its stops run from `a` to `b`. */
/** @typedef {{at: Point, legs: number, on: Edge[]}} Node A point of some line. */
/** @typedef {{parts: Segment[], ends: Node[]}} Link Plain track from one junction or free end to the next. */

/** @type {WeakMap<Line[], Network>} Lines are replaced, never changed in place. */
const known = new WeakMap();

/** @param {Line[]} lines */
export function networkOf(lines) {
  const network = known.get(lines) ?? new Network(lines);
  known.set(lines, network);
  return network;
}

export class Network {
  /** @type {Map<string, Node>} */
  nodes = new Map();
  /** @type {Map<number, Edge[]>} Those that reach each y. Every object is looked up in every frame of a drag. */
  #rows = new Map();

  /** @param {Line[]} lines */
  constructor(lines) {
    /** @type {Edge[]} */
    this.edges = lines.flatMap((points, line) => segmentsOf(points).map((each) => ({ ...each, line, stops: [] })));
    for (const at of lines.flat()) {
      if (this.nodes.has(keyOf(at))) continue;
      const on = this.under(at);
      const node = { at, on, legs: on.reduce((legs, edge) => legs + (endsAt(edge, at) ? 1 : 2), 0) };
      this.nodes.set(keyOf(at), node);
      for (const edge of on) edge.stops.push(node);
    }
    for (const edge of this.edges) edge.stops.sort((one, other) => shareOf(edge, one.at) - shareOf(edge, other.at));
  }

  /** @param {Point} at */
  under(at) {
    const row = this.#rows.get(at[1]) ?? this.edges.filter(({ a, b }) => between(at[1], a[1], b[1]));
    this.#rows.set(at[1], row);
    return row.filter((edge) => liesOn(at, edge));
  }

  /** @param {Point} at */
  nodeAt(at) {
    return this.nodes.get(keyOf(at)) ?? this.under(at)[0]?.stops.find((stop) => meet(stop.at, at));
  }

  /** @param {Point} at */
  legsAt(at) {
    return this.nodeAt(at)?.legs ?? 2 * this.under(at).length;
  }

  get freeEnds() {
    return [...this.nodes.values()].filter((node) => node.legs === 1);
  }

  /**
   * The point of a track that looks nearest.
   * @param {Point} to
   * @param {Point} scale
   */
  nearest(to, scale) {
    let best = null;
    for (const edge of this.edges) {
      const at = along(edge, clamp(shareOf(edge, to, scale), 0, 1));
      const away = distance(at, to, scale);
      if (!best || away < best.away) best = { edge, at, away };
    }
    return best;
  }

  /**
   * @param {Edge} edge
   * @param {Point} at
   * @returns {Link}
   */
  linkAt(edge, at) {
    const [first, last] = stopsAround(edge, at);
    const parts = [{ a: first.at, b: last.at }];
    const seen = new Set([first, last]);
    const ends = [first, last].map((start) => {
      let node = start;
      for (;;) {
        const next = node.legs === 2 && neighbours(node).find((each) => !seen.has(each));
        if (!next) return node;
        parts.push({ a: node.at, b: next.at });
        seen.add(next);
        node = next;
      }
    });
    return { parts, ends };
  }
}

/**
 * @param {Edge} edge
 * @param {Point} at
 * @returns {[Node, Node]}
 */
export function stopsAround(edge, at) {
  const { stops } = edge;
  const beyond = stops.findIndex((stop, i) => i > 0 && shareOf(edge, stop.at) >= shareOf(edge, at));
  const index = beyond < 0 ? stops.length - 1 : beyond;
  return /** @type {[Node, Node]} */ ([stops[Math.max(index - 1, 0)], stops[index]]);
}

/** @type {(node: Node) => Edge | undefined} The edge that runs on through the point where another line joins it. */
export const hostOf = (node) => node.on.find((edge) => !endsAt(edge, node.at));

/** @param {Node} node */
function neighbours(node) {
  return node.on.flatMap(({ stops }) => [-1, 1].flatMap((step) => stops[stops.indexOf(node) + step] ?? []));
}
