/** The charts along the line: v(S) with the profile under it, and the braking distances. */

import { s } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { axisFor, chart, clipped, frame, label, levels, line, roundStep, route, uprights } from "./plot.js";

/** @import { Frame } from "./plot.js" */
/** @import { Ground, Pair, Way } from "./types.js" */
/** @typedef {{width: number, span: Pair}} Window The chart's pixels, and the chainage that it shows. */

const [HEAD, SPEED_ROWS, BRAKING_ROWS, PROFILE_ROWS, BAND] = [26, 168, 130, 54, 18];
const KILOMETRE = 1000;

/** @type {(span: Pair, at: number) => boolean} */
const within = ([low, high], at) => at >= low && at <= high;

/** @type {(way: Way) => string} */
export const wayName = ({ title, stations }) => `${title}: ${stations.join(" → ")}`;

/**
 * @param {Ground} ground
 * @param {Way[]} ways
 * @param {Window} shown
 */
export function speedChart(ground, ways, { width, span }) {
  const speeds = ways.flatMap((way) => [...way.curve, ...(way.given_curve ?? [])].map(([, speed]) => speed));
  const fastest = Math.max(...speeds);
  const limits = ground.limits.map(([, , speed]) => speed).filter((speed) => speed < fastest + 40);
  const axis = axisFor([fastest, ...limits], 6);
  const pitch = HEAD + SPEED_ROWS + 24;
  const plots = ways.map((way, n) => {
    const at = frame(width, [n * pitch + HEAD, n * pitch + HEAD + SPEED_ROWS], span, [0, axis.most]);
    const limit = ground.limits.flatMap(([from, to, speed], i) => {
      const joined = ground.limits[i - 1]?.[1] === from;
      return `${joined ? "L" : "M"}${at.x(from)} ${at.y(Math.min(speed, axis.most))}H${at.x(to)}`;
    });
    return s(
      "g",
      { "data-way": way.way },
      heading(at, way, t("km/h")),
      uprights(at, KILOMETRE),
      levels(at, axis),
      clipped(
        at,
        s("path", { class: "series limit", d: limit.join("") }),
        line(at, way.given_curve ?? [], "given"),
        line(at, way.curve, way.way),
      ),
      signals(at, way),
      minuteMarks(at, way),
      failure(at, way),
    );
  });
  const top = ways.length * pitch;
  const height = top + HEAD + PROFILE_ROWS + 2 * BAND + 22;
  return chart(t("The speed curves over the profile"), width, height, plots, profile(ground, width, span, top));
}

/**
 * @param {Way[]} ways
 * @param {Window} shown
 */
export function brakingChart(ways, { width, span }) {
  const all = ways.flatMap((way) => [...way.braking, ...way.passenger_braking, ...way.own_braking]);
  const axis = axisFor(
    all.map(([, distance]) => distance),
    4,
  );
  const pitch = HEAD + BRAKING_ROWS + 24;
  const plots = ways.map((way, n) => {
    const at = frame(width, [n * pitch + HEAD, n * pitch + HEAD + BRAKING_ROWS], span, [0, axis.most]);
    const [first, last] = [way.own_braking[0], way.own_braking.at(-1)];
    /** @type {Pair[]} The line's own distances stay the same beyond their ends. */
    const own = first && last ? [[way.exit, first[1]], ...way.own_braking, [way.entry, last[1]]] : [];
    return s(
      "g",
      { "data-way": way.way },
      heading(at, way, t("m")),
      uprights(at, KILOMETRE),
      levels(at, axis),
      clipped(at, line(at, way.passenger_braking, "passenger"), line(at, way.braking, way.way), line(at, own, "own")),
    );
  });
  return chart(t("Braking distances"), width, ways.length * pitch, plots);
}

/** @type {(at: Frame, way: Way, unit: string) => SVGElement[]} */
const heading = ({ left, right, top, bottom }, way, unit) => [
  label(left - 6, top - 10, unit, "end"),
  label(way.sign > 0 ? left + 4 : right, top - 10, wayTitle(way), `way ${way.way} ${way.sign > 0 ? "" : "end"}`),
  label(0, bottom + 15, t("km")),
];

/** @type {(way: Way) => string} It reads the way that the train runs on the chart. */
const wayTitle = (way) => (way.sign > 0 ? wayName(way) : `${way.title}: ${way.stations.toReversed().join(" ← ")}`);

/** @type {(at: Frame, way: Way) => SVGElement[]} */
function signals({ x, bottom, span }, way) {
  /** @type {[number, string][]} */
  const posts = [
    [way.exit, t("exit signal")],
    [way.entry, t("entry signal")],
  ];
  const roomy = Math.abs(x(way.entry) - x(way.exit)) > 260 && !way.failure;
  return posts.flatMap(([at, name], n) => {
    const inwards = way.sign * (n ? -1 : 1);
    if (!within(span, at)) return [];
    return [
      s("path", { class: "post", d: `M${x(at)} ${bottom}v-10a3 3 0 1 1 0.01 0` }),
      label(x(at) + 7 * inwards, bottom - 5, roomy ? name : "", inwards > 0 ? "haloed" : "haloed end"),
    ];
  });
}

