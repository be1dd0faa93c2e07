/** The five methods side by side, with three aspects and with four, and a person's own layout among them. */

import { button } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { icon } from "../workspace/icons.js";
import { SEVERITIES } from "../workspace/terms.js";
import { unbroken } from "../workspace/units.js";
import { t } from "../workspace/wording.js";
import { excuse, Following } from "./following.js";
import { lineDraft, lineKey } from "./layout.js";
import { outline } from "./outline.js";
import { setAspects } from "./settings.js";
import { METHODS, minutes } from "./terms.js";

/** @import { Layout } from "./layout.js" */
/** @import { Comparison, Spacing, Summary } from "./types.js" */

/** @param {Layout} layout */
export function comparison(layout) {
  const element = h("section", { class: "card stack comparison" });
  const systems = [3, 4].map((aspects) => ({
    aspects,
    title: aspects === 3 ? t("Three-aspect block") : t("Four-aspect block"),
    following: /** @type {Following<Comparison>} */ (new Following("spacing/comparison/", layout.refresh)),
  }));
  // Ten searches on a long line would hold up a drag, so they wait until someone comes to look at them.
  let seen = false;
  new IntersectionObserver((entries) => {
    seen = entries.at(-1)?.isIntersecting ?? false;
    layout.refresh();
  }).observe(element);

  /** @type {(each: Summary & {rules?: string[]}, spacing: Spacing, least: number | null) => HTMLElement} */
  function row(each, spacing, least) {
    const { method, aspects, places, counts } = each;
    const taken = method === spacing.method && aspects === spacing.aspects;
    const take = () => layout.take(method, (doc) => setAspects(doc, aspects));
    const found = /** @type {const} */ (["error", "warning", "advice"]).filter((severity) => counts[severity]);
    const signs = found.map((severity) =>
      h(
        "span",
        { class: `severity ${severity}`, title: SEVERITIES[severity] },
        icon(severity),
        h("span", { class: "unseen" }, SEVERITIES[severity]),
        counts[severity],
      ),
    );
    return h(
      "tr",
      { "data-key": method ?? "own", "data-method": method ?? "own", class: taken && "selected" },
      h("th", { scope: "row" }, method ? (METHODS[method] ?? method) : t("Your own layout")),
      h("td", { class: "sketch" }, outline(each, spacing, { "aria-hidden": true })),
      h("td", {}, places.even.length),
      h("td", {}, places.odd.length),
      h("td", { class: each.sites === least && !counts.error && "fewest" }, each.sites),
      h("td", {}, each.pairs),
      h("td", { "data-mark": !each.meets_headway && "warning" }, minutes(each.headway)),
      h("td", { class: "left" }, signs.length ? signs : "–", h("span", { class: "muted" }, each.rules?.join(", "))),
      h("td", {}, taken ? t("In use") : button(t("Take"), take, { name: "take" })),
    );
  }

  /** @param {Spacing} spacing */
  function render(spacing) {
    const { doc, dragging } = layout.store;
    if (dragging && !seen) return;
    const key = [...lineKey(doc), doc.blocks?.train_length, doc.blocks?.blocks_apart];
    const inUse = systems.find(({ aspects }) => aspects === spacing.aspects);
    for (const each of seen && !dragging ? [inUse, ...systems] : [])
      if (each === inUse || inUse?.following.current)
        each?.following.follow({ key, body: { ...lineDraft(doc), aspects: each.aspects } });
    const headings = [t("Method"), t("Layout"), t("Even signals"), t("Odd signals"), t("Signal sites"), t("Pairs")];
    headings.push(t("Headway, min"), t("Findings"));
    const bodies = systems.map(({ aspects, title, following }) => {
      const order = Object.keys(METHODS);
      const methods = (following.problem ? [] : (following.reply?.methods ?? [])).toSorted(
        (one, other) => order.indexOf(one.method) - order.indexOf(other.method),
      );
      const listed = !spacing.method && spacing.aspects === aspects ? [spacing, ...methods] : methods;
      const least = Math.min(...listed.filter(({ counts }) => !counts.error).map(({ sites }) => sites));
      const apart = following.reply && t("; trains {n} blocks apart", { n: following.reply.apart });
      return h(
        "tbody",
        { "data-aspects": aspects, "aria-busy": !following.current || !inUse?.following.current },
        h("tr", {}, h("th", { colspan: 9, scope: "rowgroup", class: "system" }, title, apart)),
        listed.map((each) => row(each, spacing, least)),
        methods.length > 0 &&
          !!following.reply?.alike &&
          h(
            "tr",
            { "data-key": "alike" },
            h("td", { colspan: 9, class: "left muted alike" }, unbroken(following.reply.alike)),
          ),
        !methods.length && h("tr", { "data-key": "excuse" }, h("td", { colspan: 9, class: "left" }, excuse(following))),
      );
    });
    const head = h(
      "tr",
      {},
      headings.map((words) => h("th", { scope: "col" }, words)),
      h("th", { scope: "col" }, h("span", { class: "unseen" }, t("Take"))),
    );
    patch(
      element,
      h("h2", {}, t("The methods side by side")),
      h("div", { class: "table-frame" }, h("table", {}, h("thead", {}, head), bodies)),
      h(
        "p",
        { class: "muted" },
        t("A pair is one site, and is drawn in blue. The fewest sites with no error are in bold."),
      ),
    );
  }

  return { element, render };
}
