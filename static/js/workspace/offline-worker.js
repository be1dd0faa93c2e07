/** A service worker. It answers from what `keeping/offline.js` stored, and only when the server cannot be reached. */

const worker = /** @type {any} */ (self);

worker.addEventListener("install", () => worker.skipWaiting());
worker.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (/** @type {any} */ event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  const kept = async () => (await caches.match(request, { ignoreVary: true })) ?? Response.error();
  event.respondWith(fetch(request).catch(kept));
});
