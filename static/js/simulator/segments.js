import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";

/**
 * A row of buttons, one of which is down.
 * @template {string | number} T
 * @param {string} label
 * @param {[T, string][]} options
 * @param {T} value
 * @param {(value: T) => void} set
 */
export const segments = (label, options, value, set) =>
  h(
    "div",
    { class: "segments", role: "group", "aria-label": label, "data-key": label },
    options.map(([each, words]) =>
      button(words, () => set(each), { class: null, name: String(each), "aria-pressed": each === value }),
    ),
  );