/** @type {(at: Frame, way: Way) => SVGElement[]} On a long line only every second, fifth or tenth is drawn. */
function minuteMarks({ x, y, span, left }, way) {
  const marks = way.marks.filter(({ minute, at }) => Number.isInteger(minute) && minute > 0 && within(span, at));
  const gap = Math.abs(x(marks.at(-1)?.at ?? 0) - x(marks[0]?.at ?? 0)) / Math.max(marks.length - 1, 1);
  const every = (/** @type {number} */ room) => (marks.length > 1 ? Math.max(roundStep(room / (gap || 1)), 1) : 1);
  const [dotted, numbered] = [every(7), every(24)];
  let last = Number.NEGATIVE_INFINITY;
  return marks.flatMap(({ minute, at, speed, place }) => {
    if (minute % dotted && minute % numbered) return [];
    const hint = t("Minute {minute}: {place}, {speed} km/h", { minute, place, speed });
    const dot = s("circle", { class: `mark ${way.way}`, cx: x(at), cy: y(speed), r: 3 }, s("title", {}, hint));
    if (minute % numbered || Math.abs(x(at) - last) < 8 + 6 * String(minute).length) return [dot];
    last = x(at);
    return [
      dot,
      label(Math.max(x(at), left + 3 * String(minute).length), y(speed) - 7, minute, `middle haloed minute ${way.way}`),
    ];
  });
}

/** @type {(at: Frame, way: Way) => SVGElement[]} */
function failure({ x, top, bottom, left, right, span }, { failure }) {
  if (!failure || !within(span, failure.at)) return [];
  const [at, words] = [x(failure.at), { runaway: t("the brakes do not hold"), "no-start": t("it cannot start") }];
  const text = words[/** @type {keyof typeof words} */ (failure.kind)] ?? t("the train stalls");
  const leftwards = at > (left + right) / 2;
  return [
    s("path", { class: "failure", d: `M${at} ${top}V${bottom}m-5 -5l10 10m0 -10l-10 10` }),
    label(at + (leftwards ? -8 : 8), top + 14, text, `failure haloed ${leftwards ? "end" : ""}`),
  ];
}

/** @type {(ground: Ground, width: number, span: Pair, top: number) => SVGElement} */
function profile(ground, width, span, top) {
  const near = ground.heights.filter((_, n, all) => {
    const [before, after] = [all[n - 1] ?? all[n], all[n + 1] ?? all[n]];
    return before && after && before[0] <= span[1] && after[0] >= span[0];
  });
  const heights = [...near.map(([, height]) => height), ...(near.length ? [] : [0])];
  const [low, high] = [Math.floor(Math.min(...heights)), Math.ceil(Math.max(...heights))];
  const ceiling = Math.max(high, low + 5);
  const at = frame(width, [top + HEAD, top + HEAD + PROFILE_ROWS], span, [low, ceiling]);
  const { x, left, right, bottom } = at;
  const outline = route(at, near);
  /** @type {(stretches: Ground["profile"], row: number, name: string, words: (figure: number) => string) => SVGElement[]} */
  const band = (stretches, row, name, words) =>
    stretches.flatMap(([from, to, figure]) => {
      const [start, end, text] = [Math.max(x(from), left), Math.min(x(to), right), words(figure)];
      if (end <= start) return [];
      const kind = name || (figure > 0 ? "rising" : figure < 0 ? "falling" : "level");
      const y = bottom + row * BAND;
      const box = s("rect", { class: kind, x: start, y, width: end - start, height: BAND }, s("title", {}, text));
      return end - start > 6.2 * text.length + 2 ? [box, label((start + end) / 2, y + 13, text, "middle")] : [box];
    });
  const gradient = (/** @type {number} */ figure) =>
    `${figure > 0 ? "+" : figure < 0 ? "−" : ""}${formatNumber(Math.abs(figure))}`;
  const stations = ground.stations.filter((station) => within(span, station.at));
  return s(
    "g",
    { class: "profile" },
    label((left + right) / 2, at.top - 10, t("Profile and curves"), "way middle"),
    label(left - 6, at.top - 10, t("m"), "end"),
    label(left - 6, at.top + 6, ceiling - low, "end"),
    label(left - 6, bottom, 0, "end"),
    label(left - 6, bottom + 14, "i, ‰", "end"),
    label(left - 6, bottom + BAND + 14, `R, ${t("m")}`, "end"),
    label(0, bottom + 2 * BAND + 15, t("km")),
    uprights({ ...at, bottom: bottom + 2 * BAND }, KILOMETRE),
    clipped(at, s("path", { class: "earth", d: outline && `${outline}V${bottom}H${x(near[0]?.[0] ?? 0)}Z` })),
    band(ground.profile, 0, "", gradient),
    band(ground.curves, 1, "bend", formatNumber),
    s("path", { class: "axis", d: `M${left} ${bottom + 2 * BAND}H${right}` }),
    stations.flatMap(({ name, at: axis }) => {
      const leftwards = x(axis) > (left + right) / 2;
      return [
        s("path", { class: "axis", d: `M${x(axis)} ${at.top - 20}V${bottom}` }),
        label(x(axis) + (leftwards ? -5 : 5), at.top - 10, name.slice(0, 24), `way ${leftwards ? "end" : ""}`),
      ];
    }),
  );
}
