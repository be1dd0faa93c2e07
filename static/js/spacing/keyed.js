/** A list of elements, of which only those whose data have changed are made again. A drag changes few of many. */

import { patch } from "../workspace/elements.js";

/** @import { Child } from "../workspace/elements.js" */
/** @typedef {{key: string, data: unknown, wrap: () => Element, content: () => Child[]}} Item */

export class Keyed {
  /** @type {Map<string, {element: Element, shown: string}>} */
  #kept = new Map();

  /** @param {Element} parent */
  constructor(parent) {
    this.parent = parent;
  }

  /** @param {Item[]} items */
  show(items) {
    const [before, { parent }, focused] = [this.#kept, this, document.activeElement];
    const hadFocus = parent.contains(focused);
    this.#kept = new Map();
    for (const { key, data, wrap, content } of items) {
      const kept = before.get(key) ?? { element: wrap(), shown: "" };
      const shown = JSON.stringify(data);
      if (shown !== kept.shown) patch(kept.element, content());
      this.#kept.set(key, { element: kept.element, shown });
    }
    for (const [key, { element }] of before) if (!this.#kept.has(key)) element.remove();
    let next = parent.firstElementChild;
    for (const { element } of this.#kept.values()) {
      if (element === next) next = next.nextElementSibling;
      else parent.insertBefore(element, next);
    }
    // An element that changes its place in the list loses the focus.
    if (
      hadFocus &&
      focused !== document.activeElement &&
      (focused instanceof HTMLElement || focused instanceof SVGElement)
    )
      focused.focus({ preventScroll: true });
  }

  /** @param {string} key */
  has(key) {
    return this.#kept.has(key);
  }
}
