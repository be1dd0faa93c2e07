/** The rig of the numeric coded block: three signals, the station approach, and the change of direction. */

import { button } from "../../workspace/controls.js";
import { h, patch } from "../../workspace/elements.js";
import { t } from "../../workspace/wording.js";
import { SCOPE } from "../block/cabinet.js";
import { cabinets, singleLine } from "../block/diagrams.js";
import { Switchboard } from "../block/switchboard.js";
import { isOn } from "../block/wayside.js";

/** @import { Bench, Command, Situation } from "../types.js" */
/** @import { Reply } from "../block/types.js" */

export const styles = ["labs/circuit.css", "labs/coded-block.css"];

const SLOW = 0.2;

/** @param {Situation} situation */
export function sketch({ settings }) {
  const posts = [7, 5, 3].map((number) => ({
    name: String(number),
    occupied: settings.occupied.includes(number),
    faults: [
      ...(settings.red_lamp_out.includes(number) ? ["red-lamp"] : []),
      ...(settings.broken_rail.includes(number) ? ["broken-rail"] : []),
    ],
  }));
  return cabinets(posts, { moment: 0, window: 1 });
}

class Rig {
  /** @type {"signals" | "approach" | "line"} */
  #experiment = "signals";
  /** @type {Reply | null} */
  #reply = null;
  /** In hundredths of a second. */
  #moment = 0;
  #speed = matchMedia("(prefers-reduced-motion)").matches ? 0 : 1;
  #frame = 0;
  /** Which pulses were on when the diagram was drawn. */
  #drawn = "";
  /** Runs go one at a time, as each begins from the direction that the last one left. */
  #queue = Promise.resolve();
  #bar = h("div", { class: "rig-controls block-bar" });
  #switches = h("div", { class: "block-switches" });
  #diagram = h("div");
  #note = h("p", { role: "status" });
  element = h("div", { class: "rig" }, this.#bar, this.#switches, this.#diagram, this.#note);

  /** @param {Bench} bench */
  constructor(bench) {
    this.bench = bench;
    this.board = new Switchboard(bench, (press) => this.#run(press));
  }

  show() {
    if (!this.#reply) this.#run();
    let last = performance.now();
    const tick = () => {
      const now = performance.now();
      this.#moment = (this.#moment + ((now - last) / 10) * this.#speed) % (this.#reply?.window ?? 1);
      last = now;
      this.#draw();
      this.#frame = requestAnimationFrame(tick);
    };
    this.hide();
    tick();
  }

  hide() {
    cancelAnimationFrame(this.#frame);
  }

  /** @param {Command} [press] */
  #run(press) {
    this.#queue = this.#queue.then(async () => {
      try {
        const wasOpen = this.board.exitOpen;
        /** @type {Reply} */
        const reply = await this.bench.run({ commands: [...this.board.commands, ...(press ? [press] : [])] });
        this.#reply = reply;
        this.board.direction = reply.line.odd ? "odd" : "even";
        if (this.board.exitOpen === wasOpen) this.board.exitOpen = reply.line.exit_open;
        this.#render();
      } catch (error) {
        this.bench.fail(error);
      }
    });
  }

  #render() {
    if (!this.#reply) return;
    /** @type {<T>(label: string, options: [T, string][], chosen: T, choose: (value: T) => void) => HTMLElement} */
    const segments = (label, options, chosen, choose) => {
      const buttons = options.map(([value, words]) => {
        const press = () => {
          choose(value);
          this.#render();
        };
        return button(words, press, { name: `show-${value}`, "aria-pressed": value === chosen });
      });
      return h("div", { class: "actions", role: "group", "aria-label": label }, buttons);
    };
    /** @type {["signals" | "approach" | "line", string][]} */
    const experiments = [
      ["signals", t("Three signals")],
      ["approach", t("Station approach")],
      ["line", t("Change of direction")],
    ];
    /** @type {[number, string][]} */
    const speeds = [
      [1, t("Real time")],
      [SLOW, t("Slow motion")],
      [0, t("Freeze the pulses")],
    ];
    patch(
      this.#bar,
      segments(t("Experiment"), experiments, this.#experiment, (each) => (this.#experiment = each)),
      segments(t("Speed of the pulses"), speeds, this.#speed, (each) => (this.#speed = each)),
    );
    this.#switches.dataset.experiment = this.#experiment;
    patch(this.#switches, this.board[this.#experiment](this.#reply));
    const { message, refused } = this.#reply.line;
    const general = t(
      "Each trace spans 10 s. The pulses' durations, a failed joint's effect and the entry signal's codes are general practice.",
    );
    const hint = t("A station that wants to send a train against the direction presses ОН.");
    this.#note.className = this.#experiment === "line" && refused ? "notice" : "muted";
    patch(this.#note, this.#experiment === "line" ? (message ?? hint) : general);
    this.#drawn = "";
    this.#draw();
  }

  #draw() {
    if (!this.#reply) return;
    const [{ window, lights, signals, ahead, approach, line }, moment] = [this.#reply, this.#moment];
    const posts = { signals, approach: approach.signals, line: line.sections }[this.#experiment];
    const last = { signals: ahead, approach: approach.entry.sent, line: line.ahead }[this.#experiment];
    const on = [last, ...posts.flatMap((post) => [post.heard, post.sent])].map((each) => isOn(each, moment)).join();
    if (on !== this.#drawn) {
      const entry = this.#experiment === "approach" ? approach.entry : undefined;
      const view = { moment, window, names: lights, entry, ahead: last };
      patch(this.#diagram, this.#experiment === "line" ? singleLine(line, moment) : cabinets(posts, view));
      this.#drawn = on;
    }
    for (const sweep of this.#diagram.querySelectorAll(".sweep"))
      sweep.setAttribute("transform", `translate(${((moment / window) * SCOPE.width).toFixed(1)})`);
  }
}

/** @param {Bench} bench */
export const rig = (bench) => new Rig(bench);
