/** The line about the train: its profile, limits and signals, and the way into the station. */

import { s } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { waysideSignal } from "./instruments.js";

/** @import { Frame, Path, Scene } from "./types.js" */

export const AHEAD_BOX = { width: 1280, height: 150 };

const [AHEAD_M, SEEN_M, PAST_END_M] = [3500, 4700, 200];
const [RAIL, GROUND, LIMITS, POSTS] = [84, 30, 128, 146];
const LEFT = 92; // the rows' titles stand before it
const PIXELS_A_METRE_UP = 0.9;
const LONGEST_NAME = 12;

/** @param {string} name */
export const short = (name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name);

/** @type {(kind: string, x: number, y: number, words: string | number) => SVGElement} */
const text = (kind, x, y, words) => s("text", { class: kind, x, y }, words);

/**
 * @param {Scene} scene
 * @param {Path} path
 * @param {Frame} frame
 * @param {number} place
 */
export function viewAhead(scene, path, frame, place) {
  const last = Math.min(place + AHEAD_M, path.end + PAST_END_M);
  const first = last - SEEN_M;
  const x = (/** @type {number} */ at) => LEFT + ((at - first) / (last - first)) * (AHEAD_BOX.width - LEFT);
  /** @type {<Row extends [number, number, ...number[]]>(rows: Row[]) => {row: Row, from: number, to: number}[]} */
  const seen = (rows) =>
    rows
      .filter(([from, to]) => to > first && from < Math.min(last, path.end))
      .map((row) => ({ row, from: Math.max(row[0], first), to: Math.min(row[1], last, path.end) }));

  const slopes = seen(scene.profile);
  /** @type {(row: Scene["profile"][number], at: number) => number} */
  const height = ([from, , gradient, base], at) => base + ((at - from) * gradient) / 1000;
  const heights = slopes.flatMap(({ row, from, to }) => [height(row, from), height(row, to)]);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const y = (/** @type {number} */ metres) =>
    GROUND + 4 - (metres - (low + high) / 2) * Math.min(PIXELS_A_METRE_UP, 28 / (high - low || 1));
  const ground = slopes.map(({ row, from, to }) => `${x(from)} ${y(height(row, from))}L${x(to)} ${y(height(row, to))}`);
  const gradients = slopes
    .filter(({ from, to }) => x(to) - x(from) > 34)
    .map(({ row, from, to }) => text("small middle", x((from + to) / 2), 13, signed(row[2])));

  const limits = seen(limitsOf(scene, path)).map(({ row, from, to }) =>
    s(
      "g",
      { class: row[2] < scene.top ? "limit low" : "limit" },
      s("rect", { x: x(from), y: LIMITS - 12, width: x(to) - x(from), height: 16 }),
      x(to) - x(from) > 26 && text("small", x(from) + 4, LIMITS, formatNumber(row[2])),
    ),
  );

  const { exit, sign } = scene.chainage;
  const nearest = Math.round((exit + sign * place) / 1000);
  const posts = [-5, -4, -3, -2, -1, 0, 1, 2, 3, 4, 5]
    .map((more) => ({ km: nearest + more, at: ((nearest + more) * 1000 - exit) * sign }))
    .filter(({ at }) => at > first + 60 && at < Math.min(last - 60, path.end))
    .map(({ km, at }) => text("small middle", x(at), POSTS, km));

  const signals = Object.entries(frame.signals).map(([index, lights]) => {
    const { name, at } = scene.signals[Number(index)] ?? { name: "", at: 0 };
    return signalAt(x(at), name, isBoard(scene, Number(index)) ? null : lights);
  });

  /** @type {(tail: number, kind: string) => SVGElement} */
  const train = (tail, kind) =>
    s("path", { class: kind, d: `M${x(tail)} ${RAIL - 3}v-11H${x(tail + scene.length) - 6}l6 6v5z` });
  const titles = [t("Gradient, ‰"), t("Limit, km/h"), t("Kilometre")];
  return [
    s("g", {}, s("path", { class: "ground", d: ground.length ? `M${ground.join("L")}` : "" }), gradients),
    s("path", { class: "rail", d: `M0 ${RAIL}H${x(Math.min(path.end, last))}` }),
    s("g", {}, station(scene, path, x)),
    s("g", {}, limits),
    s("g", {}, posts),
    s("g", {}, signals),
    s("g", {}, train(place - scene.length, "train own"), frame.leader !== null && train(frame.leader, "train")),
    s("rect", { class: "margin", width: LEFT, height: AHEAD_BOX.height }),
    s(
      "g",
      {},
      [13, LIMITS, POSTS].map((row, index) => text("small", 6, row, titles[index] ?? "")),
    ),
  ];
}

/** @param {number} gradient */
export const signed = (gradient) =>
  `${gradient > 0 ? "+" : gradient < 0 ? "−" : ""}${formatNumber(Math.abs(gradient))}`;

/**
 * The line's limits, with those of the route's switches over them.
 * @param {Scene} scene
 * @param {Path} path
 * @returns {Scene["limits"]}
 */
export function limitsOf({ limits, length }, { switches }) {
  const slow = switches.filter(({ limit }) => limit !== null);
  const [from, to, speed] = [slow[0]?.at, slow.at(-1)?.at, slow[0]?.limit];
  if (from === undefined || to === undefined || !speed) return limits;
  /** @type {Scene["limits"]} */
  const lowest = limits.flatMap(([start, end, own]) => [
    [start, Math.min(end, from), own],
    [Math.max(start, from), Math.min(end, to + length), Math.min(own, speed)],
    [Math.max(start, to + length), end, own],
  ]);
  return lowest.filter(([start, end]) => end > start);
}

/** @type {(scene: Scene, signal: number) => boolean} The stations' own signals have lamps under any system. */
export const isBoard = ({ boards, signals }, signal) => boards && signal > 0 && signal < signals.length - 1;

/** @type {(x: number, name: string, lights: string[] | null) => SVGElement} A board has no lights. */
function signalAt(x, name, lights) {
  const board = s("path", { class: "mast", d: `M${x} ${RAIL + 10}v14m0 -7h8l7 -7l7 7l-7 7l-7 -7` });
  return s(
    "g",
    { "data-signal": name },
    s("path", { class: "mast", d: `M${x} ${RAIL - 4}v8` }),
    lights ? waysideSignal(x, RAIL + 17, lights) : board,
    text("name", x - 5, RAIL + 22, short(name)),
  );
}

/** @type {(scene: Scene, path: Path, x: (place: number) => number) => (SVGElement | false)[]} */
function station({ stations }, { switches, track, track_from, end, signal, coded_from }, x) {
  const blades = switches.map(({ at }) => `M${x(at)} ${RAIL}l9 -7`);
  const words = coded_from === null ? t("track {track}, not coded", { track }) : t("track {track}, coded", { track });
  return [
    s("path", { class: "mast", d: blades.join("") }),
    s("path", { class: "rail track", d: `M${x(track_from)} ${RAIL}H${x(end)}` }),
    text("small end", x(end), RAIL - 20, [stations[1], track && words].filter(Boolean).join(": ")),
    signal ? signalAt(x(end), signal, ["red"]) : s("path", { class: "mast", d: `M${x(end)} ${RAIL - 7}v14` }),
  ];
}
