/** The tone block's frequency plan: each track's circuits in the order of chainage, running on in rows. */

import { h } from "../workspace/elements.js";
import { card } from "../workspace/steps/page.js";
import { t } from "../workspace/wording.js";

/** @import { Circuit, CircuitEnd, Run } from "./types.js" */

/** @param {CircuitEnd} end */
const endOf = ({ place, generator, boards }) => [
  h("span", { class: "boards" }, boards.length > 0 && h("b", {}, boards.join(" / "))),
  h(
    "span",
    { class: generator ? "apparatus generator" : "apparatus" },
    generator ? t("G{number}", { number: generator }) : t("Rc"),
  ),
  h("small", { class: "place" }, place),
];

/** @param {Circuit} circuit */
const circuitOf = ({ start, length, carrier, keying, protective }) =>
  h(
    "li",
    { "data-carrier": carrier, class: protective.length > 0 && "protective" },
    endOf(start),
    h("span", { class: "rails" }, h("strong", {}, `${carrier}/${keying}`), ` ${t("{length} m", { length })}`),
    protective.length > 0 &&
      h("small", { class: "guard" }, t("PS {boundaries}", { boundaries: protective.join(", ") })),
  );

/** @param {Run} run */
export const frequencyCard = ({ block }) =>
  block.tracks.length > 0 &&
  card(
    t("Frequency plan"),
    block.tracks.flatMap(({ title, circuits, end }) => [
      h("h3", {}, title),
      h("ol", { class: "tone-circuits", "aria-label": title }, circuits.map(circuitOf), end && h("li", {}, endOf(end))),
    ]),
    h(
      "p",
      { class: "muted" },
      t(
        "Each circuit has its carrier and keying, in Hz. G is a generator, which feeds a circuit on either side; Rc marks the receivers. A boundary's number is boxed, and PS is the protective section beyond it.",
      ),
    ),
  );
