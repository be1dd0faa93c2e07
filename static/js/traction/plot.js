/** Axes and lines for the charts, drawn in pixels so that their text keeps its size at any width. */

import { h, s } from "../workspace/elements.js";
import { formatNumber } from "../workspace/wording.js";

/** @import { Pair } from "./types.js" */
/** @typedef {(value: number) => number} Scale */
/** @typedef {{x: Scale, y: Scale, left: number, right: number, top: number, bottom: number, span: Pair}} Frame */

export const LEFT = 46;
const RIGHT = 16;

/**
 * @param {number} width Of the whole chart.
 * @param {Pair} rows The pixels of the plot's top and bottom.
 * @param {Pair} span
 * @param {Pair} range
 * @returns {Frame}
 */
export function frame(width, [top, bottom], span, range) {
  /** @type {(from: Pair, to: Pair) => Scale} */
  const scale = (from, to) => (value) =>
    Math.round(10 * (to[0] + ((value - from[0]) * (to[1] - to[0])) / (from[1] - from[0] || 1))) / 10;
  const right = width - RIGHT;
  return { x: scale(span, [LEFT, right]), y: scale(range, [bottom, top]), left: LEFT, right, top, bottom, span };
}

/** @type {(least: number) => number} The first of 1, 2, 5, 10, 20… that is no less. */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least || 1));
  return power * ([1, 2, 5].find((each) => each * power >= least) ?? 10);
}

/** @type {(span: Pair, step: number) => number[]} */
export function ticks([low, high], step) {
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, n) => (first + n) * step);
}

/** @type {(values: number[], rows: number) => {most: number, step: number}} An axis from zero, with room on top. */
export function axisFor(values, rows) {
  const greatest = Math.max(1, ...values) * 1.06;
  const step = roundStep(greatest / rows);
  return { most: Math.ceil(greatest / step) * step, step };
}

/** @type {(x: number, y: number, text: string | number, name?: string) => SVGElement} */
export const label = (x, y, text, name = "") =>
  s("text", { x, y, class: name }, typeof text === "number" ? formatNumber(text) : text);

/** @type {(at: Frame, axis: {most: number, step: number}) => SVGElement[]} */
export const levels = ({ y, left, right }, { most, step }) =>
  ticks([0, most], step).flatMap((value) => [
    s("path", { class: value ? "rule" : "axis", d: `M${left} ${y(value)}H${right}` }),
    label(left - 6, y(value) + 4, value, "end"),
  ]);

/**
 * @param {Frame} at
 * @param {number} [unit] What the figures under the plot count in. Without it they are left out.
 */
export function uprights({ x, left, right, top, bottom, span }, unit) {
  const step = roundStep(((span[1] - span[0]) * 44) / (right - left));
  return ticks(span, step).flatMap((value) => [
    s("path", { class: "rule", d: `M${x(value)} ${top}V${bottom}` }),
    ...(unit ? [label(x(value), bottom + 15, value / unit, "middle")] : []),
  ]);
}

/** @type {(at: Frame, points: Pair[]) => string} */
export const route = ({ x, y }, points) =>
  points.map(([along, value], n) => `${n ? "L" : "M"}${x(along)} ${y(value)}`).join("");

/** @type {(at: Frame, points: Pair[], name: string) => SVGElement} */
export const line = (at, points, name) => s("path", { class: `series ${name}`, d: route(at, points) });

/** @type {(at: Frame, ...content: (SVGElement | SVGElement[])[]) => SVGElement} Cuts off what lies beyond the span. */
export function clipped({ left, right, bottom }, ...content) {
  const [x, width, height] = [left - 5, right - left + 10, bottom + 60];
  return s("svg", { x, width, height, viewBox: `${x} 0 ${width} ${height}` }, ...content);
}

/** @type {(title: string, width: number, height: number, ...content: (SVGElement | SVGElement[])[]) => SVGElement} */
export const chart = (title, width, height, ...content) =>
  s("svg", { class: "chart", viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title }, ...content);

/** @type {(entries: [string, string, unknown][]) => HTMLElement} Each a line's class, its name, and whether it is drawn. */
export const legend = (entries) =>
  h(
    "p",
    { class: "chart-legend" },
    entries
      .filter(([, , drawn]) => drawn)
      .map(([name, words]) =>
        h(
          "span",
          {},
          s("svg", { viewBox: "0 0 28 10", "aria-hidden": true }, s("path", { class: `series ${name}`, d: "M0 5H28" })),
          words,
        ),
      ),
  );
