/** Keeps the cards of running exports up to date. It only looks: an export goes on without it. */

import { findAll } from "../dom.js";

const PAUSE = 1000; // milliseconds

/** @param {HTMLElement} card */
async function follow(card) {
  while (card.dataset.state === "running") {
    await new Promise((resolve) => setTimeout(resolve, PAUSE));
    const fresh = document.hidden ? null : await fetched(card.dataset.address ?? "");
    if (fresh) card = updated(card, fresh);
  }
}

/**
 * Null while the server is out of reach, as it may be restarting.
 * @param {string} address
 */
async function fetched(address) {
  try {
    const reply = await fetch(address);
    // The export was deleted in another tab, or the session has ended.
    if (reply.status === 404 || reply.redirected) location.assign(location.pathname);
    const card = new DOMParser().parseFromString(await reply.text(), "text/html").querySelector(".export");
    return card instanceof HTMLElement ? card : null;
  } catch {
    return null;
  }
}

/**
 * While it runs its button stays in place, or a click or the focus could be lost.
 * @param {HTMLElement} card
 * @param {HTMLElement} fresh
 */
function updated(card, fresh) {
  if (fresh.dataset.state !== "running") {
    const focused = card.contains(document.activeElement);
    card.replaceWith(fresh);
    if (focused) fresh.focus();
    return fresh;
  }
  const parts = findAll(fresh, "[data-live]", HTMLElement);
  findAll(card, "[data-live]", HTMLElement).forEach((part, place) => {
    const next = parts[place];
    if (next && next.innerHTML !== part.innerHTML) part.replaceChildren(...next.childNodes);
  });
  return card;
}

for (const card of findAll(document, ".export", HTMLElement)) follow(card);
