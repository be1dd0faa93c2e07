/** The trial run: a packet of trains from the station over the line. The project keeps only its block system. */

import { button, choiceField, numberField } from "../workspace/controls.js";
import { drawing, fill, h, patch } from "../workspace/elements.js";
import { allows, withheld } from "../workspace/help.js";
import { Derived } from "../workspace/steps/derived.js";
import { card, part } from "../workspace/steps/page.js";
import { unbroken } from "../workspace/units.js";
import { t } from "../workspace/wording.js";
import { faultCard, systemCard } from "./block-system.js";
import { frequencyCard } from "./frequencies.js";
import { Playback } from "./playback.js";
import { minutes, restrictionsTable, signalsTable, waysTable } from "./tables.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Workspace } from "../workspace/types.js" */
/** @import { Injected, Reply, Restriction, Run } from "./types.js" */

const TRAINS = { min: 2, max: 10 };
const HEADWAYS = { min: 0.5, max: 120 };
const SOUND = { fault: null, fault_signal: null };
const SHORTER_BY = [0.5, 2, 4];

class Trial {
  /** @type {{way: string, trains: number, headway: number | null, around: number | null} & Injected} */
  #order = { way: "even", trains: 3, headway: null, around: null, ...SOUND, mended: 20 };
  /** @type {unknown[]} What the fault was chosen for. */
  #faulted = [];
  /** @type {Run | null} */
  #shown = null;
  playback = new Playback();
  #diagram = h("div", { class: "blocking-times" });
  #diagramNote = h("p", { class: "muted" });
  #headways = h("div", { class: "card stack" });
  #met = h("div", { class: "met" });
  #frequencies = h("div", { class: "met" });
  #diagramCard = card(t("Blocking-time diagram"), this.#diagram, this.#diagramNote);
  results = h(
    "div",
    { class: "packet-results", hidden: true },
    this.#frequencies,
    this.#diagramCard,
    this.#headways,
    this.#met,
  );

  /**
   * @param {Workspace} workspace
   * @param {() => void} refresh
   */
  constructor(workspace, refresh) {
    /** @type {Derived<Reply>} */
    this.derived = new Derived(workspace, refresh);
    this.derived.inputs.push("block_system");
    this.store = workspace.store;
    this.refresh = refresh;
  }

