/** The steps that work on the plan: the plan itself, the panel at its side and the dock under it. */

import { button, iconButton } from "./controls.js";
import { makeDock } from "./dock.js";
import { findEntry } from "./drawing/entries.js";
import { eachFrame, fill, h, patch } from "./elements.js";
import { pasteClip } from "./plan/commands.js";
import { listenToPointers } from "./plan/input.js";
import { comesFrom, listenToKeys, TYPING } from "./plan/keyboard.js";
import { toolbar, viewBar } from "./plan/toolbars.js";
import { trackTool } from "./plan/tools/draw.js";
import { TOOLS } from "./plan/tools/sets.js";
import { CARDS } from "./side/cards.js";
import { Findings } from "./side/findings.js";
import { inspector } from "./side/inspector.js";
import { chooseScan, layScan } from "./side/scan.js";
import { nextStepLink } from "./steps/list.js";
import { t } from "./wording.js";

/** @import { Checking } from "./checking.js" */
/** @import { Editor } from "./plan/editor.js" */
/** @import { CourseStep, LinkedPlace, Panel } from "./types.js" */

/** @type {Partial<Record<CourseStep, CourseStep[]>>} A step shows its own findings and those of what it builds on. */
const FINDINGS_OF = {
  plan: ["assignment", "plan"],
  signalling: ["assignment", "plan", "signalling"],
  ordinates: ["assignment", "plan", "signalling", "ordinates"],
};
/** @type {Record<string, import("./types.js").Box>} The pixels that the controls take at the plan's edges. */
const COVERED = { alone: [0, 70, 0, 44], docked: [80, 0, 0, 0] };

export class Bench {
  /** @type {CourseStep} */
  #step = "plan";
  #sideOpen = true;
  #controls = h("div", { class: "stage-controls" });
  #side = h("aside", { class: "side", "aria-label": t("Properties and findings") });
  #dock = makeDock();
  #refresh = eachFrame(() => this.#render());

  /**
   * @param {Editor} editor
   * @param {Checking} checking
   */
  constructor(editor, checking) {
    this.editor = editor;
    this.checking = checking;
    this.findings = new Findings(editor, this.#refresh);
    const { store, canvas } = editor;
    const voice = h("p", { class: "unseen", role: "status" });
    const stage = h("div", { class: "stage" }, this.#controls, canvas.element, canvas.legend, voice);
    this.element = h(
      "div",
      { class: "bench" },
      h("div", { class: "bench-main" }, stage, this.#dock.element),
      this.#side,
    );
    listenToPointers(editor);
    listenToKeys(editor, (words) => fill(voice, words));
    this.#takePictures(stage);
    editor.openFinding = (finding) => {
      this.#sideOpen = true;
      this.findings.show(finding);
    };
    for (const topic of /** @type {const} */ (["findings", "view"]))
      store.on(topic, () => this.findings.update(FINDINGS_OF[this.#step] ?? []));
    store.on("change", () => store.dragging || this.#refresh());
    store.on("selection", () => store.dragging || this.#refresh());
    editor.addEventListener("tool", this.#refresh);
    editor.addEventListener("rename", () => this.#focusName());
    checking.addEventListener("change", this.#refresh);
  }

  /**
   * @param {CourseStep} step
   * @param {Panel | undefined} docked
   */
  open(step, docked) {
    const { editor } = this;
    this.#step = step;
    editor.tools = TOOLS[step] ?? [];
    editor.use(step === "plan" && !editor.store.doc.station?.lines.length ? trackTool : undefined);
    editor.store.select([]);
    editor.canvas.set({ highlights: [] });
    editor.canvas.camera.covered = COVERED[docked ? "docked" : "alone"] ?? [0, 0, 0, 0];
    editor.canvas.tracksOnly = !!docked;
    this.#dock.element.hidden = !docked;
    fill(this.#dock.content, docked?.element);
    this.findings.open = null;
    this.findings.update(FINDINGS_OF[step] ?? []);
    this.#render();
    editor.canvas.fit();
  }

  /** @param {LinkedPlace} place The project may have changed since the link was made. */
  visit({ at, objects }) {
    const { control, canvas, store } = this.editor;
    control.select(objects.filter((id) => findEntry(store.doc.station, id)));
    if (at) canvas.camera.closeIn(at);
  }

  #render() {
    const { editor, checking } = this;
    const { store } = editor;
    const card = CARDS[this.#step];
    const toggleSide = () => {
      this.#sideOpen = !this.#sideOpen;
      this.#refresh();
    };
    patch(
      this.#controls,
      this.#dock.element.hidden && toolbar(editor),
      checking.problem &&
        h(
          "p",
          { class: "notice stale", role: "status", "data-key": "stale" },
          `${t("The plan is not being checked.")} ${checking.problem}`,
        ),
      !store.doc.station?.lines.length && !store.doc.scan && this.#welcome(),
      viewBar(editor, this.#refresh),
      card &&
        h(
          "div",
          { class: "floating side-switch", "data-key": "side" },
          iconButton("panel", t("Side panel"), toggleSide, { "aria-pressed": this.#sideOpen }),
        ),
    );
    this.#side.hidden = !card || !this.#sideOpen;
    if (!card) return;
    const top = inspector(editor) ?? (!this.findings.open && card(editor));
    patch(this.#side, top, this.findings.render(), h("footer", {}, nextStepLink(this.#step, store.view)));
  }

  #welcome() {
    const content =
      this.#step === "plan"
        ? [
            h("h2", {}, t("Drag across the grid to draw the main track")),
            h("p", {}, t("Then add loops and crossovers with the tools above. Switches appear by themselves.")),
            button(t("Trace over a picture…"), () => chooseScan(this.editor)),
          ]
        : [h("h2", {}, t("There is no station yet")), h("a", { class: "button", href: "#plan" }, t("Draw its plan"))];
    return h("div", { class: "welcome", "data-key": "welcome" }, content);
  }

  #focusName() {
    this.#sideOpen = true;
    this.#render();
    const field = this.#side.querySelector('.inspector input[type="text"]');
    if (field instanceof HTMLInputElement) {
      field.focus();
      field.select();
    }
  }

  /** @param {HTMLElement} stage A picture may be dropped on it or pasted; any other paste is of copied track. */
  #takePictures(stage) {
    const { editor } = this;
    const lay = (/** @type {DataTransfer | null} */ data) =>
      data?.files[0] && this.#step === "plan" && layScan(editor, data.files[0]);
    stage.addEventListener("dragover", (event) => event.preventDefault());
    stage.addEventListener("drop", (event) => {
      event.preventDefault();
      lay(event.dataTransfer);
    });
    document.addEventListener("paste", (event) => {
      if (!stage.isConnected || !editor.editable || comesFrom(event, `${TYPING}, .dock`)) return;
      if (!lay(event.clipboardData)) pasteClip(editor, editor.pointer?.at);
    });
  }
}
