/** The ordinates: worked out with their sums, or filled in by hand. */

import { button } from "../workspace/controls.js";
import { findEntry } from "../workspace/drawing/entries.js";
import { h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { Exercise } from "./exercise.js";
import { isAutomatic, ORDINATE, ordinateSheet } from "./ordinate-sheet.js";

/** @import { Panel, Workspace } from "../workspace/types.js" */

/**
 * @param {Workspace} workspace
 * @returns {Panel}
 */
export function ordinatesPanel(workspace) {
  const { store, plan } = workspace;
  const said = h("p", { class: "sheet-said" });
  const turn = button("", byHandOrNot, { name: "by-hand" });
  const exercise = new Exercise(workspace, "ordinates", {
    sheet: ({ forms }) => ordinateSheet(workspace, forms?.ordinates ?? []),
    point(place, chosen) {
      const id = place && chosen && exercise.grid.sheet.rows[place.row];
      const listed = id && findEntry(store.doc.station, id);
      if (!listed) return;
      plan.select([listed.entry.id]);
      plan.reveal([listed.entry.at]);
    },
    drawn() {
      const automatic = isAutomatic(store);
      said.textContent = automatic
        ? t("Strilka works these out. A value that you type over one is kept, and the rest follow it.")
        : t("Any values that keep the rules are right. Start at the exit signals of the shortest track.");
      const { sheet } = exercise.grid;
      // With nothing typed there is nothing to check, and the sums need the room.
      exercise.side.hidden =
        automatic && !sheet.rows.some((id) => sheet.nature(id, ORDINATE) === "typed" && sheet.text(id, ORDINATE));
      turn.textContent = automatic ? t("Fill in by hand") : t("Work out the rest automatically");
      turn.hidden = !automatic && !store.view?.may_be_automatic.includes("ordinates");
    },
  });

  function byHandOrNot() {
    const automatic = isAutomatic(store);
    workspace.setAutomatic("ordinates", !automatic, { clear: automatic });
    if (!automatic) return;
    exercise.goTo(exercise.grid.sheet.rows[0] ?? "", ORDINATE);
    exercise.grid.element.focus();
  }

  const element = h(
    "section",
    { class: "answers", "aria-label": t("Ordinates") },
    h("div", { class: "sheet-bar" }, said, h("div", { class: "sheet-tools" }, turn)),
    exercise.grid.element,
    exercise.side,
  );
  return {
    element,
    show: () => exercise.show(),
    hide: () => exercise.hide(),
    visit: ({ objects }) => exercise.seek(exercise.table, objects[0] ?? null, ORDINATE),
  };
}
