/** The sheets and the tables as the note will have them. Each is asked for only while it is unfolded. */

import { drawing, fill, h } from "../workspace/elements.js";
import { Derived } from "../workspace/steps/derived.js";
import { derivedTables } from "../workspace/steps/derived-tables.js";
import { t } from "../workspace/wording.js";

/**
 * @param {import("../workspace/types.js").Workspace} workspace
 * @param {() => void} refresh
 */
export function papers(workspace, refresh) {
  /** @type {Derived<{sheets: string[]}>} */
  const line = new Derived(workspace, refresh);
  const [sheets, tables] = [h("div", { class: "sheets" }), derivedTables(workspace, "line", "block-signals")];
  /** @type {(name: string, title: string, content: HTMLElement) => HTMLDetailsElement} */
  const folded = (name, title, content) =>
    h("details", { class: "card", "data-paper": name, ontoggle: refresh }, h("summary", {}, title), content);
  const printed = folded("sheets", t("The drawing as it is printed"), sheets);
  const listed = folded("tables", t("The line's tables for the note"), tables.element);
  /** @type {unknown} */
  let drawn = null;
  let listing = false;

  /** @param {boolean} on */
  function list(on) {
    if (on !== listing) tables[on ? "show" : "hide"]();
    listing = on;
  }

  function render() {
    list(listed.open);
    if (!printed.open) return;
    const reply = line.get("line/");
    if (drawn !== (reply ?? line.problem)) fill(sheets, reply?.sheets.map(drawing) ?? line.excuse);
    drawn = reply ?? line.problem;
  }

  return { element: h("div", { class: "stack" }, printed, listed), render, hide: () => list(false) };
}
