import { csrfToken } from "../../csrf.js";
import { ApiError, PROJECT } from "../api.js";
import { h } from "../elements.js";
import { withPictures } from "./pictures.js";

/** @import { Saving } from "./saving.js" */

/**
 * One of the stored project's files, with the name that the server gives it.
 * @param {string} name
 * @param {string} [path] Below the project's address.
 * @param {object} [body] For a file that is made from a draft.
 */
export async function fetchFile(name, path = `files/${name}`, body = undefined) {
  const headers = { "Content-Type": "application/json", "X-CSRFToken": csrfToken() };
  const response = await fetch(PROJECT + path, body && { method: "POST", headers, body: JSON.stringify(body) }).catch(
    () => null,
  );
  if (!response?.ok) throw new ApiError(response?.status ?? 0, await response?.json().catch(() => null));
  const header = response.headers.get("Content-Disposition") ?? "";
  const [encoded, plain] = [/filename\*=utf-8''([^;]+)/i.exec(header)?.[1], /filename="([^"]+)"/.exec(header)?.[1]];
  return { content: await response.blob(), saveAs: encoded ? decodeURIComponent(encoded) : (plain ?? name) };
}

/**
 * The server makes files from what it has stored, so that is brought up to date first.
 * @param {Saving} saving
 * @param {string} name
 */
export async function download(saving, name) {
  let file;
  try {
    await saving.flush();
    file = await fetchFile(name);
  } catch (error) {
    if (name !== "project.json") throw error;
    // The work itself can always be taken away, most of all when the server is not there to keep it.
    const { settled } = saving.store;
    const whole = withPictures(settled, await saving.pictures.of(settled));
    file = { content: new Blob([JSON.stringify(whole)]), saveAs: name };
  }
  saveFile(file);
}

/** @param {{content: Blob, saveAs: string}} file */
export function saveFile(file) {
  const href = URL.createObjectURL(file.content);
  h("a", { href, download: file.saveAs }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
