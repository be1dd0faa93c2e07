/** Keeps the page and its files, so that it can be reloaded with no connection. Browsers allow it on HTTPS and localhost. */

import { PAGES } from "../../local-copies.js";

/** @param {string[]} others Addresses that are needed too. */
export async function keepForOffline(others) {
  if (!("serviceWorker" in navigator && "caches" in window)) return;
  const loaded = performance.getEntriesByType("resource").map(({ name }) => name);
  const addresses = [location.pathname, ...loaded.filter((name) => !name.includes("/api/")), ...others];
  const cache = await caches.open(PAGES);
  await cache.addAll([...new Set(addresses)].filter((address) => !address.startsWith("blob:")));
  await navigator.serviceWorker.register("/projects/offline-worker.js");
  await navigator.serviceWorker.ready;
  document.body.dataset.offline = "ready";
}
