/** The line's level crossings: those of the line file, and those that the student adds. */

import { settingsForm } from "../labs/settings.js";
import { button, fact, textField } from "../workspace/controls.js";
import { drawing, fill, h, patch } from "../workspace/elements.js";
import { findingText } from "../workspace/side/findings.js";
import { Derived } from "../workspace/steps/derived.js";
import { card, part } from "../workspace/steps/page.js";
import { unbroken } from "../workspace/units.js";
import { t } from "../workspace/wording.js";
import { table, tenths } from "./table.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Workspace } from "../workspace/types.js" */
/** @import { Crossing, Entry, Reply, Section } from "./types.js" */

export const styles = ["crossings.css"];

const LEAST_PIXELS_A_MM = 3.6;

class Tab {
  #chosen = 0;
  #svg = "";
  #picture = h("div", {
    class: "crossings-drawing",
    tabindex: 0,
    role: "img",
    "aria-label": t("Crossings on the line"),
  });
  #key = h("p", { class: "muted" });
  drawn = h("section", { class: "card stack", hidden: true }, this.#picture, this.#key);
  details = h("div", { class: "crossings-details" });

  /**
   * @param {Workspace} workspace
   * @param {() => void} refresh
   */
  constructor(workspace, refresh) {
    this.store = workspace.store;
    this.refresh = refresh;
    /** @type {Derived<Reply>} */
    this.derived = new Derived(workspace, refresh);
    this.derived.inputs = ["block_system"];
  }

  /** @returns {{items?: Entry[], norms?: Record<string, any>}} */
  get #stored() {
    return this.store.doc.crossings ?? {};
  }

  /** @returns {Child[]} */
  render() {
    const reply = this.derived.get("crossings/");
    const ready = reply && !reply.needs ? reply : null;
    this.drawn.hidden = !ready;
    if (!ready) {
      patch(this.details);
      if (!reply?.needs) return [this.derived.excuse];
      const link = h("a", { class: "button primary", href: `#${reply.needs.step}` }, t("Go there"));
      return [card(t("Crossings on the line"), h("p", {}, reply.needs.message), h("p", {}, link))];
    }
    const chosen = ready.crossings[this.#chosen] ?? ready.crossings.at(-1);
    this.#draw(ready);
    patch(this.details, chosen && [this.#roadCard(ready, chosen), workingCard(chosen)], this.#normsCard(ready));
    return [this.#listCard(ready, chosen)];
  }

  /** @param {Reply} reply */
  #draw({ drawing: { svg, width, key }, crossings }) {
    this.#key.textContent = key;
    this.#key.hidden = !crossings.length;
    if (svg === this.#svg) return;
    this.#svg = svg;
    const picture = drawing(svg);
    picture.style.minWidth = `${width * LEAST_PIXELS_A_MM}px`;
    fill(this.#picture, picture);
  }

  /**
   * @param {Reply} reply
   * @param {Crossing | undefined} chosen
   */
  #listCard({ crossings, free_place, most }, chosen) {
    const add = () => {
      this.#chosen = crossings.length;
      this.#edit((items) => items.push({ at: free_place }));
    };
    const rows = crossings.map((each, index) => {
      const choose = () => {
        this.#chosen = index;
        this.refresh();
      };
      const cells = [each.place || "–", each.category, each.equipment, tenths(each.warning)];
      cells.push(inWords(each.sections.even), inWords(each.sections.odd), String(each.findings.length || "–"));
      return h(
        "tr",
        { "aria-current": each === chosen, onclick: choose },
        h("th", { scope: "row" }, button(each.name || t("Crossing {number}", { number: index + 1 }), choose)),
        cells.map((cell) => h("td", {}, cell)),
      );
    });
    const heads = [t("Level crossing"), t("Its place"), t("Category"), t("Its equipment"), t("Warning time, s")];
    heads.push(t("Even approach"), t("Odd approach"), t("Findings"));
    const full = (this.#stored.items?.length ?? 0) >= most;
    return h(
      "section",
      { class: "card stack crossings-list" },
      h(
        "header",
        {},
        h("h2", {}, t("Crossings on the line")),
        full && h("p", { class: "muted" }, t("A project holds at most {most} crossings.", { most })),
        button(t("Add a crossing"), add, { name: "add", class: "button primary", disabled: full }),
      ),
      rows.length
        ? table(t("Crossings on the line"), heads, rows)
        : h("p", {}, t("The line has no crossings. Add one, and it is calculated, drawn and worked in the trial run.")),
    );
  }

  /**
   * @param {Reply} reply
   * @param {Crossing} crossing
   */
  #roadCard({ road_form }, crossing) {
    const { item, of_line, place, name, refusals } = crossing;
    const entry = item === null ? undefined : this.#stored.items?.[item];
    /** @param {(entry: Entry) => unknown} change */
    const edit = (change) =>
      this.#edit((items) => {
        // The reply may be older than the entry that the last change made.
        let own = of_line ? items.find((each) => each.of_line && each.at === crossing.at) : undefined;
        own ??= item === null ? undefined : items[item];
        if (!own && of_line) {
          own = { of_line, at: crossing.at, name };
          items.push(own);
        }
        if (own) change(own);
      });
    const set = (/** @type {string} */ field, /** @type {unknown} */ value) =>
      edit((own) => Object.assign(own, { road: { ...own.road, [field]: value } }));
    const move = (/** @type {string | null} */ at) => edit((own) => Object.assign(own, { at }));
    const rename = (/** @type {string | null} */ text) => edit((own) => Object.assign(own, { name: text ?? "" }));
    const remove = () => this.#edit((items) => items.splice(item ?? items.length, 1));
    const typed = Object.entries(entry?.road ?? {}).filter(([, value]) => value !== null);
    return h(
      "section",
      { class: "card stack", "data-key": `road-${of_line ? place : item}` },
      h("h2", {}, crossing.called),
      of_line
        ? [fact(t("Its place"), place), h("p", { class: "muted" }, t("Its place and name are the line's own data."))]
        : [
            textField(t("Name of the crossing"), entry?.name, rename, { name: "name" }),
            textField(t("Its place"), typeof entry?.at === "string" ? entry.at : place, move, { name: "at" }),
          ],
      settingsForm(road_form, set, { values: { ...crossing.road, ...Object.fromEntries(typed) }, refusals }),
      entry &&
        h("p", {}, button(of_line ? t("Drop my changes") : t("Delete the crossing"), remove, { name: "remove" })),
    );
  }

  /** @param {Reply} reply */
  #normsCard({ norms }) {
    const set = (/** @type {string} */ name, /** @type {unknown} */ value) =>
      this.store.edit((doc) => {
        doc.crossings = { ...doc.crossings, norms: { ...doc.crossings?.norms, [name]: value } };
      });
    return card(
      t("Figures for all crossings"),
      h("p", { class: "muted" }, t("The highest speed holds wherever the line gives no speed limit.")),
      settingsForm(norms.form, set, { values: this.#stored.norms, refusals: norms.refusals }),
    );
  }

  /** @param {(items: Entry[]) => unknown} change */
  #edit(change) {
    this.store.edit((doc) => {
      const items = structuredClone(this.#stored.items ?? []);
      change(items);
      doc.crossings = { ...doc.crossings, items };
    });
  }
}

/** @param {Section | undefined} section */
function inWords(section) {
  if (!section) return "–";
  const figures = { length: Math.round(section.length), delay: section.delay };
  return section.delay ? t("{length} m, delay {delay} s", figures) : t("{length} m, no delay", figures);
}

/** @param {Crossing} crossing */
function workingCard({ working, findings }) {
  const found = findings.map((each) => h("li", { class: "finding" }, findingText(each)));
  const stages = working.map(({ title, lines }) => {
    const steps = lines.map((line) => h("li", {}, unbroken(line)));
    return h("div", { class: "crossing-stage" }, h("h3", {}, title), h("ol", {}, steps));
  });
  return card(t("The crossing's calculation"), found.length > 0 && h("ul", { class: "plain" }, found), stages);
}

/** @param {Workspace} workspace */
export const panel = (workspace) =>
  part(workspace, "crossings", (refresh) => {
    const tab = new Tab(workspace, refresh);
    return { render: () => tab.render(), below: [tab.drawn, tab.details] };
  });
