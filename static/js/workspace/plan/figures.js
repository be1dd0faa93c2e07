/** The symbols and names of the objects. They are the sheet's own shapes, as the server last drew them. */

import { entriesOf } from "../drawing/entries.js";
import { boxAround, centre } from "../drawing/geometry.js";
import { networkOf } from "../drawing/network.js";
import { keys } from "../drawing/selection.js";
import { runsAcross, STEPS_A_ROW, standing, USUAL_LENGTH } from "../drawing/symbols.js";
import { s } from "../elements.js";
import { setup } from "../setup.js";
import { same } from "../store.js";
import { BUILDING_KINDS } from "../terms.js";
import { inMm } from "./camera.js";

/** @import { Store } from "../store.js" */
/** @import { Box, Entry, Figure, Group, Point, Shape, Station } from "../types.js" */
/**
 * @typedef {object} Shown
 * @property {string} key
 * @property {string} id
 * @property {Group | "section"} group
 * @property {Point} at
 * @property {Figure} figure
 * @property {Box} grip In millimetres from `at`, as are the rest.
 * @property {Point} labelShift From where the figure has it.
 */

const TEXT = 2.5;
/** @type {Figure} */
const NOTHING = { shapes: [], box: null, label: null };
/** @type {Partial<Record<Group, Box>>} */
const GRIPS = { tracks: [-5, -2, 5, 2], ends: [-2, -2, 2, 2], crossings: [-2.5, -2.5, 2.5, 2.5] };
const SHAPING = ["kind", "facing", "flipped", "dwarf", "length", "name"];
/** @type {Record<string, Point>} */
const HEADINGS = { right: [1, 0], left: [-1, 0], down: [0, 1], up: [0, -1] };
export const PLATFORM_WIDTH = 0.4;

/** @type {(text: string, y: number) => Shape} */
const caption = (text, y) => [
  "text",
  { x: "0", y: String(y), "font-size": String(TEXT), "text-anchor": "middle", fill: "#000", stroke: "none" },
  text,
];

/**
 * @param {Store} store
 * @returns {Shown[]}
 */
export function shownIn({ doc, view, viewed, dragging }) {
  const { station } = doc;
  if (!station) return [];
  const drawn = new Map(entriesOf(viewed?.station).map(({ entry }) => [entry.id, entry]));
  /** @type {(id: string, figure: Figure) => Point} */
  const labelShift = (id, { label }) => {
    const offset = doc.labels?.[id]?.offset;
    if (!offset || !label) return [0, 0];
    const [wanted, own] = [inMm(offset), centre(label.box)];
    return [wanted[0] - own[0], wanted[1] - own[1]];
  };
  const objects = entriesOf(station).flatMap(({ group, entry }) => {
    if (group === "sections") return [];
    const { id, at } = entry;
    const figure = figureOf(group, entry, drawn.get(id), view?.scene[id], station);
    const grip = figure.box ?? GRIPS[group] ?? [-1.6, -1.6, 1.6, 1.6];
    return [{ key: keys.entry(id), id, group, at, figure, grip, labelShift: labelShift(id, figure) }];
  });
  const trackMoved = dragging && station !== viewed?.station;
  const sections = (trackMoved ? [] : (view?.sections ?? [])).flatMap(({ id, at }) => {
    const figure = drawn.has(id) ? undefined : view?.scene[id];
    if (!figure?.label || figure.label.shape[2].includes("?")) return [];
    const group = /** @type {const} */ ("section");
    return [
      { key: keys.section(id), id, group, at, figure, grip: figure.label.box, labelShift: labelShift(id, figure) },
    ];
  });
  return [...objects, ...sections];
}

/**
 * Until the server has drawn an object as it now is, a stock symbol stands for it.
 * @param {Group} group
 * @param {Entry} entry
 * @param {Entry | undefined} drawn The entry that the figure was made for.
 * @param {Figure | undefined} figure
 * @param {Station} station
 * @returns {Figure}
 */
function figureOf(group, entry, drawn, figure, station) {
  if (group === "platforms") return platform(entry);
  if (group === "crossings") return crossing(entry, station, figure?.shapes ?? []);
  if (group === "symbols") {
    const current = drawn && SHAPING.every((field) => drawn[field] === entry[field]);
    return { ...((current && figure) || stockSymbol(entry)), stands: standing(entry.kind) };
  }
  if (figure && drawn && drawn.kind === entry.kind && drawn.facing === entry.facing && group !== "buildings") {
    if (!figure.label || !entry.name || drawn.name === entry.name) return figure;
    return { ...figure, label: { ...figure.label, shape: ["text", figure.label.shape[1], entry.name] } };
  }
  const stock = setup.stock[stockName(group, entry, station)] ?? NOTHING;
  const name = entry.name ?? (group === "buildings" && BUILDING_KINDS[entry.kind ?? "other"]);
  const away = entry.at[1] < (station.lines[0]?.[0]?.[1] ?? 0) || (group === "signals" && entry.facing === "left");
  const y = away ? (stock.box?.[1] ?? 0) - 1.2 : (stock.box?.[3] ?? 0) + TEXT + 0.8;
  return name ? { ...stock, shapes: [...stock.shapes, caption(name, y)] } : stock;
}

/**
 * @param {Group} group
 * @param {Entry} entry
 * @param {Station} station
 */
