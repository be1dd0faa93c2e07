/** The simulator's step: the display, its controls, the log, the proof and the drills. */

import { button, iconButton } from "../workspace/controls.js";
import { clamp } from "../workspace/drawing/geometry.js";
import { eachFrame, h, patch } from "../workspace/elements.js";
import { allows, helpWith, withheld } from "../workspace/help.js";
import { comesFrom } from "../workspace/plan/keyboard.js";
import { nextStepLink } from "../workspace/steps/list.js";
import { messageOf } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { Console } from "./console.js";
import { Drills } from "./drills.js";
import { clockTime, Player, SPEEDS } from "./player.js";
import { Proving } from "./proving.js";
import { takeRequest } from "./requests.js";
import { segments } from "./segments.js";
import { problemLine, statusLine } from "./status.js";
import { keepStyle, keptStyle } from "./style.js";

/** @import { Saving } from "../workspace/keeping/saving.js" */
/** @import { Panel, Workspace } from "../workspace/types.js" */
/** @import { Accident, Command, Source, Style } from "./types.js" */

const INPUTS = ["station", "automatic", "assignment", "norms", "answers"];
const ZOOM_STEP = 1.25;

/** @type {(workspace: Workspace, saving: Saving) => Panel} */
export const simulatorPanel = (workspace, saving) => new Simulator(workspace, saving);

