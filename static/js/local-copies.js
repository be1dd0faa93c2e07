// What the workspace leaves in the browser so as to work offline.

export const PAGES = "strilka-pages";
export const DRAFT = "strilka:draft:";

/** A browser may be set to refuse storage, and then there is nothing to forget. */
function draftKeys() {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(DRAFT));
  } catch {
    return [];
  }
}

/** @param {string} key */
function reachedServer(key) {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "").unsaved === false;
  } catch {
    return false;
  }
}

/** Unsaved changes stay, as this is their only copy. Says whether there are any. */
export async function forgetSavedWork() {
  for (const key of draftKeys().filter(reachedServer)) localStorage.removeItem(key);
  // Over plain HTTP from another computer there are no caches at all.
  await globalThis.caches?.delete(PAGES).catch(() => false);
  return draftKeys().length > 0;
}

/** @param {string} id Of a project that was deleted. */
export function forgetDraft(id) {
  for (const key of draftKeys()) if (key.includes(id)) localStorage.removeItem(key);
}
