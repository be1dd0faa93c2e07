/** A step that is a page to read or fill in, with no plan. */

import { eachFrame, h, patch } from "../elements.js";
import { findingText } from "../side/findings.js";
import { t } from "../wording.js";
import { nextStepLink, STEPS } from "./list.js";

/** @import { Child } from "../elements.js" */
/** @import { CourseStep, Finding, Panel, Workspace } from "../types.js" */

/**
 * @param {Workspace} workspace
 * @param {CourseStep} step
 * @param {(refresh: () => void) => {render: () => Child[], below?: HTMLElement[], inner?: Omit<Panel, "element">}} make
 *   `render` is run again at each change; what is `below` it looks after itself.
 * @returns {Panel}
 */
export function page({ store }, step, make) {
  const [head, content] = [h("header"), h("div", { class: "cards" })];
  let open = false;
  const refresh = eachFrame(() => {
    if (!open) return;
    patch(head, h("h1", {}, STEPS[step]), nextStepLink(step, store.view));
    patch(content, render());
  });
  const { render, below = [], inner } = make(refresh);
  store.on("change", refresh);
  store.on("view", refresh);
  return {
    element: h("div", { class: `step-page ${step}` }, head, content, below),
    show() {
      open = true;
      refresh();
      inner?.show();
    },
    hide() {
      open = false;
      inner?.hide();
    },
  };
}

/** @type {(title: string, ...content: (Child | Child[])[]) => HTMLElement} */
export const card = (title, ...content) =>
  h("section", { class: "card stack", "data-key": title }, h("h2", {}, title), ...content);

/**
 * @param {Finding[] | undefined} findings
 * @param {CourseStep} step
 */
export function findingsCard(findings, step) {
  const own = findings?.filter((finding) => finding.step === step) ?? [];
  return (
    own.length > 0 &&
    card(
      t("Findings"),
      h(
        "ul",
        { class: "plain" },
        own.map((each) => h("li", { class: "finding" }, findingText(each))),
      ),
    )
  );
}
