/** Marks an object of the display as blocked, locked by a command, or bearing a reminder. */

import { s } from "../workspace/elements.js";

/** @import { State, Thing } from "./types.js" */

/** @type {(element: Element, thing: Thing, state: Partial<State>) => void} A film of a trial run has none of these. */
export function showRestrictions(element, { kind, key }, { blocked = [], fixed = [], reminders = {} }) {
  element.classList.toggle("blocked", blocked.includes(`${kind} ${key}`));
  element.classList.toggle("fixed", kind === "switch" && fixed.includes(key));
  const [text, shown] = [reminders[`${kind} ${key}`], element.querySelector(".reminder")];
  if (text === shown?.textContent) return;
  shown?.remove();
  const beside = element.querySelector(".lettering") ?? element;
  if (!text || !(beside instanceof SVGGraphicsElement)) return;
  const { x, y, width } = beside.getBBox();
  element.append(s("path", { class: "reminder", d: `M${x + width + 6} ${y}l6 11h-12z` }, s("title", {}, text)));
}
