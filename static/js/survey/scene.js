/** What can be drawn of a line: the rows whose places are readable, whatever is wrong with the others. */

import { axesOf, isMarks, isNumber, rowsOf } from "./rows.js";

/** @import { Line, Row, Table } from "./types.js" */
/**
 * @typedef {{index: number, low: number, high: number, row: Row}} Item
 * @typedef {{items: Record<string, Item[]>, extent: [number, number] | null}} Scene Items are in order along the line.
 */

/** Of the line's length. What lies further out is a mistake, and would shrink the rest to nothing. */
const REACH = 0.15;

/**
 * @param {Line} line
 * @param {Table[]} tables
 * @returns {Scene}
 */
export function sceneOf(line, tables) {
  /** @type {Scene["items"]} */
  const items = {};
  for (const table of tables) {
    const rows = rowsOf(line, table);
    items[table.key] = rows
      .flatMap((row, index) => {
        const places = placesOf(line, table, row);
        if (!places.length) return [];
        const drawn = isMarks(table) ? { ...row, before: rows[index - 1]?.at } : row;
        return [{ index, low: Math.min(...places), high: Math.max(...places), row: drawn }];
      })
      .sort((one, other) => one.low - other.low);
  }
  const axes = axesOf(line);
  const [first = 0, last = 0] = [axes[0], axes.at(-1)];
  const near = (/** @type {number} */ at) =>
    first === last || Math.abs(at - (first + last) / 2) <= (last - first) * (0.5 + REACH);
  let [low, high] = [Infinity, -Infinity];
  for (const item of Object.values(items).flat()) {
    for (const at of [item.low, item.high].filter(near)) [low, high] = [Math.min(low, at), Math.max(high, at)];
  }
  return { items, extent: low > high ? null : low === high ? [low - 500, high + 500] : [low, high] };
}

/** @type {(line: Line, table: Table, row: Row) => number[]} */
function placesOf(line, table, row) {
  const places = table.columns.flatMap(({ key, holds }) => (holds === "place" && isNumber(row[key]) ? [row[key]] : []));
  const [way = "", list] = table.path;
  if (list === "braking" && places.length && isNumber(row.distance)) {
    return [row.at, row.at + row.distance * headingOf(line[way] ?? {})];
  }
  return places;
}

/** @param {Row} signals A direction's. @returns {1 | -1} */
export const headingOf = ({ exit, entry }) => (isNumber(exit) && isNumber(entry) && entry < exit ? -1 : 1);
