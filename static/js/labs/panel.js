/** The Labs step: the gallery at `#labs`, and each lab at `#labs/KIND`. */

import { button } from "../workspace/controls.js";
import { fill, h, patch } from "../workspace/elements.js";
import { STEPS } from "../workspace/steps/list.js";
import { messageOf } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";
import { labPage } from "./lab.js";
import { askAbout } from "./stored.js";

/** @import { Saving } from "../workspace/keeping/saving.js" */
/** @import { Panel } from "../workspace/types.js" */
/** @import { Card } from "./types.js" */

export const styles = ["labs.css"];

/**
 * @param {Saving} saving
 * @returns {Panel}
 */
export function panel(saving) {
  const element = h("div", { class: "lazy-panel" });
  const pages = new Map([["", gallery(saving)]]);
  /** @type {Panel | undefined} */
  let open;
  return {
    element,
    show() {
      const kind = /^#labs\/([a-z-]+)$/.exec(location.hash)?.[1] ?? "";
      open = pages.get(kind) ?? labPage(saving, kind);
      pages.set(kind, open);
      if (!open.element.isConnected) fill(element, open.element);
      open.show();
    },
    hide: () => open?.hide(),
  };
}

/**
 * @param {Saving} saving
 * @returns {Panel}
 */
function gallery({ store }) {
  const cards = h("div", { class: "lab-gallery" });
  const show = () =>
    askAbout("", store.doc).then(
      ({ labs }) => patch(cards, labs.map(labCard)),
      (error) => {
        const again = button(t("Try again"), show, { class: "link" });
        patch(cards, h("p", { class: "notice error actions", role: "alert" }, messageOf(error), again));
      },
    );
  const lead = t("Choose a lab and a variant, predict what the equipment will do, then run it. No station is needed.");
  return {
    element: h("div", { class: "step-page" }, h("header", {}, h("h1", {}, STEPS.labs)), h("p", {}, lead), cards),
    show,
    hide() {},
  };
}

/** @type {(card: Card, index: number) => HTMLElement} */
function labCard({ kind, title, aim, variants, variant, begun, points, course }, index) {
  const state =
    points !== null
      ? t("Variant {variant}: {points} out of 100", { variant, points })
      : course?.held
        ? t("Set by your course")
        : begun && t("Variant {variant}: begun", { variant });
  return h(
    "a",
    { class: "card lab-card", href: `#labs/${kind}`, "data-key": kind },
    h("span", { class: "lab-number", "aria-hidden": true }, index + 1),
    h("h2", {}, title),
    h("p", {}, aim),
    h(
      "footer",
      {},
      h("span", { class: "muted" }, plural("{n} variant", "{n} variants", variants.length)),
      state && h("b", { class: points === null ? "" : "marked" }, state),
    ),
  );
}
