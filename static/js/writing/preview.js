/** The pane that shows the note or one of its sheets, as they will be printed. */

import { button, choiceField, iconButton, numberField } from "../workspace/controls.js";
import { eachFrame, h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { NotePages } from "./note-pages.js";
import { SheetView } from "./sheet-view.js";

/** @import { FileList } from "./files.js" */
/** @import { Typesetting } from "./typesetting.js" */

export class Preview {
  /** The sheet's file, or "" for the note. */
  #shown = "";
  #head = h("div", { class: "preview-head" });
  #refresh = eachFrame(() => this.#render());
  #pages = new NotePages(this.#refresh);

  /**
   * @param {Typesetting} typesetting
   * @param {FileList} files
   */
  constructor(typesetting, files) {
    this.typesetting = typesetting;
    this.files = files;
    this.sheet = new SheetView(typesetting.saving, this.#refresh);
    const viewers = [this.#pages.viewer.element, this.sheet.viewer.element];
    this.element = h("section", { class: "note-preview", "aria-label": t("Preview") }, this.#head, viewers);
    files.addEventListener("change", this.#refresh);
    typesetting.addEventListener("change", () => {
      this.#pages.show(typesetting.edition);
      this.#refresh();
    });
  }

  /**
   * @param {string} section
   * @param {number} [passage] Going to one does not put a sheet away: the student may be describing it.
   */
  turnTo(section, passage) {
    if (passage === undefined) this.choose("");
    this.#pages.turnTo(section, passage);
  }

  /** @param {string} name */
  choose(name) {
    const file = this.files.sheets.find((each) => each.name === name);
    this.#shown = file?.name ?? "";
    if (file) this.sheet.show(file);
    this.#render();
  }

  /** On coming back to the step, when the sheet may be another. */
  resume() {
    this.choose(this.#shown);
  }

  async #again() {
    if (this.#shown) return this.choose(this.#shown);
    await this.typesetting.set();
    this.#pages.show(this.typesetting.edition, true);
  }

  #render() {
    const { typesetting, sheet } = this;
    const { viewer } = this.#shown ? sheet : this.#pages;
    const { busy, stale, problem } = this.#shown ? sheet : typesetting;
    const state = busy ? "busy" : problem ? "failed" : stale ? "stale" : "fresh";
    const status = { busy: t("Preparing…"), failed: "", stale: t("Out of date"), fresh: "" }[state];
    const edition = this.#shown ? null : typesetting.edition;
    /** @type {[string, string][]} */
    const choices = this.files.sheets.map(({ name, title }) => [name, title]);
    for (const each of [sheet.viewer, this.#pages.viewer]) each.element.hidden = each !== viewer;
    this.element.dataset.state = state;
    patch(
      this.#head,
      h(
        "div",
        { class: "preview-bar" },
        choiceField(t("Preview"), this.#shown, [["", t("Note")], ...choices], (name) => this.choose(name), {
          name: "shown",
        }),
        edition && this.#pager(edition.pages.length),
        h("span", { class: "preview-status muted" }, status),
        button(t("Refresh"), () => this.#again(), { name: "refresh" }),
        iconButton("minus", t("Zoom out"), () => viewer.step(-1), { name: "zoom-out", disabled: viewer.zoom === 1 }),
        iconButton("plus", t("Zoom in"), () => viewer.step(1), { name: "zoom-in", disabled: !viewer.canZoomIn }),
        iconButton("fit", t("Fit to the width"), () => viewer.zoomTo(1), { name: "fit" }),
      ),
      problem && h("p", { class: "notice error", role: "alert" }, problem),
      !!edition?.remarks.length &&
        h(
          "ul",
          { class: "notice remarks", tabindex: 0 },
          edition.remarks.map((remark) => h("li", {}, remark)),
        ),
    );
  }

  /** @param {number} count */
  #pager(count) {
    const range = { min: 1, max: count, required: true, name: "page" };
    const field = numberField(t("Page"), this.#pages.current, (number) => this.#pages.open(number ?? 1), range);
    return h("div", { class: "preview-pager" }, field, h("span", {}, t("of {count}", { count })));
  }
}
