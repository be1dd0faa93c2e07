/** The rig's switches. They hold no rules: each run is told how they stand. */

import { button, checkField, choiceField } from "../../workspace/controls.js";
import { h } from "../../workspace/elements.js";
import { t } from "../../workspace/wording.js";

/** @import { Child } from "../../workspace/elements.js" */
/** @import { Bench, Command } from "../types.js" */
/** @import { Post, Reply } from "./types.js" */

/** @type {Record<string, string>} These are the lab's settings, and the other faults are commands. */
const SETTINGS = { occupied: "occupied", "red-lamp": "red_lamp_out", "broken-rail": "broken_rail" };
const SWITCHES = ["occupied", "broken-rail", "red-lamp", "joint", "yellow-lamp", "steady-current", "green-lamp"];

export class Switchboard {
  /** @type {Command[]} */
  #thrown = [];
  #entry = "red";
  direction = "odd";
  exitOpen = false;

  /**
   * @param {Bench} bench
   * @param {(press?: Command) => void} run
   */
  constructor(bench, run) {
    this.bench = bench;
    this.run = run;
  }

  /** @returns {Command[]} */
  get commands() {
    const exit = this.exitOpen ? [{ do: "exit-open" }] : [];
    return [...this.#thrown, { do: "entry", value: this.#entry }, { do: "direction", value: this.direction }, ...exit];
  }

  /** @type {(reply: Reply) => Child[]} */
  signals = (reply) => reply.signals.map((post) => this.#group(reply, "fault", post, SWITCHES));

  /** @type {(reply: Reply) => Child[]} */
  approach = (reply) => {
    const choose = (/** @type {string} */ entry) => {
      this.#entry = entry;
      this.run();
    };
    return [
      ...reply.approach.signals.map((post, distant) =>
        this.#group(reply, "approach", post, distant ? [...SWITCHES, "line-wire", "flasher"] : SWITCHES),
      ),
      group(
        t("Entry signal Н"),
        choiceField(t("Aspect"), this.#entry, Object.entries(reply.entries), choose, { name: "entry" }),
      ),
    ];
  };

  /** @type {(reply: Reply) => Child[]} */
  line = (reply) => [
    this.#desk("odd", t("Station A")),
    ...reply.line.sections.map((post, index) =>
      this.#group(reply, "line", post, ["occupied", "broken-rail", ...(index === 1 ? ["line-wire"] : [])]),
    ),
    this.#desk("even", t("Station B")),
  ];

  /** @type {(way: string, name: string) => HTMLElement} */
  #desk(way, name) {
    const open = this.exitOpen && this.direction === way;
    const close = () => {
      this.exitOpen = false;
      this.run();
    };
    return group(
      name,
      button(t("ОН: change the direction"), () => this.run({ do: "turn" }), {
        name: `turn-${way}`,
        disabled: this.direction === way,
      }),
      open
        ? button(t("Close the exit signal"), close, { name: `exit-${way}` })
        : button(t("Open the exit signal"), () => this.run({ do: "open", value: way }), { name: `exit-${way}` }),
    );
  }

  /** @type {(reply: Reply, action: string, post: Post, switches: string[]) => HTMLElement} */
  #group({ faults }, action, { name: target }, switches) {
    const boxes = switches.map((value) => {
      const setting = action === "fault" ? SETTINGS[value] : undefined;
      /** @type {number[]} */
      const set = setting ? this.bench.settings[setting] : [];
      const same = (/** @type {Command} */ each) =>
        each.do === action && each.target === target && each.value === value;
      const toggle = (/** @type {boolean} */ on) => {
        if (setting) {
          const others = set.filter((each) => each !== Number(target));
          this.bench.set({ [setting]: on ? [...others, Number(target)].sort() : others });
        } else
          this.#thrown = [
            ...this.#thrown.filter((each) => !same(each)),
            ...(on ? [{ do: action, target, value }] : []),
          ];
        this.run();
      };
      const on = set.includes(Number(target)) || this.#thrown.some(same);
      return checkField(faults[value] ?? t("a train on the section"), on, toggle, { name: `${value}-${target}` });
    });
    return group(action === "line" ? `${target}П` : t("Signal {name} and section {name}П", { name: target }), ...boxes);
  }
}

/** @type {(name: string, ...controls: Child[]) => HTMLElement} */
const group = (name, ...controls) => h("fieldset", { "data-key": name }, h("legend", {}, name), h("div", {}, controls));
