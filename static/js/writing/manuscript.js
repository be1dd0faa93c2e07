/** The student's part of the note, as data: passages, references, and the citations that join them. */

import { setup } from "../workspace/setup.js";

/** @import { Doc } from "../workspace/types.js" */
/** @import { Note, Passage } from "./types.js" */

/** As `reports/note/own_text.py` reads them: "[@a]", "[@a, p. 5; @b]". */
const CITATION = /\[@([^[\]\n]{1,400})\]/g;
const CITED = /(^\s*|[;,]\s*@\s*)(.*?)(?=\s*(?:,|;\s*@|$))/g;
const LONGEST_ID = 40;

/** @type {(doc: Doc) => Note} With every part there, whatever a file left out. */
export const noteOf = ({ note }) => ({
  ...note,
  sections: Object.fromEntries(Object.entries(note?.sections ?? {}).map(([key, listed]) => [key, listed ?? []])),
  references: note?.references ?? [],
  style: note?.style ?? {},
});

/**
 * @param {import("../workspace/store.js").Store} store
 * @param {(note: Note) => void} change
 * @param {string} [merge]
 */
export function editNote(store, change, merge) {
  store.edit((doc) => {
    const note = noteOf(doc);
    change(note);
    for (const [key, passages] of Object.entries(note.sections)) if (!passages.length) delete note.sections[key];
    doc.note = note;
  }, merge);
}

/** @type {(note: Note) => Passage[]} */
export const passagesOf = (note) => Object.values(note.sections).flat();

/** @type {(note: Note) => Passage[]} */
export const figuresOf = (note) => passagesOf(note).filter((passage) => passage.picture);

/** @type {(id: string) => string} */
export const citation = (id) => `[@${id}]`;

/** @type {(note: Note) => Set<string>} */
export const citableIds = (note) =>
  new Set([...setup.writing.sources, ...note.references, ...figuresOf(note)].map(({ id }) => String(id)));

/**
 * @param {Passage} passage
 * @param {Set<string>} known A file's id may itself hold a comma.
 */
export const citedIn = ({ text }, known) =>
  [...String(text ?? "").matchAll(CITATION)].flatMap(([, inside = ""]) =>
    known.has(inside.trim()) ? inside.trim() : [...inside.matchAll(CITED)].map(([, , id = ""]) => id),
  );

/** @param {Note} note */
export function citedIds(note) {
  const known = citableIds(note);
  return new Set(passagesOf(note).flatMap((passage) => citedIn(passage, known)));
}

/** @type {(note: Note) => Set<string>} */
export const takenIds = (note) => new Set([...citableIds(note), ...passagesOf(note).map(({ id }) => String(id))]);

/** @type {(typed: string) => string} What can stand in a citation. */
export const asId = (typed) =>
  (typed.normalize().match(/[\p{L}\p{N}]+/gu) ?? []).join("-").match(new RegExp(`^.{0,${LONGEST_ID}}`, "u"))?.[0] ?? "";

/**
 * An id that is still cited is passed over too, or a citation of something removed would point at the newcomer.
 * @param {Note} note
 * @param {(count: number) => string} spelt
 */
export function freeId(note, spelt) {
  const taken = new Set([...takenIds(note), ...citedIds(note)]);
  let count = 1;
  while (taken.has(spelt(count))) count += 1;
  return spelt(count);
}

/**
 * @param {Note} note
 * @param {string} from
 * @param {string} to
 */
export function rename(note, from, to) {
  for (const each of [...note.references, ...figuresOf(note)]) if (String(each.id) === from) each.id = to;
  const renamed = (/** @type {string} */ inside) =>
    inside.trim() === from ? to : inside.replace(CITED, (whole, before, id) => (id === from ? before + to : whole));
  for (const passage of passagesOf(note))
    passage.text &&= passage.text.replace(CITATION, (_, inside) => citation(renamed(inside)));
}

/**
 * Word's line and page breaks, hyphens and bullets come as control and private characters, which no font has.
 * @param {string} text
 */
export const cleaned = (text) =>
  text
    .replace(/\r\n?|[\v\u0085\u2028]/g, "\n")
    .replace(/[\f\u2029]/g, "\n\n")
    .replaceAll("\u001e", "-")
    .replaceAll("\u001f", "")
    .replace(/^[\uf0a7\uf0b7\uf02d•·]\s+/gm, "– ")
    .replace(/[\u00ad\u200b-\u200f\u2060\ufeff\ufffe\uffff\p{Cs}]/gu, "")
    .replace(/[^\P{Cc}\n]/gu, " ");

/**
 * A word processor ends a paragraph with one line break, and the note with a blank line. A list stays together.
 * @param {string} text Cleaned.
 */
export const inParagraphs = (text) => text.replace(/\s*\n\s*/g, "\n").replace(/\n(?![–—-] )/g, "\n\n");
