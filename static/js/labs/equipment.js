/** The equipment of the student's own station and line. Each tab has an address, such as `#equipment/circuits`. */

import { fill, h, patch } from "../workspace/elements.js";
import { nextStepLink, STEPS } from "../workspace/steps/list.js";
import { t } from "../workspace/wording.js";
import { lazyPanel } from "./loading.js";

/** @import { Panel, Workspace } from "../workspace/types.js" */

/** @type {{key: string, title: string, load: () => Promise<{panel: (workspace: Workspace) => Panel}>}[]} */
const TABS = [
  // One line a tab, in the order circuits, crossings, cab; `load` imports its `panel.js`.
  { key: "circuits", title: t("Track circuits"), load: () => import("../circuits/panel.js") },
  { key: "crossings", title: t("Level crossings"), load: () => import("../crossings/panel.js") },
  { key: "cab", title: t("Driver's cab"), load: () => import("../cab/panel.js") },
];

export const styles = ["labs.css"];

/**
 * @param {Workspace} workspace
 * @returns {Panel}
 */
export function panel(workspace) {
  const [head, body] = [h("header"), h("div", { class: "step-tab" })];
  /** @type {Map<string, Panel>} */
  const panels = new Map();
  let open = TABS[0];

  function renderHead() {
    const links = TABS.map(({ key, title }) =>
      h("a", { href: `#equipment/${key}`, "data-tab": key, "aria-current": key === open?.key && "page" }, title),
    );
    const next = open && TABS[TABS.indexOf(open) + 1];
    const onward = next && `${t("Next: {step}", { step: next.title })} →`;
    patch(
      head,
      h("h1", {}, STEPS.equipment),
      h("nav", { class: "step-tabs", "aria-label": STEPS.equipment }, links),
      next
        ? h("a", { class: "button next", href: `#equipment/${next.key}` }, onward)
        : nextStepLink("equipment", workspace.store.view),
    );
  }

  return {
    element: h("div", { class: "step-page line equipment" }, head, body),
    show() {
      open = TABS.find((tab) => location.hash === `#equipment/${tab.key}`) ?? open;
      renderHead();
      if (!open) return;
      const tab = panels.get(open.key) ?? lazyPanel(open.load, workspace);
      panels.set(open.key, tab);
      if (!tab.element.isConnected) fill(body, tab.element);
      tab.show();
    },
    hide: () => open && panels.get(open.key)?.hide(),
  };
}
