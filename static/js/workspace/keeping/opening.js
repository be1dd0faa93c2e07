/** Decides what to open: the server's document, or work that this browser has and the server has not. */

import { ApiError, call } from "../api.js";
import { dropDraft, savedDraft, unsavedDrafts, writeDraft } from "./drafts.js";
import { withPictures } from "./pictures.js";

/** @import { Draft } from "./drafts.js" */

/** @returns {Promise<Draft>} */
export async function openProject() {
  const [newest, ...older] = unsavedDrafts();
  if (newest) {
    const { key, ...draft } = newest;
    dropDraft(key);
    writeDraft(draft);
    for (const each of older) setAside(each);
    return draft;
  }
  try {
    const { revision, document } = await call("GET", "");
    return { unsaved: false, revision, document };
  } catch (error) {
    const copy = error instanceof ApiError && error.status === 0 && savedDraft();
    if (!copy) throw error;
    return copy;
  }
}

/** @param {Draft & {key: string}} draft Another tab's, which goes into the history, or waits here for a connection. */
function setAside({ key, document, pictures }) {
  call("POST", "revisions/", { document: withPictures(document, pictures ?? {}) }).then(
    () => dropDraft(key),
    () => {},
  );
}
