/** Reads and changes `doc.capacity`, which holds only what the student typed. A path is like "headway.0". */

/** @import { Doc } from "../workspace/types.js" */

const PAIR = /^(headway|intervals\.\w+)\.[01]$/;
const MARKS = ["format", "prefilled"];

/**
 * @param {Doc} doc
 * @param {string} path
 * @returns {string | number | null} One number stored for a pair stands for both halves.
 */
export function typedAt(doc, path) {
  const found = path
    .split(".")
    .reduce(
      (part, step) => (part && typeof part === "object" ? part[step] : /^\d/.test(step) ? part : null),
      doc.capacity,
    );
  return typeof found === "string" || typeof found === "number" ? found : null;
}

/** @param {Doc} doc */
export const hasOwnInputs = (doc) => Object.keys(doc.capacity ?? {}).some((name) => !MARKS.includes(name));

/**
 * The inputs, ready to be changed. A whole capacity file keeps its meaning, as the one default that differs is set.
 * @param {Doc} doc
 * @returns {Record<string, any>}
 */
export function inputsOf(doc) {
  if (doc.capacity && doc.capacity.prefilled !== true) doc.capacity.packet ??= 1;
  doc.capacity = { format: "capacity/1", ...doc.capacity, prefilled: true };
  return doc.capacity;
}

/**
 * @param {Doc} doc
 * @param {string} path
 * @param {string | number | null} value Null gives the field back to what is prefilled.
 */
export function setField(doc, path, value) {
  const inputs = inputsOf(doc);
  const steps = path.split(".");
  const last = steps.pop() ?? "";
  /** @type {any} */
  let holder = inputs;
  for (const [depth, step] of steps.entries()) {
    const held = holder[step];
    if (!held || typeof held !== "object")
      holder[step] = PAIR.test(path) && depth === steps.length - 1 ? [held ?? null, held ?? null] : {};
    holder = holder[step];
  }
  holder[last] = value;
  if (value === null && !Array.isArray(holder)) delete holder[last];
  tidy(inputs);
}

/** @param {Record<string, any>} inputs */
function tidy(inputs) {
  const blank = (/** @type {unknown} */ part) =>
    !!part && typeof part === "object" && Object.values(part).every((each) => each === null);
  for (const name of Object.keys(inputs.intervals ?? {}))
    if (blank(inputs.intervals[name])) delete inputs.intervals[name];
  for (const name of ["headway", "intervals", "stations", "other_trains"]) if (blank(inputs[name])) delete inputs[name];
  if (JSON.stringify(inputs.sections) === '[{"line":true}]') delete inputs.sections;
}

/** @type {(doc: Doc, name: string) => any[]} */
export const rowsOf = (doc, name) => (Array.isArray(doc.capacity?.[name]) ? doc.capacity[name] : []);

/**
 * @param {Doc} doc
 * @param {boolean} hasLine
 * @param {(sections: Record<string, unknown>[], stations: (string | null)[]) => void} change There is a station more
 *   than there are sections, and must be afterwards.
 */
export function changeSections(doc, hasLine, change) {
  const given = rowsOf(doc, "sections").map((row) => (row && typeof row === "object" ? row : {}));
  const sections = given.length ? given : [hasLine ? { line: true } : {}];
  const stations = Array.from({ length: sections.length + 1 }, (_, index) => rowsOf(doc, "stations")[index] ?? null);
  change(sections, stations);
  tidy(Object.assign(inputsOf(doc), { sections, stations }));
}

/**
 * @param {Doc} doc
 * @param {(rows: Record<string, unknown>[]) => void} change
 */
export function changeOtherTrains(doc, change) {
  const rows = rowsOf(doc, "other_trains");
  change(rows);
  tidy(Object.assign(inputsOf(doc), { other_trains: rows }));
}
