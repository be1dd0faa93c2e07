/** The parts of the plan that the browser draws by itself, each as a function of the state. */

import { entriesAt } from "../drawing/entries.js";
import { boxAround, keyOf, liesOn, plus, segmentsOf } from "../drawing/geometry.js";
import { networkOf } from "../drawing/network.js";
import { keys, selected } from "../drawing/selection.js";
import { s } from "../elements.js";
import { t } from "../wording.js";
import { inMm } from "./camera.js";

/** @import { Box, Finding, Highlight, Line, Point, Scan, Section, Station } from "../types.js" */
/** @import { Shown } from "./figures.js" */

const AXIS_REACH = 1.1;

/** @type {(lines: Line[]) => string} */
const pathOf = (lines) => lines.map((line) => `M${line.map(inMm).join("L")}`).join("");

/** @type {(lines: Line[], className: string) => SVGElement} */
export const strokes = (lines, className) => s("path", { class: className, d: pathOf(lines) });

/**
 * Its children are measured in pixels, so that they keep their size as the plan is zoomed.
 * @param {Point} at
 * @param {string} className
 * @param {...(SVGElement | false)} children
 */
export const pinned = (at, className, ...children) =>
  s("g", { class: className, transform: `translate(${inMm(at)})` }, s("g", { class: "in-pixels" }, children));

/**
 * @param {Box} box In millimetres.
 * @param {string} className
 */
export const frame = ([left, top, right, bottom], className) =>
  s("rect", { class: className, x: left, y: top, width: right - left, height: bottom - top });

/** @type {(scan: Scan) => {at: Point, size: Point, opacity: number}} With what a file may leave out filled in. */
export const scanAsShown = ({ at, size, opacity }) => ({
  at: at ?? [0, 0],
  size: size ?? [80, 12],
  opacity: opacity ?? 0.4,
});

/** @type {(scan: Scan) => [Point, Point]} The upper left and the lower right. */
export function cornersOf(scan) {
  const { at, size } = scanAsShown(scan);
  return [at, plus(at, size)];
}

/** @param {Station} station */
export function trackLayer(station) {
  const onMain = [
    ...(station.tracks ?? []).filter((track) => track.role === "main"),
    ...(station.ends ?? []).filter((end) => end.kind === "line"),
  ];
  const isMain = (/** @type {Line} */ line) =>
    segmentsOf(line).some((each) => onMain.some(({ at }) => liesOn(at, each)));
  const mains = new Set(station.lines.filter(isMain));
  const known = new Set(station.switches?.map(({ at }) => keyOf(at)));
  const fresh = [...networkOf(station.lines).nodes].filter(([key, node]) => node.legs === 3 && !known.has(key));
  const axis = axisOf(station);
  const [x, y] = inMm(axis?.[0] ?? [0, 0]);
  return [
    axis && strokes([axis], "axis"),
    axis && s("text", { class: "axis-name", x, y: y - 1.2 }, t("Station axis")),
    strokes(
      station.lines.filter((line) => !mains.has(line)),
      "track",
    ),
    strokes([...mains], "track main"),
    strokes(
      fresh.map(([, { at }]) => [at, at]),
      "junctions",
    ),
  ];
}

/**
 * @param {Station} station
 * @returns {[Point, Point] | null}
 */
export function axisOf(station) {
  const box = boxAround([
    ...station.lines.flat(),
    ...(station.lines.length ? (station.buildings ?? []) : []).map(({ at }) => at),
  ]);
  return (
    box && [
      [station.axis, box[1] - AXIS_REACH],
      [station.axis, box[3] + AXIS_REACH],
    ]
  );
}

/** @type {(sections: Section[]) => SVGElement[]} */
export const sectionLayer = (sections) =>
  sections.map(({ paths, colour }) => strokes(paths, `section colour-${colour}`));

/**
 * The second differs from the first in width and dash as well as in colour.
 * @param {Highlight[]} highlights
 */
export function highlightLayer(highlights) {
  return highlights.flatMap(({ paths, tone }) => {
    const tips = paths.flatMap((path) => {
      const [from, to] = [path.at(-2), path.at(-1)];
      if (!from || !to || paths.length > 3) return [];
      const arrow = s("path", { d: to[0] > from[0] ? "M-4-8 8 0-4 8Z" : "M4-8-8 0 4 8Z" });
      return [pinned(to, `tip ${tone}`, arrow)];
    });
    return [strokes(paths, `route ${tone}`), ...tips];
  });
}

/** @type {(finding: Finding) => Point | null} Those about the line have a chainage instead. */
export const placeOf = ({ at }) => (Array.isArray(at) ? at : null);

/**
 * @param {Shown} shown
 * @returns {Box | null} In millimetres.
 */
export function labelBoxOf({ at, figure: { label }, labelShift }) {
  const [x, y] = plus(inMm(at), labelShift);
  return label && [x + label.box[0], y + label.box[1], x + label.box[2], y + label.box[3]];
}

/**
 * @param {Shown} shown
 * @returns {Box} In millimetres.
 */
export function gripOf({ at, grip, group, labelShift }) {
  const [x, y] = inMm(at);
  const [dx, dy] = group === "section" ? labelShift : [0, 0];
  return [x + dx + grip[0] - 0.5, y + dy + grip[1] - 0.5, x + dx + grip[2] + 0.5, y + dy + grip[3] + 0.5];
}

/**
 * @param {Station} station
 * @param {ReadonlySet<string>} selection
 * @param {Shown[]} shown
 * @param {Point[]} diamonds
 * @param {string} className
 */
export function selectionLayer(station, selection, shown, diamonds, className) {
  const chosen = selected(station, selection);
  const axis = chosen.axis && axisOf(station);
  const boxes = shown.filter(({ key }) => selection.has(key)).map(gripOf);
  const crossed = diamonds.filter((at) => selection.has(keys.diamond(at)) && !entriesAt(station, "slips", at).length);
  const handles = [...(className === "chosen" ? chosen.points : []), ...crossed].map((at) => [at, at]);
  return [
    strokes([...chosen.lines, ...(axis ? [axis] : [])], `${className} glow`),
    s("path", {
      class: `${className} outline`,
      d: boxes.map(([l, top, r, b]) => `M${l} ${top}H${r}V${b}H${l}Z`).join(""),
    }),
    strokes(handles, "handle"),
    strokes(handles, "handle inner"),
  ];
}
