/** The tables as Strilka derives them. */

import { choiceField } from "../controls.js";
import { eachFrame, fill, h, patch } from "../elements.js";
import { t } from "../wording.js";
import { Derived } from "./derived.js";
import { followPointing } from "./pointing.js";
import { pager, tableView } from "./table-view.js";

/** @import { Panel, Workspace } from "../types.js" */
/** @import { TablePage } from "./table-view.js" */

/**
 * @param {Workspace} workspace
 * @param {"station" | "line"} part
 * @param {string} key Of the table that it opens on.
 * @returns {Panel}
 */
export function derivedTables(workspace, part, key) {
  const [bar, body] = [h("div", { class: "table-bar" }), h("div", { class: "table-body" })];
  const caption = h("p", { class: "route-caption", role: "status" });
  let [open, number] = [false, 1];
  /** @type {TablePage | string | null} */
  let drawn = null;
  const refresh = eachFrame(() => open && render());
  /** @type {Derived<{key: string, title: string, part: string}[]>} */
  const list = new Derived(workspace, refresh);
  /** @type {Derived<TablePage>} */
  const table = new Derived(workspace, refresh);
  /** @type {(wanted: string, page: number) => void} */
  const go = (wanted, page) => {
    [key, number] = [wanted, page];
    refresh();
  };
  const dim = () => {
    workspace.plan.highlight([]);
    workspace.plan.select([]);
  };

  function render() {
    const tables = (list.get("tables/") ?? []).filter((each) => each.part === part);
    if (tables[0] && !tables.some((each) => each.key === key)) key = tables[0].key;
    const page = table.get(`tables/${key}/`, { page: number });
    const options = tables.map((each) => /** @type {[string, string]} */ ([each.key, each.title]));
    patch(
      bar,
      options.length > 0 && choiceField(t("Table"), key, options, (wanted) => go(wanted, 1), { name: "table" }),
      pager(page, (to) => go(key, to)),
    );
    if (drawn === (page ?? table.problem)) return;
    drawn = page ?? table.problem;
    fill(body, page ? tableView(page) : table.excuse);
    if (part === "line") return;
    dim();
    const element = body.querySelector("table");
    const routes = page && Object.keys(page.movements).length > 0;
    fill(
      caption,
      routes &&
        h(
          "span",
          { class: "muted" },
          t("Point at a row to see its route on the plan, or at a cell of the matrix to see both."),
        ),
    );
    if (page && element) followPointing(workspace, page, element, caption);
  }

  workspace.store.on("view", refresh);
  return {
    element: h(
      "div",
      { class: "derived" },
      h("div", { class: "table-head" }, bar, part === "station" && caption),
      body,
    ),
    show() {
      open = true;
      refresh();
    },
    hide() {
      if (open && part === "station") dim();
      open = false;
    },
  };
}
