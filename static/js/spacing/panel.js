import { fact } from "../workspace/controls.js";
import { drawing, fill, h } from "../workspace/elements.js";
import { Derived } from "../workspace/steps/derived.js";
import { derivedTables } from "../workspace/steps/derived-tables.js";
import { card, findingsCard, part } from "../workspace/steps/page.js";
import { t } from "../workspace/wording.js";

/** @import { Workspace } from "../workspace/types.js" */
/**
 * @typedef {{method_name: string, assigned_headway: number, headway: number | null, train_length: number, pairs: number,
 *   even: {signals: unknown[]}, odd: {signals: unknown[]}, sheets: string[]}} Spacing
 */

/** @param {Workspace} workspace */
export const spacingPanel = (workspace) =>
  part(workspace, "spacing", (refresh) => {
    /** @type {Derived<Spacing>} */
    const line = new Derived(workspace, refresh);
    const tables = derivedTables(workspace, "line", "block-signals");
    const sheets = h("div", { class: "sheets" });
    const listed = h("div", { class: "card" }, tables.element);
    /** @type {Spacing | null} */
    let drawn = null;
    const minutes = (/** @type {number | null} */ value) => (value ? t("{minutes} min", { minutes: value }) : "–");
    const render = () => {
      const spacing = line.get("line/");
      if (spacing !== drawn) fill(sheets, spacing?.sheets.map(drawing) ?? []);
      drawn = spacing;
      listed.hidden = !spacing;
      const findings = findingsCard(workspace.store.view?.findings, "line");
      if (!spacing) return [line.excuse, findings];
      const figures = [
        fact(t("Method"), spacing.method_name || "–"),
        fact(t("Assigned headway"), minutes(spacing.assigned_headway)),
        fact(t("Headway achieved"), minutes(spacing.headway)),
        fact(t("Train length"), t("{metres} m", { metres: spacing.train_length })),
        fact(t("Even block signals"), String(spacing.even.signals.length)),
        fact(t("Odd block signals"), String(spacing.odd.signals.length)),
      ];
      return [card(t("Block signals"), h("div", { class: "tiles" }, figures)), findings];
    };
    return { render, below: [sheets, listed], inner: tables };
  });
