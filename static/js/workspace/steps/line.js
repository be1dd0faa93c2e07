/** The line's step: its four tabs, in the order of the work. Each has an address, such as `#line/spacing`. */

import { packetPanel } from "../../packet/panel.js";
import { spacingPanel } from "../../spacing/panel.js";
import { surveyPanel } from "../../survey/panel.js";
import { tractionPanel } from "../../traction/panel.js";
import { fill, h, patch } from "../elements.js";
import { t } from "../wording.js";
import { nextStepLink, STEPS } from "./list.js";

/** @import { Panel, Workspace } from "../types.js" */

const TABS = [
  { key: "survey", title: t("Line data"), make: surveyPanel },
  { key: "traction", title: t("Speed curves"), make: tractionPanel },
  { key: "spacing", title: t("Block signals"), make: spacingPanel },
  { key: "packet", title: t("Trial run"), make: packetPanel },
];

/**
 * @param {Workspace} workspace
 * @returns {Panel}
 */
export function linePage(workspace) {
  const [head, body] = [h("header"), h("div", { class: "step-tab" })];
  /** @type {Map<string, Panel>} */
  const panels = new Map();
  let open = "survey";

  function renderHead() {
    const links = TABS.map(({ key, title }) =>
      h("a", { href: `#line/${key}`, "data-tab": key, "aria-current": key === open && "page" }, title),
    );
    const next = TABS[TABS.findIndex((tab) => tab.key === open) + 1];
    patch(
      head,
      h("h1", {}, STEPS.line),
      h("nav", { class: "step-tabs", "aria-label": STEPS.line }, links),
      next
        ? h("a", { class: "button next", href: `#line/${next.key}` }, `${t("Next: {step}", { step: next.title })} →`)
        : nextStepLink("line", workspace.store.view),
    );
  }

  workspace.store.on("view", renderHead);
  return {
    element: h("div", { class: "step-page line" }, head, body),
    show() {
      open = TABS.find((tab) => location.hash === `#line/${tab.key}`)?.key ?? open;
      const panel = panels.get(open) ?? TABS.find((tab) => tab.key === open)?.make(workspace);
      if (!panel) return;
      panels.set(open, panel);
      if (!panel.element.isConnected) fill(body, panel.element);
      renderHead();
      panel.show();
    },
    hide: () => panels.get(open)?.hide(),
  };
}
