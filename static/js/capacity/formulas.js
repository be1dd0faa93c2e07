/** Sets symbols and formulas. */

import { h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Sign, Step } from "./types.js" */

/** Divides all that is before it by all that is after. */
const DIVIDED = " / ";

/** @param {Sign} sign */
export const symbol = ([letter, index]) =>
  h("span", { class: "sign" }, h("i", {}, letter), index && h("sub", {}, index));

/** @param {Child[]} terms */
function side(terms) {
  const bar = terms.indexOf(DIVIDED);
  if (bar < 0) return h("span", {}, terms);
  const [over, under] = [terms.slice(0, bar), terms.slice(bar + 1)];
  return h(
    "span",
    { class: "fraction", role: "math" },
    h("span", {}, over),
    h("span", { class: "unseen" }, DIVIDED),
    h("span", {}, under),
  );
}

/**
 * @param {Step} step
 * @param {boolean} adopted
 */
export function worked({ title, symbol: result, terms, numbers, value, unit, whole }, adopted) {
  return h(
    "li",
    { class: adopted && "adopted" },
    h("p", {}, title, adopted && h("b", {}, ` — ${t("the shortest period")}`)),
    h(
      "p",
      { class: "formula" },
      symbol(result),
      " = ",
      side(terms.map((term) => (typeof term === "string" ? term : symbol(term)))),
      " = ",
      side(numbers.split(/( \/ )/)),
      " = ",
      h("span", {}, h("b", {}, value), ` ${unit}`),
      whole !== null &&
        String(whole) !== value &&
        h("span", { class: "rounded" }, `→ ${t("rounded down, {whole}", { whole })}`),
    ),
  );
}
