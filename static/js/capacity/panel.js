import { h } from "../workspace/elements.js";
import { Derived } from "../workspace/steps/derived.js";
import { card, findingsCard, page } from "../workspace/steps/page.js";
import { t } from "../workspace/wording.js";

/** @import { Workspace } from "../workspace/types.js" */
/**
 * @typedef {[letter: string, index: string]} Sign
 * @typedef {{title: string, symbol: Sign, terms: (string | Sign)[], numbers: string, value: string, unit: string,
 *   whole: number | null}} Step
 * @typedef {{capacity: number, unit: string, assumptions: string[], working: Step[],
 *   symbols: {symbol: Sign, meaning: string}[]}} Capacity
 */

/** @param {Sign} sign */
const symbol = ([letter, index]) => h("span", {}, h("i", {}, letter), index && h("sub", {}, index));

/** @param {Step} step */
function worked({ title, symbol: result, terms, numbers, value, unit, whole }) {
  const formula = terms.map((term) => (typeof term === "string" ? term : symbol(term)));
  const rounded = whole === null ? "" : `; ${t("rounded down, {whole}", { whole })}`;
  return h(
    "li",
    {},
    h("p", {}, title),
    h("p", { class: "formula" }, symbol(result), " = ", formula, ` = ${numbers} = ${value} ${unit}${rounded}`),
  );
}

/** @param {Workspace} workspace */
export const capacityPage = (workspace) =>
  page(workspace, "capacity", (refresh) => {
    /** @type {Derived<Capacity>} */
    const derived = new Derived(workspace, refresh);
    const render = () => {
      const found = derived.get("capacity/");
      const findings = findingsCard(workspace.store.view?.findings, "capacity");
      if (!found) return [derived.excuse, findings];
      const assumed = found.assumptions.map((each) => h("li", {}, each));
      const meanings = found.symbols.flatMap((each) => [
        h("dt", { class: "formula" }, symbol(each.symbol)),
        h("dd", {}, each.meaning),
      ]);
      return [
        card(
          t("Capacity of the line"),
          h("p", { class: "headline" }, h("strong", {}, found.capacity), ` ${found.unit}`),
          assumed.length > 0 && [
            h("h3", {}, t("What the assignment does not give, and is assumed")),
            h("ul", {}, assumed),
          ],
        ),
        card(
          t("The working"),
          h("ol", { class: "working" }, found.working.map(worked)),
          h("dl", { class: "symbols" }, meanings),
        ),
        findings,
      ];
    };
    return { render };
  });
