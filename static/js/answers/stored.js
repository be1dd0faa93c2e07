/** Changes the rows in `doc.answers`. */

import { setDerivesTables } from "../workspace/automatic.js";
import { CAPACITY, HOSTILE, NAMES, TRAIN_TABLES } from "./keys.js";

/** @import { Doc, View } from "../workspace/types.js" */
/** @import { StoredRow } from "./types.js" */

/** @type {(doc: Doc, table: string) => StoredRow[]} */
export const rowsOf = (doc, table) => doc.answers?.[table] ?? [];

/** @param {Doc} doc */
const hasTables = (doc) => Object.keys(doc.answers ?? {}).some((key) => key !== CAPACITY);

export const freshId = () => `r${crypto.getRandomValues(new Uint32Array(1))[0]?.toString(36)}`;

/** One table of a document that is being edited. */
export class StoredTable {
  /** @type {[StoredRow, string][]} */
  #named = [];
  #highest = 0;
  #first;

  /**
   * @param {Doc} doc
   * @param {string} table
   * @param {boolean} numbered Whether a new row is given the next number.
   */
  constructor(doc, table, numbered) {
    this.#first = !hasTables(doc);
    doc.answers ??= {};
    doc.answers[table] ??= [];
    this.doc = doc;
    this.table = table;
    this.numbered = numbered;
    this.rows = rowsOf(doc, table);
  }

  /**
   * @param {number} [index]
   * @param {string} [id]
   */
  add(index = this.rows.length, id = freshId()) {
    /** @type {StoredRow} */
    const row = { id, cells: this.numbered ? { number: String(this.#nextNumber()) } : {} };
    this.rows.splice(index, 0, row);
    return row;
  }

  #nextNumber() {
    const rows = this.#highest ? [] : Object.keys(this.doc.answers).flatMap((table) => rowsOf(this.doc, table));
    // A through run's 1+7 is not a number of the series.
    const numbers = rows.map((row) => Number(/^\s*(\d{1,6})\s*\*?\s*$/.exec(row.cells?.number ?? "")?.[1] ?? 0));
    this.#highest = numbers.reduce((most, number) => Math.max(most, number), this.#highest) + 1;
    return this.#highest;
  }

  /**
   * @param {StoredRow} row
   * @param {string} column
   * @param {string | null} text
   * @param {boolean} holdsNames
   */
  set(row, column, text, holdsNames) {
    row.cells ??= {};
    delete row.names?.[column];
    if (text === null) delete row.cells[column];
    else row.cells[column] = text;
    if (text !== null && holdsNames) this.#named.push([row, column]);
  }

  /**
   * With their columns of the matrix.
   * @param {number} first
   * @param {number} last
   */
  remove(first, last) {
    for (const { id } of this.rows.splice(first, last - first + 1)) {
      for (const row of this.rows) delete row.cells?.[HOSTILE + id];
    }
  }

  /**
   * Ties the cells just typed to the names of this moment, so that the server can follow them through any renaming.
   * @param {View | null} view
   */
  finish(view) {
    const { doc } = this;
    const lists = rowsOf(doc, NAMES);
    if (this.#named.length) {
      const present = presentNames(doc, view);
      // While nothing in it has been renamed, the last list still serves, and only grows.
      const serves = Object.entries(lists.at(-1)?.cells ?? {}).every(([id, name]) => (present[id] ?? name) === name);
      const list = (serves && lists.pop()) || { id: freshId(), cells: {} };
      lists.push({ ...list, cells: { ...list.cells, ...present } });
      for (const [row, column] of this.#named) row.names = { ...row.names, [column]: list.id };
    }
    const rows = Object.keys(doc.answers).flatMap((table) => rowsOf(doc, table));
    const used = new Set(rows.flatMap((row) => Object.values(row.names ?? {})));
    doc.answers[NAMES] = lists.filter(({ id }) => used.has(id));
    for (const table of [NAMES, this.table]) if (!doc.answers[table].length) delete doc.answers[table];
    if (!Object.keys(doc.answers).length) delete doc.answers;
    // Leaving the tables off this list is what records that the student fills them in.
    else if (this.#first && hasTables(doc)) setDerivesTables(doc, false);
  }
}

/**
 * @param {Doc} doc
 * @param {View | null} view
 * @returns {Record<string, string>}
 */
function presentNames(doc, view) {
  const { switches = [], signals = [], tracks = [], ends = [] } = doc.station ?? {};
  const sections = (view?.sections ?? []).filter(({ kind }) => kind === "switch" || kind === "switchless");
  const names = [
    ...switches.map(({ id, name }) => [`switch:${id}`, name]),
    ...signals.map(({ id, name }) => [`signal:${id}`, name]),
    ...tracks.map(({ id, name }) => [`track:${id}`, name]),
    ...ends.map(({ id, kind, name, towards }) => [`end:${id}`, kind === "line" ? towards : name]),
    ...sections.map(({ id, name }) => [`section:${id}`, name]),
    ...TRAIN_TABLES.flatMap((table) => rowsOf(doc, table)).map(({ id, cells }) => [`row:${id}`, cells?.number]),
  ];
  return Object.fromEntries(names.filter(([, name]) => name).map(([id, name]) => [id, String(name)]));
}
