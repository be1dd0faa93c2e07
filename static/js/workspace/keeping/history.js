import { call } from "../api.js";
import { button } from "../controls.js";
import { openDialog } from "../dialog.js";
import { h } from "../elements.js";
import { setup } from "../setup.js";
import { messageOf, offerUndo } from "../toast.js";
import { t } from "../wording.js";

/** @import { Saving } from "./saving.js" */
/** @typedef {{id: number, revision: number, saved: string, kind: string, counts: Record<string, number>}} Revision */

const times = new Intl.DateTimeFormat(setup.language === "en" ? "en-GB" : setup.language, {
  dateStyle: "medium",
  timeStyle: "medium",
});

/** @type {Record<string, string>} */
const KINDS = { created: t("Created"), restored: t("Restored"), "set-aside": t("Set aside from another tab") };
const COUNTED = { switches: t("Switches"), signals: t("Signals"), joints: t("Joints"), answers: t("Table cells") };

/** @param {Saving} saving */
export async function showHistory(saving) {
  await saving.flush();
  /** @type {Revision[]} */
  const revisions = await call("GET", "revisions/");
  const problem = h("p", { class: "notice error", role: "alert" });

  /** @param {Revision} version */
  const restore = async ({ id, saved }) => {
    try {
      await saving.flush();
      saving.take(await call("POST", `revisions/${id}/restore/`, { base_revision: saving.revision }));
      close();
      const message = t("The version of {time} is restored.", { time: times.format(new Date(saved)) });
      offerUndo(saving.store, message);
    } catch (error) {
      problem.textContent = messageOf(error);
    }
  };

  /** @param {Revision} version */
  const row = (version) => {
    const present = version.revision === saving.revision && version.kind !== "set-aside";
    return h(
      "tr",
      {},
      h("td", { class: "left" }, times.format(new Date(version.saved)), h("small", {}, KINDS[version.kind])),
      Object.keys(COUNTED).map((name) => h("td", {}, version.counts[name])),
      h("td", {}, present ? t("Open now") : button(t("Restore"), () => restore(version))),
    );
  };

  const heads = [t("When"), ...Object.values(COUNTED), ""].map((words) => h("th", { scope: "col" }, words));
  const close = openDialog(t("History"), [
    h("p", { class: "muted" }, t("Restoring a version loses nothing: the present one stays in this list.")),
    problem,
    h(
      "div",
      { class: "table-frame history" },
      h("table", {}, h("thead", {}, h("tr", {}, heads)), h("tbody", {}, revisions.map(row))),
    ),
  ]);
}
