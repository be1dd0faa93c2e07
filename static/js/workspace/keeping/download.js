import { ApiError, PROJECT } from "../api.js";
import { h } from "../elements.js";
import { withPictures } from "./pictures.js";

/** @import { Saving } from "./saving.js" */

/**
 * The server makes files from what it has stored, so that is brought up to date first.
 * @param {Saving} saving
 * @param {string} name
 */
export async function download(saving, name) {
  let content;
  try {
    await saving.flush();
    const response = await fetch(`${PROJECT}files/${name}`).catch(() => null);
    if (!response?.ok) throw new ApiError(response?.status ?? 0, await response?.json().catch(() => null));
    content = await response.blob();
  } catch (error) {
    if (name !== "project.json") throw error;
    // The work itself can always be taken away, most of all when the server is not there to keep it.
    const { settled } = saving.store;
    content = new Blob([JSON.stringify(withPictures(settled, saving.pictures.unsent(settled, null)))]);
  }
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
