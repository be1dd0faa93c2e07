// What every page has: drop-down menus, and the ways off the page that must come back to it.

import { csrfToken } from "./csrf.js";
import { findAll } from "./dom.js";

const openMenus = () => findAll(document, "details.dropdown[open]", HTMLDetailsElement);
// The server never sees the hash, which names the workspace's step.
const here = () => location.pathname + location.search + location.hash;

/** @param {Event} event */
function closeOthers(event) {
  for (const menu of openMenus()) if (!event.composedPath().includes(menu)) menu.open = false;
}

document.addEventListener("pointerdown", closeOthers, { capture: true });
document.addEventListener("focusin", closeOthers);

document.addEventListener(
  "keydown",
  (event) => {
    const [menu] = openMenus();
    if (event.key !== "Escape" || !menu) return;
    event.stopPropagation();
    menu.open = false;
    menu.querySelector("summary")?.focus();
  },
  { capture: true },
);

document.addEventListener("click", ({ target }) => {
  const link = target instanceof Element && target.closest("a[data-returns]");
  if (link instanceof HTMLAnchorElement) link.search = String(new URLSearchParams({ next: here() }));
});

document.addEventListener("submit", ({ target }) => {
  if (!(target instanceof HTMLFormElement)) return;
  for (const field of findAll(target, ".languages [name=next]", HTMLInputElement)) field.value = here();
  // The page may be older than the token: a copy kept for working offline, or a tab left open.
  for (const field of findAll(target, "[name=csrfmiddlewaretoken]", HTMLInputElement)) {
    field.value = csrfToken() || field.value;
  }
});