class Simulator {
  #problem = "";
  #open = false;
  #frame = 0;
  /** @type {"proof" | "drills"} */
  #tab = "proof";
  /** @type {unknown[]} The parts of the document that the run is on. */
  #inputs = [];
  #refresh = eachFrame(() => this.#render());
  #bar = h("div", { class: "simulator-bar" });
  #status = h("div", { class: "simulator-status" });
  #tabs = h("section", { class: "tabs" });
  #closed = h("section", { class: "card stack simulator-closed" });
  #desk = h("div", { class: "simulator-desk" });
  #whole = h("div", { class: "simulator" });
  #console;
  element = h("div", { class: "simulator-step" }, this.#whole, this.#closed);

  /**
   * @param {Workspace} workspace
   * @param {Saving} saving
   */
  constructor(workspace, saving) {
    this.workspace = workspace;
    this.player = new Player(workspace, this.#refresh);
    this.#console = new Console(this.player, keptStyle(), this.#refresh);
    const { display, board, controls, log, timing } = this.#console;
    this.#desk.append(controls, log.element, this.#tabs, timing);
    this.#whole.append(this.#bar, display, board, this.#status, this.#desk);
    this.drills = new Drills(this.player, (source, commands) => this.#start(source, commands));
    this.proving = new Proving(saving, {
      changed: this.#refresh,
      finished: () => this.#tickStep(),
      play: (source, proof) => this.#start(source, proof.steps, proof.accident),
    });
    workspace.store.on("view", () => this.#open && this.#follow());
    document.addEventListener("keydown", (event) => this.#open && this.#key(event));
  }

  show() {
    this.#open = true;
    const cell = takeRequest();
    this.#follow();
    if (cell) {
      this.#tab = "proof";
      this.proving.prove({ tables: "own", cell });
    }
    let last = performance.now();
    const tick = (/** @type {number} */ now) => {
      this.player.tick(Math.max(now - last, 0) / 1000);
      last = now;
      this.#console.mimic.move(this.player.vehicles);
      this.#frame = requestAnimationFrame(tick);
    };
    this.#frame = requestAnimationFrame(tick);
  }

  hide() {
    this.#open = false;
    cancelAnimationFrame(this.#frame);
  }

  /** A run and a verdict last only while the plan and the tables are the same. */
  #follow() {
    const { settled } = this.workspace.store;
    const inputs = [...INPUTS.map((part) => settled[part]), helpWith("proof"), helpWith("tables")];
    this.#refresh();
    if (this.#inputs.length && !this.#problem && inputs.every((part, index) => part === this.#inputs[index])) return;
    this.#inputs = inputs;
    this.#console.draw(null);
    if (allows("proof", "where")) this.#start({ tables: "own" });
    if (allows("proof", "that")) this.proving.recall();
  }

  /**
   * @param {Source} source
   * @param {Command[]} [commands]
   * @param {Accident | null} [accident] What the commands lead to.
   */
  async #start(source, commands, accident) {
    const inputs = this.#inputs;
    const fresh = !this.#console.layout;
    this.#console.selection.reset();
    this.player.start(source, commands, accident?.time);
    if (commands?.length) this.player.speed = clamp(this.player.speed, 5, 20);
    const superseded = () => inputs !== this.#inputs || source !== this.player.source;
    try {
      const layout = await this.workspace.derive("panel/", { tables: source.tables, cell: source.cell });
      if (superseded()) return;
      this.#console.layout = layout;
      this.#problem = "";
    } catch (error) {
      if (superseded()) return;
      this.#problem = messageOf(error);
    }
    this.#console.mimic.draw(this.#console.layout);
    // The corner of a station that is larger than the display is empty, so it opens at an entry signal.
    const entry = this.#console.layout?.signals.find(({ approach }) => this.#console.layout?.stretches[approach]?.line);
    const shown = accident?.at ?? (fresh && entry?.at);
    if (shown) this.#console.mimic.reveal(shown);
    this.#refresh();
  }

  async #tickStep() {
    const { store, derive } = this.workspace;
    const sent = store.doc;
    const view = await derive("plan/").catch(() => null);
    if (view && store.doc === sent) store.accept(view);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.key === "Escape") this.#console.selection.clear();
    else if (event.code === "Space" && !comesFrom(event, "button, select, input, summary, dialog")) {
      event.preventDefault();
      this.player.playing = !this.player.playing;
    }
    this.#refresh();
  }

  /** Where the course withholds the display. It may still give the proof's verdict. */
  #renderClosed() {
    patch(
      this.#closed,
      allows("proof", "that")
        ? [
            h("h2", {}, t("Proof")),
            withheld(t("Your course withholds the simulator, and gives only the verdict of the proof.")),
            ...this.proving.render({ tables: "own" }),
          ]
        : withheld(t("Your course withholds the simulator and the proof.")),
      h("div", { class: "actions", "data-key": "next" }, nextStepLink("simulator", this.workspace.store.view)),
    );
  }

  #render() {
    const open = allows("proof", "where");
    [this.#whole.hidden, this.#closed.hidden] = [!open, open];
    if (!open) return this.#renderClosed();
    const { player } = this;
    const { layout, selection } = this.#console;
    this.#whole.setAttribute("aria-busy", String(!this.#problem && !player.problem && (!layout || player.waiting)));
    patch(this.#bar, this.#controls());
    const problem = this.#problem || player.problem;
    const retry = () => (this.#problem ? this.#follow() : player.retry());
    patch(this.#status, problem ? problemLine(problem, retry) : statusLine(player, layout, selection));
    const timed = selection.style === "relay" && player.timing;
    this.#whole.classList.toggle("timed", timed);
    [this.#console.timing.hidden, this.#console.log.element.hidden, this.#tabs.hidden] = [!timed, timed, timed];
    this.#console.render(timed);
    if (!layout) return;
    const tabs = segments(
      t("Proof and drills"),
      [
        ["proof", t("Proof")],
        ["drills", t("Drills")],
      ],
      this.#tab,
      (tab) => this.#set(() => (this.#tab = tab)),
    );
    const content = this.#tab === "proof" ? this.proving.render(player.source) : this.drills.render(layout);
    const sources = h(
      "details",
      { class: "muted", "data-key": "sources" },
      h("summary", {}, t("What the interlocking obeys")),
      layout.sources.map((each) => h("p", {}, each)),
    );
    patch(
      this.#tabs,
      tabs,
      h("div", { class: "stack", "data-key": this.#tab }, content, this.#tab === "proof" && sources),
    );
  }

  /** @param {() => unknown} change */
  #set(change) {
    change();
    this.#refresh();
  }

  /** @param {Style} style */
  #restyle(style) {
    keepStyle(style);
    this.player.timing &&= style === "relay";
    this.#set(() => this.#console.restyle(style));
  }

  #toggleTiming() {
    this.player.timing = !this.player.timing;
    this.player.retry();
  }

  #controls() {
    const { player } = this;
    const { view } = this.workspace.store;
    const { tables, cell } = player.source;
    const { style } = this.#console.selection;
    const derives = allows("tables", "automatic");
    const own = !derives || tables === "derived" || !!this.#console.layout?.own_tables.length;
    const zoom = (/** @type {number} */ factor) => this.#set(() => this.#console.mimic.widen(factor));
    const pause = () => this.#set(() => (player.playing = !player.playing));
    return [
      iconButton(player.playing ? "pause" : "play", player.playing ? t("Pause (Space)") : t("Run (Space)"), pause, {
        name: "pause",
      }),
      h("time", { class: "clock" }, clockTime(player.now)),
      segments(
        t("Speed"),
        SPEEDS.map((speed) => [speed, `×${speed}`]),
        player.speed,
        (speed) => this.#set(() => (player.speed = speed)),
      ),
      button(t("Start again"), () => this.#start(cell ? { tables } : player.source), { name: "restart" }),
      button(t("Replay"), () => player.start(player.source, player.commands, player.accident?.time), {
        name: "replay",
        disabled: !player.commands.length,
      }),
      segments(
        t("Style of the panel"),
        [
          ["relay", t("Relay console")],
          ["workstation", t("Workstation")],
        ],
        style,
        (chosen) => this.#restyle(chosen),
      ),
      style === "relay" &&
        button(t("Relay diagram"), () => this.#toggleTiming(), { name: "timing", "aria-pressed": player.timing }),
      style === "relay" &&
        segments(
          t("Kind of route"),
          [
            ["train", t("Train")],
            ["shunt", t("Shunting")],
          ],
          this.#console.selection.shunting ? "shunt" : "train",
          (kind) => this.#set(() => (this.#console.selection.shunting = kind === "shunt")),
        ),
      own && derives
        ? segments(
            t("Tables"),
            [
              ["own", cell ? t("One mistake") : t("My tables")],
              ["derived", t("Derived")],
            ],
            tables,
            (chosen) => this.#start({ tables: chosen }),
          )
        : this.#console.layout && h("span", { class: "muted" }, own ? t("My tables") : t("Derived tables")),
      h(
        "div",
        { class: "zoom", "data-key": "zoom" },
        iconButton("minus", t("Narrower"), () => zoom(1 / ZOOM_STEP)),
        iconButton("plus", t("Wider"), () => zoom(ZOOM_STEP)),
      ),
      nextStepLink("simulator", view),
    ];
  }
}
