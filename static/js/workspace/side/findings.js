/** The list of findings, and the one that is open with its rule. */

import { call } from "../api.js";
import { samePlan } from "../checking.js";
import { button, iconButton } from "../controls.js";
import { drawing, h } from "../elements.js";
import { allows, findingsNote } from "../help.js";
import { icon } from "../icons.js";
import { placeOf } from "../plan/layers.js";
import { same } from "../store.js";
import { SEVERITIES } from "../terms.js";
import { offerUndo, reporting, toast } from "../toast.js";
import { unbroken } from "../units.js";
import { plural, t } from "../wording.js";

/** @import { Editor } from "../plan/editor.js" */
/** @import { CourseStep, Finding } from "../types.js" */
/** @typedef {{svg: string, caption: string} | null} Picture */
/** @typedef {{explanation: string, wrong: Picture, right: Picture}} Rule */

const AT_FIRST = 60;
const NUMBERED_RULE = /^[A-Z]+\d/;
const STAND_IN = /\?\d/;

/** @type {(severity: Finding["severity"], count?: number) => HTMLElement} A shape and a word, as well as a colour. */
const severitySign = (severity, count) =>
  h(
    "span",
    { class: `severity ${severity}`, title: SEVERITIES[severity] },
    icon(severity),
    h("span", { class: "unseen" }, SEVERITIES[severity]),
    count,
  );

/** @type {(finding: Finding) => HTMLElement[]} */
export const findingText = ({ severity, rule, message }) => [
  severitySign(severity),
  h("span", {}, h("b", { class: "rule-id" }, NUMBERED_RULE.test(rule) ? `${rule} ` : ""), unbroken(message)),
];

export class Findings {
  /** @type {Finding | null} */
  open = null;
  /** @type {Finding[]} */
  listed = [];
  #limit = AT_FIRST;
  /** @type {CourseStep[]} */
  #steps = [];
  /** @type {Map<string, Rule>} */
  #rules = new Map();

  /**
   * @param {Editor} editor
   * @param {() => void} refresh
   */
  constructor(editor, refresh) {
    this.editor = editor;
    this.refresh = refresh;
  }

  /** @param {CourseStep[]} steps Whose findings are listed. Those that only follow from others come last. */
  update(steps) {
    const { view, doc, findings } = this.editor.store;
    this.#steps = steps;
    const own = doc.station?.lines.length ? (findings?.list ?? []).filter(({ step }) => steps.includes(step)) : [];
    this.listed = [...own.filter(({ cause }) => !cause), ...own.filter(({ cause }) => cause)];
    const { open } = this;
    const twin = (/** @type {Finding} */ each) =>
      each.rule === open?.rule &&
      each.key === open.key &&
      same(each.objects, open.objects) &&
      (each.objects.length > 0 || same(each.at, open.at));
    this.open = this.listed.find(twin) ?? null;
    // Before a step is begun everything in it is missing, and a mark for each would only hide the plan.
    const marked = this.listed.filter(({ cause, step }) => !cause && view?.steps[step] !== "not-started");
    this.editor.canvas.set({ findings: marked, open: this.open });
    this.refresh();
  }

