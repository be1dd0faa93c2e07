/** The choice of the block system, which the project keeps, and of a fault, which it does not. */

import { choiceField, numberField } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { card } from "../workspace/steps/page.js";
import { unbroken } from "../workspace/units.js";
import { t } from "../workspace/wording.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Field } from "../labs/types.js" */
/** @import { Injected, Run } from "./types.js" */

const MENDED = { min: 1, max: 240 };

/**
 * @param {Run} run
 * @param {Store} store
 */
export function systemCard({ block }, store) {
  const field = (/** @type {Field} */ { name, kind, title, unit, general, options, min, max, ...given }) => {
    const set = (/** @type {unknown} */ value) =>
      store.edit((doc) => {
        doc.block_system = { ...doc.block_system, [name]: value };
        if (value === null) delete doc.block_system[name];
      });
    if (kind === "choice") return choiceField(title, given.value, options, set, { name });
    const range = { min: min ?? 0, max: max ?? 0, whole: kind === "whole", name };
    return numberField(`${title}, ${unit}${general ? "\u00a0*" : ""}`, given.value, set, range);
  };
  return card(
    t("Block equipment"),
    h("div", { class: "block-figures" }, block.form.map(field)),
    h(
      "p",
      { class: "muted" },
      unbroken(block.about),
      h("br"),
      t("* General practice, not a figure from the teaching text."),
    ),
  );
}

/**
 * @param {Run} run
 * @param {Injected} order
 * @param {(change: Partial<Injected>) => void} ask
 */
export function faultCard({ block, signals }, { fault, mended }, ask) {
  const chosen = block.faults.find((each) => each.fault === block.failure?.fault);
  /** @type {[string | null, string][]} */
  const faults = block.faults.map((each) => [each.fault, each.title]);
  const place = (/** @type {number} */ index) => `${signals[index]?.called}, ${signals[index]?.place}`;
  return card(
    t("A fault for this run"),
    choiceField(
      t("What fails"),
      fault,
      [[null, t("nothing fails")], ...faults],
      (each) => ask({ fault: each, fault_signal: null }),
      { name: "fault" },
    ),
    chosen &&
      chosen.signals.length > 1 &&
      choiceField(
        t("At or beyond the signal"),
        block.failure?.signal,
        chosen.signals.map((index) => [index, place(index)]),
        (index) => ask({ fault_signal: index }),
        { name: "fault_signal" },
      ),
    chosen &&
      numberField(t("Mended at minute"), mended, (minute) => ask({ mended: minute ?? mended }), {
        ...MENDED,
        whole: false,
        required: true,
        name: "mended",
      }),
    h(
      "p",
      { class: "muted" },
      t(
        "The fault is there from the start. Drivers wait at a red or dark signal. The least headway is found without it.",
      ),
    ),
  );
}
