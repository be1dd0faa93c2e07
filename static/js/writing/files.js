/** The project's files, in every format that the server offers for it. */

import { call } from "../workspace/api.js";
import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { allows } from "../workspace/help.js";
import { icon } from "../workspace/icons.js";
import { download } from "../workspace/keeping/download.js";
import { findingText } from "../workspace/side/findings.js";
import { STEPS } from "../workspace/steps/list.js";
import { card } from "../workspace/steps/page.js";
import { messageOf, toast } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";

/** @import { Saving } from "../workspace/keeping/saving.js" */
/** @import { CourseStep } from "../workspace/types.js" */
/** @typedef {{name: string, title: string, format: string}} Offered */

const NOTE = "note.pdf";
/** The parts of a project that neither add a file nor take one away. */
const WRITTEN = ["note", "title", "name"];
/** @type {Offered} The one that needs no server. */
const PROJECT_FILE = { name: "project.json", title: t("Project file"), format: "JSON" };

/** @type {Record<string, string>} */
const USES = {
  note: t("PDF to print or send, DOCX to finish in Word."),
  tables: t("Every table of the note, for Excel."),
  design: t("The station's objects and tables, for other programs."),
  project: t("The project file holds all your work. Open it from the home page, here or on another server."),
};

/** @type {(file: Offered) => string} What the formats of one document share. */
const stem = ({ name }) => name.split(".")[0] ?? name;

export class FileList extends EventTarget {
  /** @type {Offered[]} */
  #offered = [PROJECT_FILE];
  #problem = "";
  #loading = false;
  /** @type {import("../workspace/types.js").Doc | null} What the list is about. */
  #listed = null;
  /** @type {Set<string>} */
  #making = new Set();
  /** @type {Map<string, string>} Why a download failed, by its name. */
  #failures = new Map();

  /** @param {Saving} saving */
  constructor(saving) {
    super();
    this.saving = saving;
  }

  get sheets() {
    return this.#offered.filter(({ format }) => format === "SVG");
  }

  async load() {
    const { doc } = this.saving.store;
    const alike = (/** @type {string} */ part) => WRITTEN.includes(part) || doc[part] === this.#listed?.[part];
    if (this.#loading || (this.#listed && Object.keys({ ...doc, ...this.#listed }).every(alike))) return;
    this.#loading = true;
    try {
      await this.saving.flush();
      this.#offered = await call("GET", "files/");
      this.#listed = doc;
      this.#problem = "";
    } catch (error) {
      this.#problem = messageOf(error);
    }
    this.#loading = false;
    this.#changed();
  }

  /** It stands over every tab, so it tells of a failure by itself. */
  mainButton() {
    const busy = this.#making.has(NOTE);
    const get = async () => {
      await this.#download(NOTE);
      const failure = this.#failures.get(NOTE);
      if (failure) toast(failure);
    };
    const label = busy ? t("Preparing…") : t("Download the note (PDF)");
    return button(label, get, { class: "button primary", name: NOTE, "aria-busy": busy });
  }

  /** @param {(name: string) => void} look Shows a sheet's file, or the note for "". */
  render(look) {
    const stems = [...new Set(this.#offered.map(stem))];
    const rows = stems.map((each) =>
      this.#row(
        this.#offered.filter((file) => stem(file) === each),
        look,
      ),
    );
    return [
      mistakes(this.saving.store),
      card(
        t("Files"),
        this.saving.store.view?.gives_answers === false &&
          h(
            "p",
            { class: "muted" },
            t("Your course withholds some help, and the files hold none of what it withholds."),
          ),
        this.#problem &&
          h(
            "p",
            { class: "notice error actions", role: "alert" },
            this.#problem,
            button(t("Try again"), () => this.load(), { class: "link" }),
          ),
        this.#loading && rows.length === 1 && h("p", { class: "muted" }, t("Preparing…")),
        rows,
      ),
    ];
  }

  /**
   * @param {Offered[]} formats Of one document.
   * @param {(name: string) => void} look
   */
  #row(formats, look) {
    const [first = PROJECT_FILE] = formats;
    const drawn = formats.find(({ format }) => format === "SVG");
    const use = drawn ? t("SVG for a browser, DXF for AutoCAD.") : USES[stem(first)];
    /** @param {Offered} file */
    const control = ({ name, format }) =>
      h(
        "button",
        {
          type: "button",
          class: "button",
          "data-file": name,
          "aria-label": t("Download: {title}, {format}", { title: first.title, format }),
          "aria-busy": this.#making.has(name),
          onclick: () => this.#download(name),
        },
        icon("download"),
        this.#making.has(name) ? t("Preparing…") : format,
      );
    const failures = formats.filter(({ name }) => this.#failures.has(name));
    return h(
      "div",
      { class: "file-row", "data-key": stem(first) },
      h("div", {}, h("h3", {}, first.title), h("p", { class: "muted" }, use)),
      (drawn || stem(first) === "note") &&
        button(t("View"), () => look(drawn?.name ?? ""), { class: "link", "data-view": stem(first) }),
      formats.map(control),
      failures.map(({ name, format }) =>
        h("p", { class: "notice error", role: "alert" }, `${format}: ${this.#failures.get(name)}`),
      ),
    );
  }

  /** @param {string} name */
  async #download(name) {
    if (this.#making.has(name)) return;
    this.#making.add(name);
    this.#failures.delete(name);
    this.#changed();
    await download(this.saving, name).catch((error) => this.#failures.set(name, messageOf(error)));
    this.#making.delete(name);
    this.#changed();
  }

  #changed() {
    this.dispatchEvent(new Event("change"));
  }
}

/** @param {import("../workspace/store.js").Store} store */
function mistakes(store) {
  const errors = store.view?.findings.filter(({ severity }) => severity === "error") ?? [];
  const steps = /** @type {CourseStep[]} */ ([...new Set(errors.map(({ step }) => step))]);
  if (!errors[0]) return null;
  const counted = errors.every(({ step }) => allows(step, "where"));
  const message = !counted
    ? t("The project still has errors. It can be exported as it is.")
    : plural(
        "The project still has {n} error. It can be exported as it is.",
        "The project still has {n} errors. It can be exported as it is.",
        errors.length,
      );
  return h(
    "div",
    { class: "notice error stack" },
    h("p", { class: "finding" }, findingText({ ...errors[0], rule: "project", message })),
    h(
      "p",
      { class: "actions" },
      steps.map((step) => h("a", { href: `#${step}` }, STEPS[step])),
    ),
  );
}
