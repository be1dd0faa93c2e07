/** A step that is a page to read or fill in, with no plan. */

import { eachFrame, h, patch } from "../elements.js";
import { findingText } from "../side/findings.js";
import { t } from "../wording.js";
import { nextStepLink, STEPS } from "./list.js";

/** @import { Child } from "../elements.js" */
/** @import { CourseStep, Finding, Panel, Workspace } from "../types.js" */

/**
 * @typedef {(refresh: () => void) => {render: () => Child[], below?: HTMLElement[], inner?: Omit<Panel, "element">}} Make
 *   `render` is run again at each change; what is `below` it looks after itself.
 */

/**
 * A page without its heading, as under one of a step's tabs.
 * @param {Workspace} workspace
 * @param {string} name Its class.
 * @param {Make} make
 * @returns {Panel}
 */
export function part({ store }, name, make) {
  const content = h("div", { class: "cards" });
  let open = false;
  const refresh = eachFrame(() => open && patch(content, render()));
  const { render, below = [], inner } = make(refresh);
  store.on("change", refresh);
  store.on("view", refresh);
  return {
    element: h("div", { class: `step-part ${name}` }, content, below),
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

/**
 * @param {Workspace} workspace
 * @param {CourseStep} step
 * @param {Make} make
 * @returns {Panel}
 */
export function page(workspace, step, make) {
  const head = h("header");
  const panel = part(workspace, `step-page ${step}`, (refresh) => {
    const made = make(refresh);
    const render = () => {
      patch(head, h("h1", {}, STEPS[step]), nextStepLink(step, workspace.store.view));
      return made.render();
    };
    return { ...made, render };
  });
  panel.element.prepend(head);
  return panel;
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