function stockName(group, entry, station) {
  if (group === "signals") return `signals:${entry.kind}:${entry.facing}`;
  if (group === "joints") return `joints:${entry.kind ?? "joint"}`;
  if (group === "buildings") return `buildings:${entry.kind ?? "other"}`;
  if (group !== "ends" || entry.kind === "line") return "";
  const [edge] = networkOf(station.lines).under(entry.at);
  return edge && edge.a[0] + edge.b[0] > 2 * entry.at[0] ? "ends:left" : "ends:right";
}

/**
 * @param {Entry} entry
 * @returns {Figure}
 */
function platform({ length, width, name }) {
  const [x, y] = inMm([length / 2, (width ?? PLATFORM_WIDTH) / 2]);
  /** @type {Shape} */
  const outline = ["path", { d: `M${-x} ${-y}H${x}V${y}H${-x}Z`, class: "platform" }, ""];
  return { shapes: [outline, ...(name ? [caption(name, 0.9)] : [])], box: [-x, -y, x, y], label: null };
}

/**
 * Turned as the entry is. A long symbol is a bare line of its length.
 * @param {Entry} entry
 * @returns {Figure}
 */
function stockSymbol(entry) {
  const stock = setup.stock[`symbols:${entry.kind}`] ?? NOTHING;
  if (stock.stands === "long") {
    const half = (entry.length ?? USUAL_LENGTH) / 2;
    const [x, y] = inMm(runsAcross(entry) ? [0, half / STEPS_A_ROW] : [half, 0]);
    /** @type {Shape} */
    const line = ["path", { d: `M${-x} ${-y}L${x} ${y}`, "stroke-width": "0.35" }, ""];
    return { shapes: [line], box: [-x - 1, -y - 1, x + 1, y + 1], label: null };
  }
  if (!stock.box || stock.shapes.some(([tag]) => tag === "text")) return stock;
  const [[dx, dy], side] = [HEADINGS[entry.facing ?? "right"] ?? [1, 0], entry.flipped ? -1 : 1];
  const [cx, cy] = [side * Math.abs(dy), side * Math.abs(dx)];
  const transform = `matrix(${dx} ${dy} ${cx} ${cy} 0 0)`;
  /** @type {(x: number, y: number) => Point} */
  const turned = (x, y) => [x * dx + y * cx, x * dy + y * cy];
  return {
    shapes: stock.shapes.map(([tag, attributes, text]) => [tag, { ...attributes, transform }, text]),
    box: boxAround([turned(stock.box[0], stock.box[1]), turned(stock.box[2], stock.box[3])]),
    label: null,
  };
}

/**
 * The road runs over every track at its x.
 * @param {Entry} entry
 * @param {Station} station
 * @param {Shape[]} guards Its signals and barriers.
 * @returns {Figure}
 */
function crossing({ at, name }, station, guards) {
  const over = networkOf(station.lines).edges.filter(({ a, b }) => (a[0] - at[0]) * (b[0] - at[0]) <= 0);
  const box = boxAround([at, ...over.flatMap(({ a, b }) => [a, b])]) ?? [0, 0, 0, 0];
  const [[, top], [, bottom]] = [inMm([0, box[1] - at[1] - 0.6]), inMm([0, box[3] - at[1] + 0.6])];
  const kerb = (/** @type {number} */ x) => `M${x * 1.8} ${top - 1.5}L${x} ${top}V${bottom}L${x * 1.8} ${bottom + 1.5}`;
  /** @type {Shape} */
  const road = ["path", { d: kerb(-1.6) + kerb(1.6), "stroke-width": "0.25" }, ""];
  return {
    shapes: [road, ...guards, ...(name ? [caption(name, top - (guards.length ? 8 : 3))] : [])],
    box: [-1.6, top, 1.6, bottom],
    label: null,
  };
}

/** @param {Shape} shape */
export const shapeElement = ([tag, attributes, text]) => s(tag, attributes, text || null);

/** Keeps an element for each object, and touches only what has changed: a large station has thousands. */
export class FigureLayer {
  element = s("g", { class: "figures" });
  /** @type {Map<string, {element: SVGGElement, label: SVGGElement | null, figure: Figure, place: string, shift: string}>} */
  #drawn = new Map();

  /** @param {Shown[]} shown */
  render(shown) {
    const stale = new Set(this.#drawn.keys());
    for (const { key, group, at, figure, labelShift } of shown) {
      stale.delete(key);
      let drawn = this.#drawn.get(key);
      if (!drawn || !same(drawn.figure, figure)) {
        drawn?.element.remove();
        const label =
          figure.label &&
          s(
            "g",
            { class: figure.label.shape[2].startsWith("?") ? "name provisional" : "name" },
            shapeElement(figure.label.shape),
          );
        const element = s("g", { "data-key": key, "data-group": group }, figure.shapes.map(shapeElement), label);
        if (group === "platforms") this.element.prepend(element);
        else this.element.append(element);
        drawn = { element, label, figure, place: "", shift: "translate(0,0)" };
        this.#drawn.set(key, drawn);
      }
      const [place, shift] = [`translate(${inMm(at)})`, `translate(${labelShift})`];
      if (place !== drawn.place) drawn.element.setAttribute("transform", place);
      if (shift !== drawn.shift) drawn.label?.setAttribute("transform", shift);
      Object.assign(drawn, { figure, place, shift });
    }
    for (const key of stale) {
      this.#drawn.get(key)?.element.remove();
      this.#drawn.delete(key);
    }
  }
}
