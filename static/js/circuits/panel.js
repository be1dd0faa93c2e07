/** The tab of the track circuits of the student's own station and line. */

import { settingsForm } from "../labs/settings.js";
import { button, choiceField, fact } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { findingText } from "../workspace/side/findings.js";
import { card, part } from "../workspace/steps/page.js";
import { messageOf } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { circuitTable } from "./table.js";

/** @import { Doc, Panel, Workspace } from "../workspace/types.js" */
/** @import { Reply } from "./types.js" */

export const styles = ["circuits.css"];

/**
 * Sets a value below `circuits`; null removes it, and whatever is left empty.
 * @param {Record<string, any>} holder
 * @param {string[]} path
 * @param {unknown} value
 */
function put(holder, [key = "", ...rest], value) {
  if (rest.length) {
    holder[key] ??= {};
    put(holder[key], rest, value);
  } else holder[key] = value;
  if (rest.length ? !Object.keys(holder[key]).length : value === null) delete holder[key];
}

/** @param {Reply} reply */
function remarks({ counters, system, rows, judges_blocks }) {
  return [
    system && !judges_blocks && t("Your course withholds the margins of the blocks."),
    counters && t("The station has axle counters only, so its sections need no track circuits."),
    system === "semi-automatic" && t("Semi-automatic block needs no track circuits on the line."),
    system === "tone" && t("The tone block's frequency plan cuts the line into its circuits."),
    !system && t("The blocks will be listed once the line has its signals."),
    !counters && !rows.length && t("The station's sections will be listed once it has its joints."),
  ].map((words) => words && h("p", { class: "muted" }, words));
}

/**
 * @param {Workspace} workspace
 * @returns {Panel}
 */
export function panel(workspace) {
  const { store } = workspace;
  /** @type {Reply | null} */
  let reply = null;
  /** @type {Doc | null} */
  let asked = null;
  let [failure, opened] = ["", ""];

  /** @type {(path: string[], value: unknown) => void} */
  const set = (path, value) => void store.edit((doc) => put(doc, ["circuits", ...path], value));

  /** @param {() => void} refresh */
  async function ask(refresh) {
    const { doc } = store;
    if (asked === doc) return;
    asked = doc;
    try {
      const told = await workspace.derive("circuits/");
      if (asked === doc) [reply, failure] = [told, ""];
    } catch (error) {
      if (asked === doc) failure = messageOf(error);
    }
    refresh();
  }

  /** @param {Reply} told */
  function traction(told) {
    if (told.traction === "diesel") return fact(t("Kind of traction"), t("diesel traction"));
    /** @type {[string, string][]} */
    const options = [
      ["dc", t("direct current, 3 kV")],
      ["ac", t("alternating current, 25 kV, 50 Hz")],
    ];
    const current = store.doc.circuits?.current ?? told.traction;
    return choiceField(t("Electric traction"), current, options, (to) => set(["current"], to), { name: "current" });
  }

  /** @param {Reply} told */
  function findings(told) {
    const show = (/** @type {string | undefined} */ id) =>
      [...document.querySelectorAll(".circuit-table tr")]
        .find((row) => row.getAttribute("data-key") === id)
        ?.querySelector("select")
        ?.focus();
    const items = told.findings.map((each) => {
      const attributes = { type: "button", class: "finding", "data-rule": each.rule };
      return h(
        "li",
        {},
        h("button", { ...attributes, onclick: () => show(each.objects[0]) }, findingText(each)),
        each.cause && h("a", { href: "#line/spacing" }, t("This follows from the spacing of the signals.")),
      );
    });
    const rules = Object.entries(told.rules).filter(([id]) => told.findings.some(({ rule }) => rule === id));
    return (
      items.length > 0 &&
      card(
        t("Findings"),
        h("ul", { class: "plain" }, items),
        rules.map(([id, words]) => h("p", { class: "muted" }, h("b", {}, `${id}. `), words)),
      )
    );
  }

  /** @type {(told: Reply, refresh: () => void) => HTMLElement} */
  function figures(told, refresh) {
    const kind = told.kinds.find(({ key }) => key === opened);
    const { form, refusals } = kind ?? told.conditions;
    const path = kind ? ["apparatus", kind.key] : ["conditions"];
    const values = path.reduce((holder, key) => holder?.[key], store.doc.circuits) ?? {};
    /** @type {[string, string][]} */
    const options = [
      ["", t("every type")],
      ...told.kinds.map(({ key, title }) => /** @type {[string, string]} */ ([key, title])),
    ];
    const open = (/** @type {string} */ key) => {
      opened = key;
      refresh();
    };
    return card(
      t("Electrical figures"),
      choiceField(t("Figures for"), opened, options, open, { name: "figures" }),
      h(
        "div",
        { "data-key": opened },
        settingsForm(form, (name, value) => set([...path, name], value), { values, refusals }),
      ),
      Object.keys(values).length > 0 && button(t("Restore the default figures"), () => set(path, null)),
    );
  }

  /** @param {Reply} told */
  const limits = ({ kinds }) =>
    card(
      t("Greatest length that works"),
      kinds.map(({ title, greatest, stated }) =>
        fact(
          title,
          stated ? t("{greatest} m (norm: {stated})", { greatest, stated }) : t("{metres} m", { metres: greatest }),
        ),
      ),
    );

  return part(workspace, "circuits", (refresh) => ({
    inner: {
      show() {
        if (failure) asked = null;
      },
      hide() {},
    },
    render() {
      ask(refresh);
      const notice = failure && h("p", { class: "notice error", role: "alert" }, failure);
      if (!reply) return [notice || h("p", { class: "muted" }, t("Working it out…"))];
      const schedule = card(
        t("Track circuits"),
        traction(reply),
        remarks(reply),
        reply.departures && h("p", { class: "notice departures" }, reply.departures),
        reply.rows.length > 0 && [
          h(
            "p",
            { class: "muted" },
            t(
              "Each margin is for its mode's worst case, and must be at least 1. A section of two or more circuits is a cut section.",
            ),
          ),
          circuitTable(reply, (id, field, value) => set(["sections", id, field], value)),
        ],
      );
      const aside = h(
        "div",
        { class: "stack", "data-key": "aside" },
        findings(reply),
        limits(reply),
        figures(reply, refresh),
      );
      return [h("div", { class: "stack", "data-key": "main" }, notice, schedule), aside];
    },
  }));
}
