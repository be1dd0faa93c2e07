/**
 * The symbols of relay circuits, for SVG at about one unit a pixel. Put them in an element of the class `circuit`, and
 * list `labs/circuit.css` in the rig's `styles`. A state that is left undefined is drawn as unknown, for a sketch.
 *
 * A contact runs from (x, y) to (x + SPAN, y). Round symbols are centred on (x, y): draw them after their wires.
 */

import { s } from "../workspace/elements.js";

/** @typedef {{live?: boolean, numbers?: (string | number)[]}} Wired `live`: current flows through it. */

export const SPAN = 60;
/** How far below its first fixed contact a changeover's second one lies. */
export const DROP = 26;

/** @type {(...names: (string | false | undefined)[]) => string} */
const classes = (...names) => names.filter(Boolean).join(" ");

/** @type {(x: number, y: number, kind: string, name: string, ...parts: any[]) => SVGElement} */
const symbol = (x, y, kind, name, ...parts) =>
  s("g", { class: kind, transform: `translate(${x} ${y})`, "data-name": name }, ...parts);

/** @type {(x: number, y: number, text: string | number, kind?: string) => SVGElement} Kinds: small, start, end, title. */
export const label = (x, y, text, kind = "") => s("text", { x, y, class: kind }, text);

/** @type {(path: string, live?: boolean) => SVGElement} The path is SVG's, such as `M10 20H90V60`. */
export const wire = (path, live) => s("path", { d: path, class: classes("wire", live && "live") });

/** @type {(x: number, y: number, live?: boolean) => SVGElement} */
export const junction = (x, y, live) => s("circle", { cx: x, cy: y, r: 3.5, class: classes("dot", live && "live") });

/** @type {(x: number, y: number, name: string) => SVGElement} A pole of a supply. */
export const pole = (x, y, name) => symbol(x, y, "pole", name, s("circle", { r: 4 }), label(0, -11, name, "small"));

/**
 * The arrow tells whether its neutral armature is up. A polarised winding has the customary filled sector.
 * @param {number} x
 * @param {number} y
 * @param {string} name
 * @param {{up?: boolean, live?: boolean, polarised?: boolean}} [state]
 */
export function coil(x, y, name, { up, live = up, polarised = false } = {}) {
  return symbol(
    x,
    y,
    classes("coil", live && "live", up && "up"),
    name,
    s("circle", { r: 16 }),
    polarised && s("path", { class: "sector", d: "M0 0L-11.3 11.3A16 16 0 0 0 11.3 11.3Z" }),
    label(0, -23, name),
    up !== undefined && s("path", { class: "arrow", d: up ? "M27 -6V-22m-4 6l4-6l4 6" : "M27 -22V-6m-4-6l4 6l4-6" }),
  );
}

/** @type {(numbers: Wired["numbers"]) => SVGElement[]} */
const numbered = (numbers = []) =>
  numbers.map((number, index) =>
    label(index ? SPAN - 4 : 4, index > 1 ? DROP + 15 : index ? -10 : 15, number, "small"),
  );

/** @type {(turn: string, ...parts: any[]) => SVGElement} */
const blade = (turn, ...parts) =>
  s("g", { transform: "translate(10 0)" }, s("g", { class: `blade ${turn}` }, s("path", { d: "M0 0H41" }), ...parts));

/**
 * A front contact opens downwards, as the armature falls; a `back` contact opens upwards.
 * @param {number} x
 * @param {number} y
 * @param {string} name
 * @param {Wired & {closed?: boolean, back?: boolean, button?: boolean}} [state]
 */
export function contact(x, y, name, { closed, live, numbers, back = false, button = false } = {}) {
  const turn = classes(closed === undefined && "unknown", !closed && (back || button ? "raised" : "fallen"));
  return symbol(
    x,
    y,
    classes("contact", live && "live", closed && "closed"),
    name,
    s("path", { d: `M0 0H10M50 0H${SPAN}${button ? "" : back ? "M50 0v6" : "M50 0v-6"}` }),
    blade(turn, button && s("path", { d: "M22 0V-9m-6 3v-3h12v3" })),
    s("circle", { cx: 10, r: 2.5 }),
    button ? label(SPAN / 2, 19, name) : label(SPAN / 2 - 6, back ? -19 : -12, name),
    numbered(numbers),
  );
}

/**
 * Its fixed contacts are at (x + SPAN, y), front or normal, and at (x + SPAN, y + DROP), back or reverse.
 * @param {number} x
 * @param {number} y
 * @param {string} name
 * @param {Wired & {first?: boolean}} [state] `first`: it touches the upper one.
 */
export function changeover(x, y, name, { first, live, numbers } = {}) {
  return symbol(
    x,
    y,
    classes("contact", live && "live", first && "closed"),
    name,
    s("path", { d: "M0 0H10" }),
    wire(`M50 -6V0H${SPAN}`, live && first),
    wire(`M41 ${DROP}H${SPAN}`, live && !first),
    blade(first === undefined ? "unknown fallen" : first ? "" : "over"),
    s("circle", { cx: 10, r: 2.5 }),
    label(SPAN / 2 - 10, -12, name),
    numbered(numbers),
  );
}

/** @type {(x: number, y: number, colour: "red" | "yellow" | "green" | "white", lit?: boolean, name?: string) => SVGElement} */
export const lamp = (x, y, colour, lit, name = "") =>
  symbol(
    x,
    y,
    classes("bulb", colour, lit && "lit"),
    colour,
    s("circle", { r: 12 }),
    s("path", { d: "M-8.5-8.5l17 17m0-17l-17 17" }),
    label(0, -18, name, "small"),
  );

/** @type {(x: number, y: number, name: string, ringing?: boolean) => SVGElement} */
export const bell = (x, y, name, ringing) =>
  symbol(
    x,
    y,
    classes("bell", ringing && "ringing"),
    name,
    s("path", { class: "dome", d: "M-16 3a16 16 0 0 1 32 0Z" }),
    s("path", { class: "sound", d: "M-22-6a24 24 0 0 1 8-13M22-6a24 24 0 0 0-8-13" }),
    label(0, 21, name, "small"),
  );
