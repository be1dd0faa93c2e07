/** One of the line's tables as the grid shows and edits it. A row's id is its index. */

import { t } from "../workspace/wording.js";
import { figure, shown } from "./notation.js";
import { axesOf, grows, hasLengths, isBlank, isMarks, isNumber, LENGTH, rowsOf, setRows } from "./rows.js";

/** @import { Change, Column, Sheet } from "../answers/types.js" */
/** @import { Store } from "../workspace/store.js" */
/** @import { Line, Row, Survey, Table } from "./types.js" */

const WIDTHS = { place: 136, number: 100, text: 130, kind: 140, flag: 100 };
const KMH_IN_METRES_A_MINUTE = 0.06;
const WAY_NAMES = [t("even direction"), t("odd direction")];
/** Columns that are worked out, and cannot be typed in. */
export const DERIVED = ["way", "minute", "pace"];

/**
 * @param {Table} table
 * @param {Record<string, string>} kinds
 * @returns {Column[]}
 */
export function columnsOf(table, kinds) {
  /** @type {(key: string, title: string, width: number) => Column} */
  const narrow = (key, title, width) => ({ key, title, width, least: width - 8 });
  const own = table.columns.map(({ key, title, holds }) => ({
    key,
    title,
    width: WIDTHS[holds],
    least: WIDTHS[holds] - (holds === "text" ? 50 : 20),
    ...((holds === "text" || holds === "kind") && { look: "wordy" }),
    ...(holds === "kind" && { choices: Object.values(kinds), steps: Object.values(kinds) }),
  }));
  if (table.key === "signals") return [narrow("way", t("Direction"), 150), ...own];
  if (isMarks(table)) return [narrow("minute", t("Minute"), 66), ...own, narrow("pace", t("km/h"), 58)];
  return hasLengths(table) ? [...own, narrow(LENGTH, t("Length, m"), 92)] : own;
}

/**
 * @param {Table} table
 * @param {Row[]} rows
 * @param {number} index
 * @param {string} key
 * @param {Record<string, string>} kinds
 */
export function cellText(table, rows, index, key, kinds) {
  const row = rows[index] ?? {};
  if (key === "way") return WAY_NAMES[index] ?? "";
  if (key === "minute") return String(index);
  if (key === "pace") {
    const before = rows[index - 1]?.at;
    if (!isNumber(before) || !isNumber(row.at)) return "";
    return figure(Math.round(Math.abs(row.at - before) * KMH_IN_METRES_A_MINUTE));
  }
  if (key === LENGTH && !(LENGTH in row)) {
    return isNumber(row.from) && isNumber(row.to) ? figure(Math.abs(row.to - row.from)) : "";
  }
  return shown(row[key], table.columns.find((column) => column.key === key)?.holds ?? "number", kinds);
}

/**
 * @param {Store} store
 * @param {Table} table
 * @param {Survey} survey
 * @returns {Sheet}
 */
export function sheetOf(store, table, { kinds, problems }) {
  const line = store.doc.line ?? {};
  const rows = rowsOf(line, table);
  const noted = new Set(problems.flatMap((each) => (each.table === table.key ? [`${each.row}/${each.column}`] : [])));
  const nextStart = startAt(line, table, rows, rows.length);
  /** @param {(rows: Row[], line: Line) => void} change */
  const edit = (change) =>
    store.edit((doc) => {
      const changed = rowsOf(doc.line, table);
      change(changed, doc.line);
      setRows(doc.line, table, changed);
    });
  /** @param {Change[]} changes */
  const write = (changes) =>
    edit((changed, within) => {
      const ended = new Set(changes.filter(({ column, text }) => column === "to" && text).map(({ row }) => row));
      for (const change of changes) {
        const same = (change.text ?? "") === cellText(table, rows, change.row, change.column, kinds);
        if (!same && !(change.column === LENGTH && ended.has(change.row))) put(within, table, changed, change);
      }
      const least = grows(table) ? 0 : 2;
      while (changed.length > least && isBlank(changed.at(-1) ?? {})) changed.pop();
    });
  return {
    key: table.key,
    title: table.title,
    columns: columnsOf(table, kinds),
    rows: [...rows.map((_row, index) => String(index)), ...(grows(table) ? [""] : [])],
    counted: true,
    text(id, key) {
      if (!id && key === "from") return shown(nextStart.from, "place", kinds);
      return cellText(table, rows, id ? Number(id) : rows.length, key, kinds);
    },
    nature(id, key) {
      if (DERIVED.includes(key)) return "fixed";
      return id ? (noted.has(`${id}/${key}`) ? "noted" : "typed") : "generated";
    },
    write,
    merge: (merged) =>
      write(
        merged.flatMap(({ id, cells }) =>
          Object.entries(cells).map(([column, text]) => ({ row: Number(id), column, text })),
        ),
      ),
    ...((grows(table) || rows.length > 2) && {
      edits: {
        insert: (index) => edit((changed) => changed.splice(index, 0, startAt(line, table, rows, index))),
        remove: (first, last) => edit((changed) => changed.splice(first, last - first + 1)),
        move: (first, last, by) =>
          edit((changed) => changed.splice(first + by, 0, ...changed.splice(first, last - first + 1))),
      },
    }),
  };
}

/**
 * A new row at this index, which starts where the one before it ends.
 * @type {(line: Line, table: Table, rows: Row[], index: number) => Row}
 */
function startAt(line, table, rows, index) {
  if (!hasLengths(table) || table.key === "obstacles") return {};
  const before = rows[index - 1];
  const from = before ? (LENGTH in before ? null : before.to) : table.key === "curves" ? null : axesOf(line)[0];
  return from === null || from === undefined ? {} : { from };
}

/** @type {(line: Line, table: Table, rows: Row[], change: Change) => void} */
function put(line, table, rows, { row: index, column, text }) {
  while (text !== null && rows.length <= index) rows.push(startAt(line, table, rows, rows.length));
  const row = rows[index];
  if (!row) return;
  if (text === null) delete row[column];
  else row[column] = text;
  if (column === "to") delete row[LENGTH];
}
