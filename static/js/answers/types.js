/**
 * The shapes of the hand tables' data, for the type checker. `docs/hand-tables.md` describes what is stored.
 *
 * @typedef {{id: string, cells?: Record<string, string | null>, names?: Record<string, string>}} StoredRow
 * @typedef {"none" | "that" | "where" | "why" | "answer"} Hint
 * @typedef {{key: string, title: string, group: string | null, notation: string, how: string, choices: string[]}}
 *   FormColumn
 * @typedef {{key: string, title: string, tab: string, state: string, columns: FormColumn[]}} Form
 * @typedef {{most_hint: Hint, tables: Form[], ordinates: {id: string, name: string, throat: "odd" | "even"}[]}} Forms
 *   The reply of `answers/`.
 * @typedef {"blank" | "wrong" | "missing" | "extra" | "duplicate"} Verdict
 * @typedef {{id: string, verdict: Verdict, row: string | null, column: string | null, why?: string, playable?: boolean,
 *   answer?: Record<string, string | null>}} Mark
 * @typedef {{hint: Hint, respelled: Record<string, Record<string, string>>, strays: Record<string, string>,
 *   paths: Record<string, import("../workspace/types.js").Line[]>, wrong?: boolean, unfinished?: boolean,
 *   counts?: Partial<Record<Verdict, number>>, marks?: Mark[]}} Marks The reply of `answers/KEY/`.
 *
 * @typedef {object} Column
 * @property {string} key
 * @property {string} title
 * @property {number} width In pixels.
 * @property {number} [least] If given, it shrinks as far as this, or grows, so that the sheet fills its window.
 * @property {string | null} [group] The title over it and its neighbours.
 * @property {string} [how] To write in it.
 * @property {string} [look] A class for its cells.
 * @property {boolean} [pinned] It names the row, so it stays in view.
 * @property {string[]} [choices] What typing is completed to.
 * @property {string[]} [steps] What the space bar steps through.
 *
 * @typedef {{row: number, column: number}} Place
 * @typedef {{row: number, column: string, text: string | null}} Change Null makes the cell blank.
 *
 * @typedef {object} Sheet What a grid shows and edits.
 * @property {string} key Of its table.
 * @property {string} title
 * @property {Column[]} columns
 * @property {string[]} rows Their ids. Where rows can be added, the last is "", and typing in it makes it a row.
 * @property {boolean} counted Its rows have no numbers of their own.
 * @property {(row: string, column: string) => string} text
 * @property {(row: string, column: string) => "fixed" | "generated" | "typed" | "noted"} nature
 * @property {(changes: Change[]) => void} write As one step of the history.
 * @property {(rows: {id: string, cells: Record<string, string | null>}[]) => void} merge Into the rows of these ids.
 * @property {RowEdits} [edits]
 *
 * @typedef {object} RowEdits
 * @property {(index: number) => void} insert
 * @property {(first: number, last: number) => void} remove
 * @property {(first: number, last: number, by: -1 | 1) => void} move
 */

export {};
