/** Reads and changes `doc.labs`, and asks the server about it. */

import { call } from "../workspace/api.js";

/** @import { Doc } from "../workspace/types.js" */
/** @import { Work } from "./types.js" */

/** @type {(doc: Doc, kind: string) => Work} */
export const workIn = (doc, kind) =>
  doc.labs?.find((/** @type {Work} */ each) => each.kind === kind) ?? { id: kind, kind };

/**
 * Ready to be changed.
 * @param {Doc} doc
 * @param {string} kind
 */
export function editable(doc, kind) {
  const work = workIn(doc, kind);
  if (!doc.labs?.includes(work)) doc.labs = [...(doc.labs ?? []), work];
  return work;
}

/** @type {(work: Work, quiz: string, row: string, column: string) => string} */
export const predictionAt = (work, quiz, row, column) =>
  work.answers?.[quiz]?.find(({ id }) => id === row)?.cells?.[column] ?? "";

/** @type {(work: Work, quiz: string, row: string, column: string, text: string) => void} */
export function predict(work, quiz, row, column, text) {
  const rows = work.answers?.[quiz] ?? [];
  const own = rows.find(({ id }) => id === row) ?? { id: row };
  own.cells = { ...own.cells, [column]: text || null };
  work.answers = { ...work.answers, [quiz]: rows.includes(own) ? rows : [...rows, own] };
}

/** @type {(doc: Doc) => object} All that a lab reads of a project. */
export const draftOf = ({ labs, title }) => ({ document: { format: "project/1", labs, title } });

/** @type {(path: string, doc: Doc) => Promise<any>} */
export const askAbout = (path, doc) => call("POST", `labs/${path}`, draftOf(doc));
