/** The simulator's own player and console, on the small station of the panels' labs. */

import { Console } from "../../simulator/console.js";
import { Mimic } from "../../simulator/mimic.js";
import { clockTime, Player } from "../../simulator/player.js";
import { segments } from "../../simulator/segments.js";
import { problemLine, statusLine } from "../../simulator/status.js";
import { button } from "../../workspace/controls.js";
import { eachFrame, h, patch } from "../../workspace/elements.js";
import { toast } from "../../workspace/toast.js";
import { t } from "../../workspace/wording.js";
import { notLoaded } from "../loading.js";

/** @import { Style } from "../../simulator/types.js" */
/** @import { Child } from "../../workspace/elements.js" */
/** @import { Bench } from "../types.js" */

const LIMITS = { seconds: 3600, commands: 500, span: 590 };
/** @type {[number, string][]} */
const SPEEDS = [1, 5, 20].map((speed) => [speed, `×${speed}`]);

export class RigDesk {
  /** @type {any} The latest. */
  reply = null;
  #bar = h("div", { class: "simulator-bar" });
  #status = h("div", { class: "simulator-status" });
  #frame = 0;
  #refresh = eachFrame(() => this.#render());

  /**
   * @param {Bench} bench
   * @param {Style} style
   * @param {() => Child[]} more Renders the lab's own parts, and gives its buttons.
   */
  constructor(bench, style, more) {
    this.more = more;
    const derive = async (/** @type {string} */ _path, /** @type {any} */ { commands, since, until }) => {
      this.reply = await bench.run({ commands, start: since, until });
      if (!this.console.layout) this.console.draw(this.reply.layout);
      return this.reply;
    };
    this.player = new Player({ derive, toast }, this.#refresh, LIMITS);
    /** @type {Console} */
    this.console = new Console(this.player, style, this.#refresh);
    const { display, board, controls, log, selection } = this.console;
    this.lower = h("div", { class: "simulator-desk" }, controls, log.element);
    const onkeydown = (/** @type {KeyboardEvent} */ event) =>
      event.key === "Escape" && this.#set(() => selection.clear());
    const parts = [this.#bar, display, board, this.#status, this.lower];
    this.element = h("div", { class: "simulator panel-rig", "data-style": style, onkeydown }, parts);
  }

  /** @param {import("../../simulator/types.js").Command[]} [commands] */
  start(commands = []) {
    this.console.selection.reset();
    this.player.start({ tables: "derived" }, commands);
  }

  show = () => {
    let last = performance.now();
    const tick = (/** @type {number} */ now) => {
      this.player.tick(Math.max(now - last, 0) / 1000);
      last = now;
      this.console.mimic.move(this.player.vehicles);
      this.#frame = requestAnimationFrame(tick);
    };
    this.hide();
    this.#frame = requestAnimationFrame(tick);
  };

  hide = () => cancelAnimationFrame(this.#frame);

  /** @param {() => unknown} change */
  #set(change) {
    change();
    this.#refresh();
  }

  #render() {
    const { player } = this;
    const { layout, selection } = this.console;
    const pause = () => this.#set(() => (player.playing = !player.playing));
    this.element.setAttribute("aria-busy", String(!player.problem && (!layout || player.waiting)));
    this.console.render(selection.style === "relay");
    patch(
      this.#bar,
      button(player.playing ? t("Pause the clock") : t("Start the clock"), pause, { name: "pause" }),
      h("time", { class: "clock" }, clockTime(player.now)),
      segments(t("The clock's speed"), SPEEDS, player.speed, (speed) => this.#set(() => (player.speed = speed))),
      button(t("From the beginning"), () => this.start(), { name: "restart" }),
      this.more(),
    );
    const { problem } = player;
    patch(this.#status, problem ? problemLine(problem, () => player.retry()) : statusLine(player, layout, selection));
  }
}

/** @param {Style} style Before the run the server may keep the rig shut, so the bare station is a file. */
export function stationSketch(style) {
  /** @type {any} */
  const state = { sections: {}, lit: {}, switches: {}, locked: [], signals: {}, lines: {}, local: [] };
  const mimic = new Mimic(
    () => {},
    () => mimic.paint(state, null, []),
  );
  const element = h("div", { class: "simulator-display", "data-style": style, inert: true }, mimic.element);
  fetch(new URL("station.json", import.meta.url))
    .then((reply) => reply.json())
    .then((layout) => {
      for (const { id } of layout.lines) state.lines[id] = { arriving: true };
      mimic.buttons = style === "relay";
      mimic.draw(layout);
      mimic.paint(state, null, []);
    })
    .catch(() => element.replaceWith(notLoaded()));
  return h("div", { class: "simulator panel-sketch" }, element);
}
