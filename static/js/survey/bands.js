/** The drawing's bands. Each layer is one path, and has labels only where they fit, so 5,000 rows draw at once. */

import { s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { figure } from "./notation.js";
import { isNumber, WAYS } from "./rows.js";
import { headingOf } from "./scene.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Item } from "./scene.js" */
/**
 * @typedef {object} Frame
 * @property {(at: number) => number} x
 * @property {number} top
 * @property {number} bottom
 * @property {[number, number]} range The chainage in view.
 * @property {(table: string) => Item[]} seen Its items in view.
 * @property {(table: string) => Item[]} all
 * @property {Record<string, string>} kinds
 * @typedef {{title: string, height: number, stretches?: boolean, tables: string[], draw: (frame: Frame) => Child[]}} Band
 */

const LETTER = 6.2;
const KMH_IN_METRES_A_MINUTE = 0.06;

/** @type {(name: string, parts: string[]) => Child} */
const path = (name, parts) => parts.length > 0 && s("path", { class: name, d: parts.join("") });
/** @type {(x: number, y: number, words: string, name?: string) => Child} */
const label = (x, y, words, name = "") => s("text", { x, y, class: name || null }, words);

/** Labels from left to right, leaving out those that would touch the one before or the band's edge. */
function labeller(/** @type {Frame} */ { x, range }) {
  let taken = x(range[0]) - 6;
  /** @type {(at: number, y: number, words: string, name?: string) => Child} */
  return (at, y, words, name) => {
    const half = (words.length * LETTER) / 2;
    if (at - half < taken + 6 || at + half > x(range[1])) return null;
    taken = at + half;
    return label(at, y, words, name);
  };
}

/** @type {(frame: Frame, item: Item) => {middle: number, room: number}} Of its part in view. */
function visible({ x, range }, { low, high }) {
  const [left, right] = [x(Math.max(low, range[0])), x(Math.min(high, range[1]))];
  return { middle: (left + right) / 2, room: right - left };
}

/** @param {Frame} frame */
function drawTrack(frame) {
  const { x, top, bottom, range, seen, all } = frame;
  const y = (top + bottom) / 2 + 7;
  const signals = all("signals").flatMap(({ index, row }) =>
    ["exit", "entry"].flatMap((key) => {
      if (!isNumber(row[key])) return [];
      // A signal stands on its train's right, with its head pointing the way that the train runs.
      const [at, way] = [x(row[key]), headingOf(row)];
      const level = y + way * 10;
      const words = key === "exit" ? t("exit") : t("entry");
      const side = (key === "exit") === way > 0 ? 1 : -1;
      const beside = at + side * ((side === way ? 24 : 5) + (words.length * LETTER) / 2);
      return s(
        "g",
        { class: WAYS[index] },
        path("signal", [`M${at} ${level - 4}v8m0-4h${way * 10}`]),
        s("circle", { class: "signal", cx: at + way * 14, cy: level, r: 4 }),
        label(beside, level + 4, words),
      );
    }),
  );
  const stations = seen("stations").flatMap(({ low, row }) => {
    const name = String(row.name ?? "").slice(0, 28);
    const half = name.length * 4 + 3;
    const at = Math.min(Math.max(x(low), x(range[0]) + half), x(range[1]) - half);
    return [path("axis", [`M${x(low)} ${top + 18}V${bottom}`]), label(at, top + 14, name, "station")];
  });
  return [path("track", [`M${x(range[0])} ${y}H${x(range[1])}`]), ...stations, ...signals];
}

/** @param {Frame} frame */
function drawObstacles(frame) {
  const { x, top, seen, kinds } = frame;
  const write = labeller(frame);
  /** @type {Map<string, string[]>} */
  const boxes = new Map();
  const labels = seen("obstacles").map((item, at, items) => {
    const kind = Object.hasOwn(kinds, item.row.kind) ? item.row.kind : "unknown";
    const width = Math.max(x(item.high) - x(item.low), 3);
    if (!boxes.has(kind)) boxes.set(kind, []);
    boxes.get(kind)?.push(`M${(x(item.low) + x(item.high) - width) / 2} ${top + 4}h${width}v9h${-width}z`);
    const { middle } = visible(frame, item);
    const others = [items[at - 1], items[at + 1]].flatMap((each) => (each ? [visible(frame, each).middle] : []));
    const room = Math.min(...others.map((other) => Math.abs(other - middle)));
    const full = `${kinds[kind] ?? "?"} ${item.row.name ?? ""}`.trim();
    const named = full.length * LETTER + 6 < room && write(middle, top + 25, full);
    return named || write(middle, top + 25, kinds[kind] ?? "?");
  });
  return [...[...boxes].map(([kind, parts]) => path(`obstacle kind-${kind}`, parts)), ...labels];
}

/** @param {Frame} frame */
function drawSpeeds(frame) {
  const { x, top, bottom, range, seen, all } = frame;
  const paces = WAYS.map((way) =>
    all(`${way}_marks`)
      .filter(({ row }) => isNumber(row.before))
      .map(({ row }) => ({
        at: (row.at + row.before) / 2,
        speed: Math.abs(row.at - row.before) * KMH_IN_METRES_A_MINUTE,
      }))
      .sort((one, other) => one.at - other.at),
  );
  const limits = (/** @type {Item[]} */ items) => items.filter(({ row }) => isNumber(row.speed) && row.speed > 0);
  const speeds = [...paces.flat(), ...limits(all("speed_limits")).map(({ row }) => row)].map(({ speed }) => speed);
  const most = Math.ceil(speeds.reduce((a, b) => (b > 400 ? a : Math.max(a, b)), 40) / 20) * 20;
  const y = (/** @type {number} */ speed) => bottom - (Math.min(speed, most) / most) * (bottom - top - 16);
  const write = labeller(frame);
  const levels = speeds.length ? [most / 2, most] : [];
  return [
    path(
      "rule",
      levels.map((speed) => `M${x(range[0]) + 22} ${y(speed)}H${x(range[1])}`),
    ),
    ...levels.map((speed) => label(x(range[0]) + 11, y(speed) + 4, String(speed), "faint")),
    path(
      "limit",
      limits(seen("speed_limits")).map(({ low, high, row }) => `M${x(low)} ${y(row.speed) + 4}v-4H${x(high)}v4`),
    ),
    ...limits(seen("speed_limits")).map((item) =>
      write(visible(frame, item).middle, y(item.row.speed) - 3, figure(item.row.speed), "limit"),
    ),
    ...paces.map((points, index) =>
      path(
        `pace ${WAYS[index]}`,
        points.map(({ at, speed }, n) => `${n ? "L" : "M"}${x(at)} ${y(speed)}`),
      ),
    ),
  ];
}

/** @type {(way: string) => Band["draw"]} */
const drawMarks = (way) => (frame) => {
  const { x, top, bottom, seen } = frame;
  const marks = seen(`${way}_marks`);
  const pitch = (x(marks.at(-1)?.low ?? 0) - x(marks[0]?.low ?? 0)) / marks.length || Infinity;
  const every = [1, 2, 5, 10, 20, 50, 100].find((each) => each * pitch > 22) ?? 500;
  const write = labeller(frame);
  const braking = seen(`${way}_braking`).map(({ low, high, row }) => {
    const stop = row.at === low ? high : low;
    return `M${x(row.at)} ${bottom - 2}H${x(stop)}l${stop > row.at ? -5 : 5} -3`;
  });
  return [
    s(
      "g",
      { class: way },
      path(
        "mark",
        marks.map(({ low }) => `M${x(low)} ${top}v6`),
      ),
      marks.map(({ low, index }) => index % every === 0 && write(x(low), top + 17, String(index))),
      path("braking", braking),
    ),
  ];
};

/** @param {Frame} frame */
function drawHeights({ x, top, bottom, range, all }) {
  let height = 0;
  const slopes = all("profile").flatMap(({ low, high, row }) => {
    if (!isNumber(row.gradient) || Math.abs(row.gradient) > 100) return [];
    const start = height;
    height += ((high - low) * row.gradient) / 1000;
    const at = (/** @type {number} */ place) => start + ((place - low) * row.gradient) / 1000;
    const [left, right] = [Math.max(low, range[0]), Math.min(high, range[1])];
    return left < right ? [{ left, right, from: at(left), to: at(right) }] : [];
  });
  if (!slopes.length) return [];
  const heights = slopes.flatMap(({ from, to }) => [from, to]);
  const [least, most] = [heights.reduce((a, b) => Math.min(a, b)), heights.reduce((a, b) => Math.max(a, b))];
  const y = (/** @type {number} */ at) => bottom - 6 - ((at - least) / Math.max(most - least, 2)) * (bottom - top - 24);
  const lines = slopes.map(({ left, right, from, to }) => `M${x(left)} ${y(from)}L${x(right)} ${y(to)}`);
  const rise = t("difference in height {metres} m", { metres: figure(Math.round((most - least) * 10) / 10) });
  return [
    path(
      "ground",
      slopes.map(({ left }, at) => `${lines[at]}V${bottom}H${x(left)}z`),
    ),
    path("height", lines),
    label((x(range[0]) + x(range[1])) / 2, top + 12, rise, "faint"),
  ];
}

/** As on a working profile: a diagonal for the sense, with the gradient over it and the length under it. */
function drawGradients(/** @type {Frame} */ frame) {
  const { x, top, bottom, seen } = frame;
  const items = seen("profile");
  const lines = items.map(({ low, high, row: { gradient } }) => {
    const [from, to] = gradient > 0 ? [bottom, top] : gradient < 0 ? [top, bottom] : Array(2).fill((top + bottom) / 2);
    const slope = isNumber(gradient) ? `M${x(low)} ${from}L${x(high)} ${to}` : "";
    return x(high) - x(low) < 3 ? "" : `M${x(low)} ${top}V${bottom}M${x(high)} ${top}V${bottom}${slope}`;
  });
  const dense = items.filter(({ low, high }) => x(high) - x(low) < 3);
  const labels = items.flatMap((item) => {
    const { middle, room } = visible(frame, item);
    const { gradient } = item.row;
    if (room < 8) return [];
    const texts = [isNumber(gradient) ? figure(Math.abs(gradient)) : "?", figure(Math.round(item.high - item.low))];
    return texts.map((words, under) => {
      const play = (room - words.length * LETTER) / 2 - 1;
      const aside = Math.min(play, room / 4) * (Math.sign(gradient) || 0) * (under ? 1 : -1);
      return play > 0 && label(middle + aside, under ? bottom - 4 : top + 12, words, under ? "faint" : "");
    });
  });
  return [
    path(
      "dense",
      dense.map(({ low, high }) => `M${x(low)} ${top}H${x(high)}V${bottom}H${x(low)}z`),
    ),
    path("element", lines),
    ...labels,
  ];
}

/** @param {Frame} frame */
function drawPlan(frame) {
  const { x, top, bottom, range, seen } = frame;
  const [y, write] = [bottom - 7, labeller(frame)];
  let reached = range[0];
  const parts = seen("curves").map(({ low, high }) => {
    const straight = low > reached ? `M${x(reached)} ${y}H${x(low)}` : "";
    reached = Math.max(reached, high);
    return `${straight}M${x(low)} ${y}v-9H${x(high)}v9`;
  });
  const radii = seen("curves").map((item) =>
    write(visible(frame, item).middle, top + 13, `R ${isNumber(item.row.radius) ? figure(item.row.radius) : "?"}`),
  );
  return [path("curve", [...parts, reached < range[1] ? `M${x(reached)} ${y}H${x(range[1])}` : ""]), ...radii];
}

/** @param {Frame} frame */
function drawKilometres(frame) {
  const { x, top, range } = frame;
  const metre = (x(range[1]) - x(range[0])) / (range[1] - range[0]);
  const steps = [100, 1000, 2000, 5000, 10_000, 20_000, 50_000, 100_000, 1e6, 1e7];
  const posts = (/** @type {number} */ apart) => {
    const step = steps.find((each) => each * metre >= apart);
    if (!step) return [];
    const first = Math.ceil(range[0] / step);
    return Array.from({ length: Math.floor(range[1] / step) - first + 1 }, (_none, at) => (first + at) * step);
  };
  const write = labeller(frame);
  return [
    path(
      "post",
      posts(4).map((at) => `M${x(at)} ${top}v${at % 1000 ? 3 : 6}`),
    ),
    path(
      "post",
      posts(40).map((at) => `M${x(at)} ${top}v${at % 1000 ? 5 : 9}`),
    ),
    ...posts(40).map((at) =>
      at % 1000
        ? at > 0 && write(x(at), top + 20, t("PK {picket}", { picket: (at % 1000) / 100 }), "faint")
        : write(x(at), top + 20, figure(at / 1000), "post"),
    ),
  ];
}

/** @type {Band[]} */
export const BANDS = [
  { title: t("Stations"), height: 58, tables: ["stations", "signals"], draw: drawTrack },
  { title: t("Obstacles"), height: 30, tables: ["obstacles"], draw: drawObstacles },
  { title: t("v, km/h"), height: 52, stretches: true, tables: ["speed_limits"], draw: drawSpeeds },
  { title: t("Even, min"), height: 24, tables: ["even_marks", "even_braking"], draw: drawMarks("even") },
  { title: t("Odd, min"), height: 24, tables: ["odd_marks", "odd_braking"], draw: drawMarks("odd") },
  { title: t("Profile"), height: 44, stretches: true, tables: ["profile"], draw: drawHeights },
  { title: t("‰ / m"), height: 34, tables: ["profile"], draw: drawGradients },
  { title: t("Curves"), height: 32, tables: ["curves"], draw: drawPlan },
  { title: t("Kilometres"), height: 25, tables: [], draw: drawKilometres },
];
