/** The tables step: the student's own tables, or the derived ones. */

import { answersPanel } from "../../answers/panel.js";
import { derivesTables, setDerivesTables } from "../automatic.js";
import { button, checkField } from "../controls.js";
import { fill, h, patch } from "../elements.js";
import { allows, withheld } from "../help.js";
import { t } from "../wording.js";
import { derivedTables } from "./derived-tables.js";
import { nextStepLink } from "./list.js";

/** @import { Panel, Workspace } from "../types.js" */

/**
 * @param {Workspace} workspace
 * @returns {Panel}
 */
export function tablesPanel(workspace) {
  const { store } = workspace;
  const sides = {
    hand: answersPanel(workspace, "tables"),
    derived: derivedTables(workspace, "station", "main-routes"),
  };
  const [bar, body] = [h("div", { class: "dock-bar" }), h("div", { class: "dock-body" })];
  /** @type {keyof typeof sides} */
  let side = derivesTables(store.doc) ? "derived" : "hand";

  /** @type {(wanted: keyof typeof sides) => void} */
  function turnTo(wanted) {
    sides[side].hide();
    side = wanted;
    fill(body, sides[side].element);
    sides[side].show();
    render();
  }

  const toggleDerived = () => store.edit((doc) => setDerivesTables(doc, !derivesTables(doc)));

  function render() {
    const { view } = store;
    const derives = allows("tables", "automatic");
    if (!derives && side === "derived") return turnTo("hand");
    /** @type {(name: keyof typeof sides, label: string) => HTMLElement} */
    const tab = (name, label) =>
      button(label, () => turnTo(name), { class: null, name, "aria-pressed": side === name });
    const unfinished = view && view.steps.signalling !== "done" && allows("signalling", "that");
    patch(
      bar,
      h(
        "div",
        { class: "segments", role: "group" },
        tab("hand", t("By hand")),
        derives && tab("derived", t("Derived")),
      ),
      !derives && withheld(t("Your course withholds the derived tables.")),
      unfinished &&
        h(
          "a",
          { class: "caution", href: "#signalling" },
          t("The tables follow from your plan, and its signalling is not finished."),
        ),
      side === "derived" &&
        checkField(t("I am not filling the tables in by hand"), derivesTables(store.doc), toggleDerived),
      nextStepLink("tables", view),
    );
  }

  store.on("view", render);
  return {
    element: h("div", { class: "dock-panel" }, bar, body),
    show: () => turnTo(side),
    hide: () => sides[side].hide(),
    visit(place) {
      if (!place.table) return;
      turnTo("hand");
      sides.hand.visit?.(place);
    },
  };
}
