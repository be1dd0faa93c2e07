/** The log. The workstation has a view of current events, and an archive of the whole run that can be searched. */

import { button } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { logList } from "./lists.js";
import { segments } from "./segments.js";

/** @import { LogLine, Style } from "./types.js" */

const [PAGE, CURRENT_S] = [200, 300];
/** @type {[string, string[] | null][]} */
const FILTERS = [
  [t("All entries"), null],
  [t("The operator's commands"), ["command", "sealed", "critical"]],
  [t("Safety-critical commands"), ["sealed", "critical"]],
  [t("Refusals"), ["refused"]],
  [t("Alarms"), ["alarm", "accident"]],
];

export class EventLog {
  #head = h("div", { class: "log-head" });
  #list = h("ol", { class: "log", role: "log", tabindex: 0, "aria-label": t("Log") });
  #foot = h("div");
  element = h("section", { class: "event-log" }, this.#head, this.#list, this.#foot);
  #view = "current";
  #filter = 0;
  #sought = "";
  #most = PAGE;

  /** @param {() => void} refresh */
  constructor(refresh) {
    this.refresh = refresh;
  }

  /**
   * @param {LogLine[]} lines
   * @param {number} now
   * @param {Style} style
   */
  render(lines, now, style) {
    const view = style === "workstation" ? this.#view : "";
    const [kinds, sought] = [FILTERS[this.#filter]?.[1], this.#sought.trim().toLowerCase()];
    const shown = lines.filter(({ time, kind, text }) =>
      view === "archive"
        ? (!kinds || kinds.includes(kind)) && text.toLowerCase().includes(sought)
        : !view || now - time <= CURRENT_S,
    );
    patch(this.#head, h("h2", {}, t("Log")), view ? this.#controls() : []);
    patch(this.#list, logList(shown.slice(-this.#most)));
    const earlier = () => this.#set(() => (this.#most += PAGE));
    patch(
      this.#foot,
      shown.length > this.#most && button(t("Earlier entries"), earlier),
      !!view && !shown.length && h("p", { class: "muted" }, t("No entries in this view.")),
    );
  }

  #controls() {
    /** @type {[string, string][]} */
    const views = [
      ["current", t("Last 5 minutes")],
      ["archive", t("The archive")],
    ];
    const tabs = segments(t("View of the log"), views, this.#view, (view) => this.#set(() => (this.#view = view)));
    if (this.#view !== "archive") return [tabs];
    const onchange = (/** @type {{target: HTMLSelectElement}} */ { target }) =>
      this.#set(() => (this.#filter = target.selectedIndex));
    const oninput = (/** @type {{target: HTMLInputElement}} */ { target }) =>
      this.#set(() => (this.#sought = target.value));
    const options = FILTERS.map(([words], index) => h("option", { selected: index === this.#filter }, words));
    const search = t("Find in the log");
    return [
      tabs,
      h("select", { name: "kind", onchange, "aria-label": t("Kind of entry") }, options),
      h("input", { type: "search", value: this.#sought, oninput, placeholder: search, "aria-label": search }),
    ];
  }

  /** @param {() => unknown} change */
  #set(change) {
    change();
    this.refresh();
  }
}
