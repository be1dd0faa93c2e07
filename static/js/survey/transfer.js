/** Files and pasted tables in, and files out. */

import { csrfToken } from "../csrf.js";
import { ApiError, call, PROJECT } from "../workspace/api.js";
import { h } from "../workspace/elements.js";
import { draftOf } from "./checking.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Imported } from "./types.js" */

/** @type {(store: Store, source: {rows?: string[][], course?: string, table?: string}) => Promise<Imported>} */
export const recognise = (store, source) => call("POST", "survey/import/", { ...source, document: draftOf(store) });

/** @type {(store: Store, file: File, table: string) => Promise<Imported>} */
export async function recogniseFile(store, file, table) {
  const body = new FormData();
  // An import needs only the line's ends, and a form's field cannot take all its tables.
  const { stations, even, odd } = store.settled.line ?? {};
  const ends = (/** @type {any} */ way) => ({ exit: way?.exit, entry: way?.entry });
  body.set("document", JSON.stringify(draftOf(store, { stations, even: ends(even), odd: ends(odd) })));
  body.set("table", table);
  body.set("file", file);
  return (await post("survey/import/", body)).json();
}

/** @type {(store: Store, extension: string) => Promise<void>} */
export async function download(store, extension) {
  const body = new Blob([JSON.stringify({ extension, document: draftOf(store) })], { type: "application/json" });
  const href = URL.createObjectURL(await (await post("survey/export/", body)).blob());
  h("a", { href, download: `line.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** @type {(path: string, body: BodyInit) => Promise<Response>} For what is not JSON both ways. */
async function post(path, body) {
  const request = { method: "POST", headers: { "X-CSRFToken": csrfToken() }, body };
  const response = await fetch(PROJECT + path, request).catch(() => null);
  if (!response?.ok) throw new ApiError(response?.status ?? 0, await response?.json().catch(() => null));
  return response;
}
