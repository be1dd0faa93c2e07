/**
 * A rig's clock, with play, pause and speed. The server keeps no run, so the player asks for frames a little ahead of
 * its clock, and again after each command.
 *
 *     const player = new Player(bench, (frame, now) => patch(diagram, draw(frame, now)));
 *     button(label, () => player.command({ do: "press", target: "РБ" }));
 *     return { element: h("div", { class: "rig" }, diagram, player.controls), show: player.show, hide: player.hide };
 */

import { button } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";

/** @import { Bench, Command } from "./types.js" */

const LONGEST_RUN = 3600;
const MOST_COMMANDS = 500;
const AHEAD = 8; // seconds on the wall that one reply covers
const LONGEST_WINDOW = 590;
const LONGEST_TICK = 0.25; // a tab that was hidden goes on from where it was

export class Player {
  /** Seconds of the rig's time. */
  now = 0;
  speed = 1;
  /** @type {Command[]} */
  commands = [];
  /** @type {any} The latest reply, whole. */
  reply = null;
  controls = h("div", { class: "rig-clock", role: "group", "aria-label": t("The rig's clock") });
  #bench;
  #draw;
  #options;
  #playing;
  #shown = false;
  #covered = -1;
  #asking = false;
  #round = 0;
  #request = 0;
  #ticked = 0;
  /** @type {any} */
  #drawn = null;
  /** @type {Promise<unknown>} Commands are tried one at a time, so that a refused one can be taken back. */
  #queue = Promise.resolve();

  /**
   * @param {Pick<Bench, "run" | "fail">} bench
   * @param {(frame: any, now: number, next: any) => void} draw Given the last frame whose `at` has come, and the one
   *   after it, if any. It is called when the frame changes; with `smooth`, at every tick.
   * @param {{speeds?: number[], speed?: number, playing?: boolean, smooth?: boolean, length?: number, most?: number,
   *   commands?: Command[]}} [options] The clock stops at `length` seconds. Every run begins with `commands`, and takes
   *   at `most` so many.
   */
  constructor(bench, draw, options = {}) {
    this.#bench = bench;
    this.#draw = draw;
    this.#options = { speeds: [1, 2, 5, 10], smooth: false, length: LONGEST_RUN, most: MOST_COMMANDS, ...options };
    this.#playing = options.playing ?? true;
    this.speed = options.speed ?? 1;
    this.commands = [...(options.commands ?? [])];
    this.#render();
  }

  get playing() {
    return this.#playing;
  }

  show = () => {
    if (this.#shown) return;
    this.#shown = true;
    this.#ticked = performance.now();
    this.#request = requestAnimationFrame(this.#tick);
    if (!this.reply) this.refresh();
  };

  hide = () => {
    this.#shown = false;
    cancelAnimationFrame(this.#request);
  };

  /** @param {boolean} [playing] */
  play(playing = true) {
    this.#playing = playing;
    this.#render();
  }

  /**
   * It is given at the present moment. One that the server refuses is taken back, and the student is told why.
   * @param {Command} command
   */
  command(command) {
    this.#queue = this.#queue.then(async () => {
      if (this.commands.length >= this.#options.most)
        return this.#bench.fail(new Error(t("This run has had too many commands. Start it again.")));
      const timed = { ...command, at: this.now };
      this.commands = [...this.commands, timed];
      if (!(await this.refresh())) this.commands = this.commands.filter((each) => each !== timed);
    });
    return this.#queue;
  }

  /** @param {Command[]} [commands] What the new run begins with. */
  restart(commands = this.#options.commands ?? []) {
    this.now = 0;
    this.commands = [...commands];
    return this.refresh();
  }

  /** Asks again from the present moment, as after `bench.set`. The clock waits meanwhile. */
  refresh() {
    this.#covered = -1;
    return this.#ask();
  }

  async #ask() {
    const round = ++this.#round;
    const start = this.now;
    const until = Math.min(start + Math.min(AHEAD * Math.max(this.speed, 1), LONGEST_WINDOW), this.#options.length);
    this.#asking = true;
    try {
      const reply = await this.#bench.run({ commands: this.commands, start, until });
      if (round !== this.#round) return true;
      [this.reply, this.#covered, this.#asking] = [reply, until, false];
      this.#paint();
      return true;
    } catch (error) {
      if (round !== this.#round) return false;
      this.#asking = false;
      this.#bench.fail(error);
      const refusedCommand = /** @type {any} */ (error)?.status === 400 && this.commands.at(-1)?.at === start;
      if (!refusedCommand) this.play(false);
      return false;
    }
  }

  #tick = () => {
    this.#request = requestAnimationFrame(this.#tick);
    const time = performance.now();
    const passed = Math.min((time - this.#ticked) / 1000, LONGEST_TICK);
    this.#ticked = time;
    if (!this.#playing) return;
    const { length } = this.#options;
    if (this.#covered > this.now) {
      this.now = Math.min(this.now + passed * this.speed, this.#covered);
      this.#paint();
    }
    if (this.now >= length) this.play(false);
    else if (!this.#asking && this.#covered < length && this.#covered - this.now < (AHEAD * this.speed) / 4)
      this.#ask();
  };

  #paint() {
    /** @type {{at: number}[]} */
    const frames = this.reply.frames;
    const later = frames.findIndex(({ at }) => at > this.now + 1e-6);
    const index = later < 0 ? frames.length - 1 : Math.max(later - 1, 0);
    const frame = frames[index];
    if (frame && (frame !== this.#drawn || this.#options.smooth)) this.#draw(frame, this.now, frames[index + 1]);
    this.#drawn = frame;
    const clock = this.controls.querySelector("time");
    if (clock && clock.textContent !== this.#time) clock.textContent = this.#time;
  }

  get #time() {
    const tenths = Math.floor(this.now * 10);
    const seconds = String(Math.floor(tenths / 10) % 60).padStart(2, "0");
    return `${Math.floor(tenths / 600)}:${seconds}${formatNumber(0.5)[1]}${tenths % 10}`;
  }

  #render() {
    const toggle = () => {
      if (this.now >= this.#options.length) this.restart();
      this.play(!this.#playing);
    };
    const speeds = this.#options.speeds.map((speed) => {
      const onclick = () => {
        this.speed = speed;
        this.#render();
      };
      const attributes = { type: "button", "data-speed": speed, "aria-pressed": speed === this.speed, onclick };
      return h("button", attributes, `×${formatNumber(speed)}`);
    });
    patch(
      this.controls,
      button(this.#playing ? t("Pause the clock") : t("Start the clock"), toggle, { name: "play" }),
      h("time", {}, this.#time),
      h("div", { class: "segments", role: "group", "aria-label": t("The clock's speed") }, speeds),
      button(t("From the beginning"), () => this.restart(), { name: "restart" }),
    );
  }
}
