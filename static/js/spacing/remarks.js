/** The column beside the drawing: the layout's figures, and either its findings or its working. */

import { call } from "../workspace/api.js";
import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { allows, findingsNote } from "../workspace/help.js";
import { icon } from "../workspace/icons.js";
import { findingText } from "../workspace/side/findings.js";
import { unbroken } from "../workspace/units.js";
import { plural, t } from "../workspace/wording.js";
import { excuse, Following } from "./following.js";
import { lineDraft, lineKey } from "./layout.js";
import { minutes, WAY_TITLES } from "./terms.js";

/** @import { Board } from "./board.js" */
/** @import { Layout } from "./layout.js" */
/** @import { LineFinding, Spacing, Stage } from "./types.js" */

const AT_FIRST = 30;

/** @type {(finding: LineFinding | null) => string} It outlasts the figures in the message, which a drag changes. */
const identity = (finding) =>
  finding ? `${finding.rule} ${finding.key} ${finding.objects.join(" ") || (finding.at ?? finding.message)}` : "";

export class Remarks {
  /** @type {"findings" | "working"} */
  #shown = "findings";
  #limit = AT_FIRST;
  /** @type {Map<string, string>} */
  #rules = new Map();

  /**
   * @param {Layout} layout
   * @param {Board} board
   */
  constructor(layout, board) {
    this.layout = layout;
    this.board = board;
    /** @type {Following<{stages: Stage[]}>} */
    this.working = new Following("spacing/working/", layout.refresh);
  }

  /** @param {Spacing} spacing */
  render(spacing) {
    const { layout } = this;
    const findings = layout.signals.reply?.findings ?? [];
    layout.finding = findings.find((each) => identity(each) === identity(layout.finding)) ?? null;
    /** @type {(shown: "findings" | "working", label: string) => HTMLElement} */
    const segment = (shown, label) => {
      const onclick = () => {
        [this.#shown, layout.stage, layout.finding] = [shown, null, null];
        layout.refresh();
      };
      return h("button", { type: "button", name: shown, "aria-pressed": this.#shown === shown, onclick }, label);
    };
    /** @type {(label: string, value: string, name: string, good?: boolean) => HTMLElement} */
    const figure = (label, value, name, good = true) =>
      h("p", { "data-figure": name, class: !good && "missed" }, h("strong", {}, value), h("span", {}, label));
    const heading = allows("line", "where") ? t("Findings: {count}", { count: findings.length }) : t("Findings");
    return [
      h(
        "div",
        { class: "figures" },
        figure(t("headway, min"), minutes(spacing.headway), "headway", spacing.meets_headway ?? true),
        figure(t("even + odd"), `${spacing.places.even.length} + ${spacing.places.odd.length}`, "signals"),
        figure(plural("site", "sites", spacing.sites), String(spacing.sites), "sites"),
        figure(plural("pair", "pairs", spacing.pairs), String(spacing.pairs), "pairs"),
      ),
      layout.givesAnswers
        ? h("div", { class: "segments" }, segment("findings", heading), segment("working", t("Step by step")))
        : h("h2", {}, heading),
      this.#shown === "working" && layout.givesAnswers ? this.#stages() : this.#findings(findings),
    ];
  }

  /** @param {LineFinding[]} findings */
  #findings(findings) {
    const { layout } = this;
    // The breaches of the signal in hand come first, so that they are seen on a long line too.
    const inHand = (/** @type {LineFinding} */ each) =>
      layout.store.dragging && each.severity !== "advice" && each.objects.includes(layout.selected ?? "");
    const listed = [...findings.filter(inHand), ...findings.filter((each) => !inHand(each))];
    const items = listed.slice(0, this.#limit).map((finding) => {
      const { rule, severity, cause } = finding;
      const open = finding === layout.finding;
      const attributes = { type: "button", "data-rule": rule, "data-severity": severity, "aria-expanded": open };
      const onclick = () => this.#open(open ? null : finding);
      return h(
        "li",
        {},
        h("button", { ...attributes, class: `finding${cause ? " consequence" : ""}`, onclick }, findingText(finding)),
        open &&
          !!this.#rules.get(rule) &&
          h("p", { class: "explanation" }, h("b", {}, t("Rule {id}", { id: rule }), ". "), this.#rules.get(rule)),
      );
    });
    const rest = findings.length - this.#limit;
    const showAll = () => {
      this.#limit = Infinity;
      layout.refresh();
    };
    return h(
      "div",
      { class: "listed", "data-key": "findings" },
      findingsNote(["line"]),
      items.length
        ? h("ul", { class: "line-findings" }, items)
        : allows("line", "that") && h("p", { class: "all-clear" }, icon("done"), t("No mistakes found in this step.")),
      rest > 0 && button(plural("Show {n} more", "Show {n} more", rest), showAll, { class: "link" }),
    );
  }

  /** @param {LineFinding | null} finding */
  #open(finding) {
    const { layout } = this;
    layout.finding = finding;
    layout.select(finding?.objects.find((id) => layout.find(id)?.post.kind === "block") ?? null);
    if (!finding) return;
    if (typeof finding.at === "number") this.board.reveal(finding.at);
    const { rule } = finding;
    /** @param {{explanation: string}} reply */
    const keep = ({ explanation }) => this.#rules.set(rule, explanation) && layout.refresh();
    // The finding is shown without its rule where that cannot be had.
    if (rule && !this.#rules.has(rule)) call("GET", `/api/v1/rules/${rule}/`).then(keep, () => {});
  }

  #stages() {
    const { layout, working } = this;
    const { doc, dragging } = layout.store;
    if (!dragging) working.follow({ key: [...lineKey(doc), doc.blocks, doc.automatic], body: lineDraft(doc) });
    const items = working.reply?.stages.flatMap((stage, index, all) => {
      const { key, way, title, lines } = stage;
      const open = layout.stage?.key === key && layout.stage.way === way;
      const onclick = () => this.#light(open ? null : stage);
      const head = { type: "button", "data-stage": key, "data-way": way, "aria-expanded": open, onclick };
      return [
        way && way !== all[index - 1]?.way && h("h3", {}, WAY_TITLES[way]),
        h(
          "div",
          { class: "stage-told", "data-key": `${key} ${way}` },
          h("button", head, h("b", {}, index + 1), title),
          open && lines.map((line) => h("p", {}, unbroken(line))),
        ),
      ];
    });
    return h(
      "div",
      { class: "listed", "data-key": "working", "aria-busy": dragging || !working.current },
      (!working.problem && items) || excuse(working),
    );
  }

  /** @param {Stage | null} stage */
  #light(stage) {
    const { layout } = this;
    layout.stage = stage;
    const [exit] = stage?.way && stage.key === "first-signals" ? layout.posts(stage.way) : [];
    if (exit) this.board.reveal(exit.at);
    this.board.frame.scrollIntoView({ block: "nearest" });
    layout.refresh();
  }
}
