/** The rows of a line's tables, read from and written to a document that may be broken in any way. */

/** @import { Line, Row, Table } from "./types.js" */

export const WAYS = ["even", "odd"];
/** A length typed in place of a row's end. The server works the end out from it. */
export const LENGTH = "typed_length";

/** @returns {Line} */
export const blankLine = () => ({ format: "line/1", stations: [{}, {}], even: {}, odd: {} });

/** @type {(item: any) => Row} */
const asRow = (item) => (item && typeof item === "object" && !Array.isArray(item) ? item : {});
/** @type {(table: Table) => boolean} Its list holds places, not objects. */
export const isMarks = (table) => table.path.at(-1) === "minute_marks";
/** @type {(table: Table) => boolean} Rows may be added to it. */
export const grows = (table) => table.path.length > 0 && table.key !== "stations";
/** @type {(table: Table) => boolean} */
export const hasLengths = (table) => table.columns.some(({ key }) => key === "to");
/** @type {(row: Row) => boolean} */
export const isBlank = (row) => Object.values(row).every((value) => value === null || value === undefined);
/**
 * One that can be drawn.
 * @param {unknown} value
 * @returns {value is number}
 */
export const isNumber = (value) => typeof value === "number" && Math.abs(value) < 1e9;

/**
 * @param {Line} line
 * @param {Table} table
 * @returns {Row[]}
 */
export function rowsOf(line, table) {
  if (table.key === "settings") return [line];
  if (table.key === "signals") return WAYS.map((way) => asRow(line[way]));
  const found = table.path.reduce((/** @type {any} */ within, step) => asRow(within)[step], line);
  const rows = (Array.isArray(found) ? found : []).map((item) => (isMarks(table) ? { at: item } : asRow(item)));
  while (table.key === "stations" && rows.length < 2) rows.push({});
  return rows;
}

/**
 * @param {Line} line It is altered.
 * @param {Table} table
 * @param {Row[]} rows
 */
export function setRows(line, table, rows) {
  if (table.key === "settings") Object.assign(line, rows[0]);
  else if (table.key === "signals") for (const [at, way] of WAYS.entries()) line[way] = rows[at];
  else {
    const [first = "", second] = table.path;
    const items = isMarks(table) ? rows.map((row) => row.at ?? null) : rows;
    line[first] = second ? { ...asRow(line[first]), [second]: items } : items;
  }
}

/**
 * The axes' places, the lesser first.
 * @param {Line} line
 * @returns {number[]}
 */
export function axesOf(line) {
  const stations = Array.isArray(line.stations) ? line.stations : [];
  return stations
    .map((station) => station?.axis)
    .filter(isNumber)
    .sort((one, other) => one - other);
}
