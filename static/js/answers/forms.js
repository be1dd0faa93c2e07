/** The empty tables of the present plan. The last ones are kept, so that typing can go on offline, even after a reload. */

import { setup } from "../workspace/setup.js";

/** @import { Workspace } from "../workspace/types.js" */
/** @import { Forms } from "./types.js" */

const KEY = `strilka.forms.${setup.project}.${setup.language}`;

/** @returns {Forms | null} */
export function keptForms() {
  try {
    return JSON.parse(sessionStorage.getItem(KEY) ?? "null");
  } catch {
    return null;
  }
}

/**
 * @param {Workspace} workspace
 * @returns {Promise<Forms>}
 */
export async function fetchForms(workspace) {
  const forms = await workspace.derive("answers/");
  try {
    sessionStorage.setItem(KEY, JSON.stringify(forms));
  } catch {
    // Storage is full or forbidden, which costs only the offline reload.
  }
  return forms;
}