  /** @param {Finding | null} finding */
  show(finding) {
    const { canvas, store } = this.editor;
    this.open = finding;
    canvas.set({ open: finding });
    this.refresh();
    if (!finding) return;
    const at = placeOf(finding);
    store.select([]);
    if (at) canvas.camera.closeIn(at);
    const path = `/api/v1/rules/${finding.rule}/?key=${encodeURIComponent(finding.key)}`;
    const keep = (/** @type {Rule} */ rule) => this.#rules.set(finding.rule + finding.key, rule) && this.refresh();
    // The finding is shown without its rule where that cannot be had.
    if (finding.rule && !this.#rules.has(finding.rule + finding.key)) call("GET", path).then(keep, () => {});
  }

  render() {
    return this.open ? this.#detail(this.open) : this.#list();
  }

  #list() {
    const { listed } = this;
    const { doc, view } = this.editor.store;
    const counts = /** @type {const} */ (["error", "warning", "advice"]).flatMap((severity) => {
      const count = listed.filter((each) => each.severity === severity).length;
      return count ? [severitySign(severity, count)] : [];
    });
    /** @param {Finding} finding */
    const item = (finding) =>
      h(
        "li",
        {},
        h(
          "button",
          {
            type: "button",
            class: `finding${finding.cause ? " consequence" : ""}`,
            "data-rule": finding.rule,
            "data-severity": finding.severity,
            onclick: () => this.show(finding),
            onpointerenter: () => this.editor.canvas.set({ open: finding }),
            onpointerleave: () => this.editor.canvas.set({ open: this.open }),
          },
          findingText(finding),
        ),
      );
    const rest = listed.length - this.#limit;
    const showAll = () => {
      this.#limit = Infinity;
      this.refresh();
    };
    const nothing = !doc.station?.lines.length
      ? h("p", { class: "muted" }, t("Mistakes will be listed here as you draw."))
      : view &&
        this.#steps.every((step) => allows(step, "that")) &&
        h("p", { class: "all-clear" }, icon("done"), t("No mistakes found in this step."));
    return h(
      "section",
      { class: "findings", "data-key": "list" },
      h("header", {}, h("h2", {}, t("Findings")), h("p", { class: "counts", role: "status" }, counts)),
      findingsNote(this.#steps),
      listed.some(({ message }) => STAND_IN.test(message)) &&
        h("p", { class: "muted stand-ins" }, t("?1, ?2… on the plan stand for what has no name yet.")),
      listed.length ? h("ul", {}, listed.slice(0, this.#limit).map(item)) : nothing,
      rest > 0 && button(plural("Show {n} more", "Show {n} more", rest), showAll, { class: "link" }),
    );
  }

  /** @param {Finding} finding */
  #detail(finding) {
    const { listed } = this;
    const index = listed.indexOf(finding);
    const rule = this.#rules.get(finding.rule + finding.key);
    const step = (/** @type {number} */ by) => () => this.show(listed.at((index + by) % listed.length) ?? null);
    /** @type {(picture: Picture | undefined, kind: "error" | "done", words: string) => HTMLElement | null} */
    const figure = (picture, kind, words) =>
      picture
        ? h(
            "figure",
            { class: kind, "data-key": picture.svg },
            h("figcaption", {}, icon(kind), h("span", {}, h("b", {}, words), ` ${picture.caption}`)),
            drawing(picture.svg),
          )
        : null;
    const back = () => {
      this.show(null);
      this.editor.canvas.fit();
    };
    return h(
      "section",
      { class: "findings open", "data-key": "detail" },
      h(
        "header",
        {},
        button(`← ${t("All findings")}`, back, { class: "link", name: "all-findings" }),
        h("span", { class: "muted" }, t("{number} of {count}", { number: index + 1, count: listed.length })),
        iconButton("back", t("Previous"), step(-1)),
        iconButton("forward", t("Next"), step(1)),
      ),
      h("p", { class: "finding", role: "status" }, findingText(finding)),
      findingsNote([finding.step]),
      finding.cause &&
        h("p", { class: "muted" }, t("This follows from another finding, and may go when that is fixed.")),
      finding.fix &&
        button(
          finding.fix,
          reporting(() => this.#fix(finding)),
          { class: "button primary fix", name: "fix" },
        ),
      rule &&
        h(
          "div",
          { class: "rule" },
          h("h3", {}, t("Rule {id}", { id: finding.rule })),
          h("p", {}, rule.explanation),
          figure(rule.wrong, "error", t("Wrong.")),
          figure(rule.right, "done", t("Right.")),
        ),
    );
  }

  /** @param {Finding} finding */
  async #fix(finding) {
    const { store } = this.editor;
    const { about = null, list = [] } = store.findings ?? {};
    const { station } = await call("POST", "fix/", { document: about, finding: list.indexOf(finding) });
    if (!samePlan(store.doc, about)) return toast(t("The plan has changed since. Try the fix again."));
    store.edit((doc) => Object.assign(doc, { station }));
    offerUndo(store, t("Fixed."));
  }
}
