/** One of the route, foul-section and aspect tables, as a sheet. */

import { t } from "../workspace/wording.js";
import { HOSTILE, MATRIX } from "./keys.js";
import { rowsOf, StoredTable } from "./stored.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Doc } from "../workspace/types.js" */
/** @import { Column, Form, FormColumn, Marks, Sheet, StoredRow } from "./types.js" */

const HOSTILE_STEPS = ["×"];
const SIGN_STEPS = ["+", "−", "(+)", "(−)"];
const ITSELF = "●";
/** The width of the words over the hostile routes' columns, which the first few must make up between them. */
const HOSTILE_TITLE = 132;
/** @type {Record<string, number>} */
const MATRIX_WIDTHS = { direction: 76, kind: 98, number: 44, name: 118, signal: 80 };
/** @type {Record<string, number>} */
const WIDTHS = {
  number: 52,
  name: 270,
  signal: 116,
  switches: 330,
  hostile: 290,
  over: 210,
  flank: 400,
  section: 150,
  unless: 290,
  reception: 190,
  onward: 230,
  state: 190,
  route: 150,
};
const WORDY = ["kind", "name", "switches", "hostile", "reception", "onward", "state"];

/** @type {(title: string, least: number) => number} */
const narrow = (title, least) => Math.max(least, 8 + Math.ceil(7.2 * Math.min(title.length, 12)));

/**
 * @param {Store} store
 * @param {Form} form
 * @param {{marks: Marks, doc: Doc} | null} read What the server last made of the table, and of which document.
 * @returns {Sheet}
 */
export function routeSheet(store, form, read) {
  const stored = new Map(rowsOf(store.doc, form.key).map((row) => [row.id, row]));
  const sent = new Map(rowsOf(read?.doc ?? {}, form.key).map((row) => [row.id, row]));
  const numbered = form.columns.some(({ key }) => key === "number");
  const named = new Set(
    form.columns.filter(({ notation }) => !["plain", "sign"].includes(notation)).map(({ key }) => key),
  );
  const ids = [...stored.keys()];

  /** @param {(table: StoredTable) => void} change */
  const edit = (change) =>
    store.edit((doc) => {
      const table = new StoredTable(doc, form.key, numbered);
      change(table);
      table.finish(store.view);
    });

  return {
    key: form.key,
    title: form.title,
    columns:
      form.key === MATRIX
        ? matrixColumns(form, [...stored.values()], read?.marks)
        : form.columns.map(listColumn).map(yielding),
    rows: [...ids, ""],
    counted: !numbered,
    text(id, column) {
      if (column === HOSTILE + id) return ITSELF;
      const [now, then] = [stored.get(id), sent.get(id)];
      const typed = now?.cells?.[column];
      const unchanged = typed === then?.cells?.[column] && now?.names?.[column] === then?.names?.[column];
      return (unchanged && read?.marks.respelled[id]?.[column]) || (typed ?? "");
    },
    nature: (id, column) => (column === HOSTILE + id ? "fixed" : "typed"),
    write: (changes) =>
      edit((table) => {
        const rows = new Map(table.rows.map((row) => [row.id, row]));
        /** @type {Map<number, StoredRow>} */
        const added = new Map();
        for (const { row: index, column, text } of changes) {
          if (index >= ids.length && text !== null && !added.has(index)) added.set(index, table.add());
          const row = rows.get(ids[index] ?? "") ?? added.get(index);
          if (row) table.set(row, column, text, named.has(column));
        }
      }),
    merge: (pasted) =>
      edit((table) => {
        for (const { id, cells } of pasted) {
          const row = table.rows.find((each) => each.id === id) ?? table.add(table.rows.length, id);
          for (const [column, text] of Object.entries(cells)) table.set(row, column, text, named.has(column));
        }
      }),
    edits: {
      insert: (index) => edit((table) => table.add(index)),
      remove: (first, last) => edit((table) => table.remove(first, last)),
      move: (first, last, by) =>
        edit(({ rows }) => rows.splice(first + by, 0, ...rows.splice(first, last - first + 1))),
    },
  };
}

/** @type {(column: FormColumn) => Column} */
const listColumn = (column) => ({
  ...column,
  width: WIDTHS[column.key] ?? 112,
  look: WORDY.includes(column.key) ? "wordy" : "",
});

/** @type {(column: Column) => Column} The wide columns share what room there is. */
const yielding = (column) => (column.width > 200 ? { ...column, least: Math.round(column.width * 0.6) } : column);

/**
 * @param {Form} form
 * @param {StoredRow[]} rows
 * @param {Marks} [marks]
 * @returns {Column[]}
 */
function matrixColumns(form, rows, marks) {
  const naming = form.columns.filter(({ notation }) => notation !== "sign");
  const switches = form.columns.filter(({ notation }) => notation === "sign");
  const hostile = {
    group: t("Hostile routes"),
    how: t("× where the two routes are hostile; blank where they are not. Space puts or takes away the mark."),
    look: "sign",
    steps: HOSTILE_STEPS,
  };
  const strays = Object.entries(marks?.strays ?? {}).filter(([key]) => !switches.some((column) => column.key === key));
  const stray = {
    group: t("Gone"),
    how: t("This switch no longer has a column. Move or delete what is typed here, and the column goes."),
    look: "sign",
  };
  return [
    ...naming.map((column) => ({ ...listColumn(column), width: MATRIX_WIDTHS[column.key] ?? 80, pinned: true })),
    ...rows.map(({ id, cells }) => {
      const title = cells?.number ?? "?";
      return {
        ...hostile,
        key: HOSTILE + id,
        title,
        width: narrow(title, Math.max(24, Math.ceil(HOSTILE_TITLE / rows.length))),
      };
    }),
    ...switches.map((column) => ({ ...column, width: narrow(column.title, 32), look: "sign", steps: SIGN_STEPS })),
    ...strays.map(([key, title]) => ({ ...stray, key, title, width: narrow(title, 64) })),
  ];
}
