/** Keeps the page and its files, so that it can be reloaded with no connection. Browsers allow it on HTTPS and localhost. */

import { PAGES } from "../../local-copies.js";
import { pictureAddress, pictureKeys } from "./pictures.js";

/**
 * Keeps each picture once the server has it, when the draft stops holding it.
 * @param {import("./saving.js").Saving} saving
 * @returns {Promise<unknown>} Those that the project opened with are kept.
 */
export function keepPictures(saving) {
  const kept = new Set();
  const keep = async () => {
    const keys = pictureKeys(saving.store.doc).filter((key) => !kept.has(key));
    if (!keys.length || !("caches" in window)) return;
    for (const key of keys) kept.add(key);
    const cache = await caches.open(PAGES);
    await Promise.all(keys.map((key) => cache.add(pictureAddress(key)).catch(() => kept.delete(key))));
  };
  saving.addEventListener("change", () => saving.unsaved || keep().catch(() => {}));
  return keep().catch(() => {});
}

/** @param {Promise<unknown>} others What else must be kept before the page counts as ready. */
export async function keepForOffline(others) {
  if (!("serviceWorker" in navigator && "caches" in window)) return;
  const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
  const addresses = [location.pathname, ...loaded.filter((name) => !name.includes("/api/"))];
  const cache = await caches.open(PAGES);
  await cache.addAll([...new Set(addresses)].filter((address) => !address.startsWith("blob:")));
  await others;
  await navigator.serviceWorker.register("/projects/offline-worker.js");
  await navigator.serviceWorker.ready;
  document.body.dataset.offline = "ready";
}
