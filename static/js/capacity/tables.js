/** The step's small tables. */

import { h } from "../workspace/elements.js";

/** @import { Child } from "../workspace/elements.js" */

/**
 * @param {(Child | Child[])[]} head
 * @param {HTMLElement[]} rows
 * @param {string} name Its class.
 */
export function table(head, rows, name) {
  const titles = head.map((title) => (title ? h("th", { scope: "col" }, title) : h("td")));
  return h(
    "div",
    { class: `table-frame ${name}`, "data-key": name },
    h("table", {}, h("thead", {}, h("tr", {}, titles)), h("tbody", {}, rows)),
  );
}

/**
 * @param {string} name
 * @param {(Child | Child[])[]} cells
 * @param {string | false} marked What sets this row apart from the others, if anything does.
 */
export const row = (name, cells, marked) =>
  h(
    "tr",
    { class: marked && "marked" },
    h("td", { class: "left" }, name, marked && [" ", h("small", {}, marked)]),
    cells.map((cell) => h("td", {}, cell)),
  );
