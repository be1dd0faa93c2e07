/**
 * The browser's own copy of the project, written at every edit, which outlives a reload and a dropped connection.
 * Each tab keeps its unsaved work under a key of its own, so that two tabs cannot overwrite each other here either.
 */

import { DRAFT } from "../../local-copies.js";
import { freshId } from "../drawing/entries.js";
import { setup } from "../setup.js";

/** @import { Doc } from "../types.js" */
/**
 * @typedef {object} Draft
 * @property {boolean} unsaved
 * @property {number} revision The server's, which `document` builds on.
 * @property {Doc} document
 * @property {{id: string, document: Doc} | null} [sent] A save whose reply has not come.
 * @property {Record<string, string>} [pictures] Those that the server may not have.
 * @property {number} [written]
 */

const SAVED = DRAFT + setup.project;
const UNSAVED = `${SAVED}:${freshId()}`;

/**
 * @param {string} prefix
 * @returns {(Draft & {key: string})[]} The newest first.
 */
function stored(prefix) {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    const drafts = keys.map((key) => ({ ...JSON.parse(localStorage.getItem(key) ?? ""), key }));
    return drafts.sort((one, other) => other.written - one.written);
  } catch {
    return []; // the browser is set to keep nothing
  }
}

export const unsavedDrafts = () => stored(SAVED).filter((draft) => draft.unsaved);

export const savedDraft = () => stored(SAVED).find((draft) => !draft.unsaved);

/** @param {string} key */
export const dropDraft = (key) => localStorage.removeItem(key);

/**
 * @param {Draft} draft
 * @returns {boolean} Whether the browser took it.
 */
export function writeDraft(draft) {
  const write = () => {
    try {
      localStorage.setItem(draft.unsaved ? UNSAVED : SAVED, JSON.stringify({ ...draft, written: Date.now() }));
      if (!draft.unsaved) dropDraft(UNSAVED);
      return true;
    } catch {
      return false;
    }
  };
  if (write()) return true;
  // Copies of what the server has are the only ones that can be spared.
  for (const other of stored(DRAFT))
    if (!other.unsaved || (!draft.unsaved && other.key === UNSAVED)) dropDraft(other.key);
  return write();
}
