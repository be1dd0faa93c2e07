/** Has the server prove the tables, or one mistake in them, and shows what came of it. */

import { call } from "../workspace/api.js";
import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { allows, withheld } from "../workspace/help.js";
import { icon } from "../workspace/icons.js";
import { messageOf } from "../workspace/toast.js";
import { plural, t } from "../workspace/wording.js";

/** @import { Saving } from "../workspace/keeping/saving.js" */
/** @import { Job, Proof, Remark, Source } from "./types.js" */

const POLL_MS = 300;
const MOST_LISTED = 100;
/** @type {Record<string, [string, import("../workspace/icons.js").IconName]>} */
const VERDICTS = {
  safe: [t("Proved safe"), "done"],
  unsafe: [t("Not safe"), "error"],
  undecided: [t("Undecided"), "warning"],
};

export class Proving {
  /** @type {Job | null} */
  job = null;
  /** @type {Source} What the job is about. */
  source = { tables: "own" };
  problem = "";
  busy = false;
  #turn = 0;

  /**
   * @param {Saving} saving
   * @param {{changed: () => void, finished: () => void, play: (source: Source, proof: Proof) => void}} events
   */
  constructor(saving, events) {
    this.saving = saving;
    this.events = events;
  }

  /** The verdict that the tables have already, if they have not changed since. */
  recall() {
    return this.#follow({ tables: "own" }, async () => (await call("GET", "proofs/")).job);
  }

  /** @param {Source} source */
  async prove(source) {
    const asked = { tables: source.tables, cell: source.cell };
    if (!(await this.#follow(asked, () => call("POST", "proofs/", asked)))) return;
    const proof = this.job?.proof;
    if (source.cell && proof?.steps.length) this.events.play(asked, proof);
    this.events.finished();
  }

  /**
   * @param {Source} source
   * @param {() => Promise<Job | null>} begin
   * @returns {Promise<boolean>} False if something else has been asked for since.
   */
  async #follow(source, begin) {
    const turn = ++this.#turn;
    Object.assign(this, { source, job: null, problem: "", busy: true });
    this.events.changed();
    try {
      // A verdict belongs to a saved revision.
      await this.saving.flush();
      let job = await begin();
      while (turn === this.#turn) {
        this.job = job;
        if (!job || !["queued", "running"].includes(job.state)) break;
        this.events.changed();
        await new Promise((done) => setTimeout(done, POLL_MS));
        job = await call("GET", `proofs/${job.id}/`);
      }
    } catch (error) {
      if (turn === this.#turn) this.problem = messageOf(error);
    }
    if (turn !== this.#turn) return false;
    this.busy = false;
    this.events.changed();
    return true;
  }

  /** @param {Source} chosen The tables that the display is on. */
  render(chosen) {
    const { job } = this;
    if (this.busy) {
      const stop = () => job && call("DELETE", `proofs/${job.id}/`).catch(() => {});
      return [
        job && h("p", { role: "status" }, job.state === "queued" ? t("Waiting for its turn…") : t("Proving…")),
        h("progress", { max: 1, value: job?.progress || null, "aria-label": t("Proving…") }),
        job && h("div", { class: "actions" }, button(t("Stop the proof"), stop)),
      ];
    }
    const problem = this.problem || job?.problem;
    const proof = job?.proof;
    const start = button(t("Prove the tables"), () => this.prove({ tables: chosen.tables }), {
      class: "button primary",
      name: "prove",
    });
    return [
      problem && h("p", { class: "notice" }, problem),
      proof && job
        ? this.#verdict(proof, job)
        : h(
            "p",
            { class: "muted" },
            t(
              "The proof goes through every order of routes and movements. It either finds no accident, or shows you one.",
            ),
          ),
      (!proof || this.source.cell || this.source.tables !== chosen.tables) &&
        h("div", { class: "actions", "data-key": "prove" }, start),
    ].flat();
  }

  /**
   * @param {Proof} proof
   * @param {Job} job
   */
  #verdict(proof, job) {
    const harmless = this.source.cell && proof.verdict === "safe";
    const [words = "", symbol = "warning"] = harmless
      ? [t("No accident, but still a mistake")]
      : (VERDICTS[proof.verdict] ?? []);
    const show = button(t("Show me"), () => this.events.play(this.source, proof), {
      class: "button primary",
      name: "show",
    });
    const about =
      proof.own_tables.length || !allows("tables", "automatic")
        ? t("Your tables, revision {revision}.", { revision: job.revision })
        : t("The derived tables, revision {revision}.", { revision: job.revision });
    const said = (/** @type {Remark[]} */ remarks) => remarks.map(({ message }) => h("p", { class: "blame" }, message));
    return [
      h(
        "div",
        { class: "verdict", "data-verdict": harmless ? "harmless" : proof.verdict, role: "status" },
        icon(symbol),
        h("b", {}, words),
        proof.steps.length > 0 && show,
      ),
      ...(harmless ? said([...proof.harmless, ...proof.strict]) : [h("p", {}, proof.message), ...said(proof.blame)]),
      allows("proof", "where") &&
        !allows("proof", "answer") &&
        withheld(t("Your course withholds which cells are wrong.")),
      !harmless &&
        listed(proof.harmless, (n) =>
          plural("{n} mistake leads to no accident", "{n} mistakes lead to no accident", n),
        ),
      !harmless &&
        listed(proof.strict, (n) => plural("{n} cell is needlessly strict", "{n} cells are needlessly strict", n)),
      h(
        "p",
        { class: "muted" },
        this.source.cell ? t("This is about that one cell, with all the others right.") : about,
      ),
    ];
  }
}

/** @type {(remarks: Remark[], title: (n: number) => string) => HTMLElement | false} */
const listed = (remarks, title) =>
  remarks.length > 0 &&
  h(
    "details",
    { "data-key": title(0) },
    h("summary", {}, title(remarks.length)),
    h(
      "ul",
      {},
      remarks.slice(0, MOST_LISTED).map(({ message }) => h("li", {}, message)),
    ),
    remarks.length > MOST_LISTED &&
      h("p", { class: "muted" }, t("The first {most} are listed.", { most: MOST_LISTED })),
  );
