/** The table that the tab and the trial run both use. */

import { h } from "../workspace/elements.js";
import { formatNumber } from "../workspace/wording.js";

/** @param {number} value */
export const tenths = (value) => formatNumber(Math.round(value * 10) / 10);

/** @type {(label: string, heads: string[], rows: HTMLElement[]) => HTMLElement} */
export function table(label, heads, rows) {
  const head = heads.map((title) => h("th", { scope: "col" }, title));
  return h(
    "div",
    { class: "table-frame", tabindex: 0, role: "group", "aria-label": label },
    h("table", {}, h("thead", {}, h("tr", {}, head)), h("tbody", {}, rows)),
  );
}