  /** @returns {Child[]} */
  render() {
    if (!allows("line", "where")) {
      this.#show(null);
      return [withheld(t("Your course withholds the trial run, as it shows where the signals are wrong."))];
    }
    const { block_system, blocks, line, assignment, traction, norms, station } = this.store.settled;
    const faulted = [block_system?.system, this.#order.way, blocks, line, assignment, traction, norms, station];
    // Another system, or other signals, may have no such fault.
    if (faulted.some((each, i) => each !== this.#faulted[i])) Object.assign(this.#order, SOUND);
    this.#faulted = faulted;
    const reply = this.derived.get("packet/", this.#order);
    const run = reply && !reply.needs ? reply : null;
    if (run !== this.#shown) this.#show(run);
    if (run) {
      const fault = faultCard(run, this.#order, (change) => this.#ask(change));
      return [this.#orderCard(run), verdictCard(run), fault, systemCard(run, this.store)];
    }
    if (!reply?.needs) return [this.derived.excuse];
    const link = h("a", { class: "button primary", href: `#${reply.needs.step}` }, t("Go there"));
    return [card(t("Nothing to run over yet"), h("p", { class: "needs" }, reply.needs.message), h("p", {}, link))];
  }

  /** @param {{way?: string, trains?: number, headway?: number | null, around?: number | null} & Partial<Injected>} change */
  #ask(change) {
    this.#order = { ...this.#order, ...change };
    this.refresh();
  }

  /** @param {Run} run */
  #orderCard(run) {
    const { way, trains, headway } = this.#order;
    const own = run.ways.find((each) => each.way === way);
    const calculated = own?.calculated ?? run.headway;
    /** @type {(name: string, label: string, value: number | null) => Child} */
    const quick = (name, label, value) =>
      (value === null || (value >= HEADWAYS.min && value <= HEADWAYS.max)) &&
      button(label, () => this.#ask({ headway: value }), { name, "data-key": name, "aria-pressed": value === headway });
    const shorter = (/** @type {number} */ by) => Math.round((calculated - by) * 100) / 100;
    return card(
      t("Packet of trains"),
      choiceField(
        t("Direction"),
        way,
        run.ways.map((each) => [each.way, each.title]),
        (chosen) => this.#ask({ way: chosen, around: null }),
        { name: "way" },
      ),
      numberField(t("Trains in the packet"), trains, (count) => this.#ask({ trains: count ?? trains }), {
        ...TRAINS,
        required: true,
        name: "trains",
      }),
      numberField(t("Headway of the run, min"), headway, (typed) => this.#ask({ headway: typed }), {
        ...HEADWAYS,
        whole: false,
        name: "headway",
        placeholder: t("{minutes}, as calculated", { minutes: minutes(calculated) }),
      }),
      h(
        "div",
        { class: "quick", role: "group", "aria-label": t("Headway of the run, min") },
        quick("calculated", t("As calculated"), null),
        own?.simulated && !own.agrees
          ? quick("simulated", t("As simulated"), Math.ceil(own.simulated * 100) / 100)
          : null,
        quick("assigned", t("As assigned"), run.assigned),
        SHORTER_BY.map((by) => quick(`shorter-${by}`, t("−{minutes} min", { minutes: by }), shorter(by))),
      ),
    );
  }

  /** @param {Run | null} run */
  #show(run) {
    this.#shown = run;
    this.results.hidden = !run;
    this.playback.load(run);
    if (!run) return;
    const { signals, diagram, restrictions } = run;
    const partial = diagram.last - diagram.first < signals.length - 1;
    const ends = { first: signals[diagram.first]?.called ?? "", last: signals[diagram.last]?.called ?? "" };
    patch(this.#frequencies, frequencyCard(run));
    fill(this.#diagram, drawing(diagram.svg));
    fill(
      this.#diagramNote,
      t(
        "A block is kept for a train from when it must be clear until its signal can open again. Stairs must not overlap.",
      ),
      partial &&
        ` ${t("Shown: from signal {first} to {last}. Choose a signal in the table to see another part.", ends)}`,
    );
    patch(
      this.#headways,
      h("h2", {}, t("Calculation and simulation")),
      waysTable(run),
      signalsTable(run, partial ? (around) => this.#ask({ around }) : null),
      h(
        "p",
        { class: "muted" },
        t("The critical signal is marked. Near the entry signal the formula has too few blocks, and gives no figure."),
      ),
    );
    const show = (/** @type {Restriction} */ { time, signal }) => {
      if (signal < diagram.first || signal >= diagram.last) this.#ask({ around: signal });
      // A moment before, while the signal still shows what the driver saw.
      this.playback.showAt(time - 0.02);
    };
    patch(this.#met, restrictions.length > 0 && card(t("Restrictive aspects met"), restrictionsTable(run, show)));
  }
}

/** @param {Run} run */
function verdictCard(run) {
  const [verdict, ...more] = run.outcome;
  const own = run.ways.find((each) => each.way === run.way);
  return card(
    t("What the run shows"),
    h(
      "p",
      { class: "packet-verdict", role: "status", "data-unhindered": String(run.unhindered) },
      h("strong", {}, unbroken(verdict ?? "")),
      unbroken(more.map((sentence) => ` ${sentence}`).join("")),
    ),
    h("p", { class: own?.agrees ? "agreement" : "agreement notice" }, unbroken(own?.message ?? "")),
    h("p", { class: run.from_station ? "origin muted" : "origin notice" }, unbroken(run.origin)),
  );
}

/** @param {Workspace} workspace */
export const packetPanel = (workspace) =>
  part(workspace, "packet", (refresh) => {
    const trial = new Trial(workspace, refresh);
    return {
      render: () => trial.render(),
      below: [trial.playback.element, trial.results],
      inner: { show() {}, hide: () => trial.playback.pause() },
    };
  });
