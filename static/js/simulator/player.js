/** Plays a run. The server works it out a little ahead of the clock, and again from the present after each command. */

import { messageOf } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";

/** @import { Workspace } from "../workspace/types.js" */
/** @import { Accident, Command, Frame, LogLine, Source, State, Vehicle } from "./types.js" */

export const SPEEDS = [1, 5, 20, 60];
const LIMITS = { seconds: 24 * 3600, commands: 2000, span: 1200 };
/** In real seconds. */
const [AHEAD, LONGEST_FRAME] = [12, 0.25];

export class Player {
  now = 0;
  speed = 5;
  playing = true;
  problem = "";
  /** Whether the frames are to hold the timing diagram. */
  timing = false;
  /** @type {Source} */
  source = { tables: "own" };
  /** @type {Command[]} */
  commands = [];
  /** @type {State | null} */
  state = null;
  /** @type {LogLine[]} */
  #log = [];
  /** @type {Frame[]} Those still to come. */
  #frames = [];
  /** @type {Accident | null} */
  #accident = null;
  #known = 0;
  #recordedUntil = 0;
  #vehiclesAt = 0;
  /** @type {object | null} The request whose reply is wanted. */
  #asked = null;

  /**
   * @param {Pick<Workspace, "derive" | "toast"> & Partial<Pick<Workspace, "store">>} workspace
   * @param {() => void} changed
   */
  constructor(workspace, changed, limits = LIMITS) {
    this.limits = limits;
    this.workspace = workspace;
    this.changed = changed;
  }

  get log() {
    const { accident } = this;
    const past = this.#log.filter(({ time }) => time <= this.now + 0.01);
    return accident ? [...past, { index: -1, time: accident.time, kind: "accident", text: accident.message }] : past;
  }

  get accident() {
    return this.#accident && this.now >= this.#accident.time ? this.#accident : null;
  }

  /** A recording's commands, or the accident that they lead to, are still to come. */
  get replaying() {
    return (this.commands.at(-1)?.at ?? 0) > this.now || this.#recordedUntil > this.now;
  }

  /** A command has been given, and its outcome has not come yet. */
  get waiting() {
    return this.#asked !== null && this.#known <= this.now;
  }

  /**
   * @param {Source} source
   * @param {Command[]} [commands]
   * @param {number} [until] When the recording ends, if that is after its last command.
   */
  start(source, commands = [], until = 0) {
    Object.assign(this, { source, commands, now: 0, playing: true, state: null });
    this.#recordedUntil = until;
    this.#log = [];
    this.#again();
  }

  /** @param {Command} command It takes the place of whatever a recording had still to do. */
  give(command) {
    if (this.accident) return this.workspace.toast(t("The run has ended in an accident. Start it again."));
    if (this.commands.length >= this.limits.commands)
      return this.workspace.toast(
        t("A run holds at most {most} commands. Start it again.", { most: this.limits.commands }),
      );
    this.now = Math.ceil(this.now * 10 - 1e-6) / 10;
    this.#recordedUntil = 0;
    const given = this.commands.filter(({ at = 0 }) => at <= this.now);
    this.commands = [...given, { ...command, at: this.now }];
    this.#again();
  }

  /** @param {number} seconds Of real time. */
  tick(seconds) {
    if (!this.playing || !this.state || this.accident) return;
    const before = this.now;
    const end = Math.min(this.#known, this.#accident?.time ?? this.limits.seconds);
    // The time allowed for a code is a person's, so it does not run fast.
    const speed = this.state.confirming ? 1 : this.speed;
    this.now = Math.max(before, Math.min(before + Math.min(seconds, LONGEST_FRAME) * speed, end));
    if (this.#catchUp() || Math.floor(before) !== Math.floor(this.now) || this.accident) this.changed();
    const short = this.#known - this.now < (this.speed * AHEAD) / 3 && this.#known < this.limits.seconds;
    if (short && !this.#asked && !this.#accident && !this.problem) this.#ask(this.#known);
  }

  retry() {
    this.#again();
  }

  /** @returns {Vehicle[]} Between two frames, each is on its way from one to the next. */
  get vehicles() {
    const next = this.#frames.find((frame) => frame.vehicles);
    const from = Math.max(this.#vehiclesAt, (next?.time ?? 0) - 1);
    const share = next && this.now > from ? (this.now - from) / (next.time - from) : 0;
    return (this.state?.vehicles ?? []).map((vehicle) => {
      const later = share > 0 && next?.vehicles?.find(({ number }) => number === vehicle.number);
      if (!later) return vehicle;
      const between = (/** @type {0 | 1} */ end) => vehicle.span[end] + (later.span[end] - vehicle.span[end]) * share;
      return { ...vehicle, span: [between(0), between(1)], stretches: [...vehicle.stretches, ...later.stretches] };
    });
  }

  #again() {
    this.#frames = [];
    this.#accident = null;
    this.#known = this.now;
    this.#ask(this.now);
    this.changed();
  }

  /** @param {number} since */
  async #ask(since) {
    const until = Math.min(Math.floor(since + Math.min(this.speed * AHEAD, this.limits.span)), this.limits.seconds);
    const asked = { ...this.source, commands: this.commands, since, until, timing: this.timing };
    this.#asked = asked;
    try {
      const reply = await this.workspace.derive("run/", asked);
      if (this.#asked !== asked) return;
      this.#frames.push(...reply.frames);
      this.#log = [...this.#log.filter(({ time }) => time < since), ...reply.log];
      this.#accident = reply.accident;
      this.#known = until;
      this.problem = "";
      this.#catchUp();
    } catch (error) {
      if (this.#asked !== asked) return;
      this.problem = messageOf(error);
    }
    this.#asked = null;
    this.changed();
  }

  #catchUp() {
    const due = this.#frames.filter(({ time }) => time <= this.now + 0.01);
    this.#frames.splice(0, due.length);
    for (const frame of due) {
      this.state = /** @type {State} */ ({ ...this.state, ...frame });
      if (frame.vehicles) this.#vehiclesAt = frame.time;
    }
    return due.length > 0;
  }
}

/** @param {number} seconds */
export function clockTime(seconds) {
  const whole = Math.max(Math.floor(seconds), 0);
  const parts = [Math.floor(whole / 60) % 60, whole % 60].map((part) => String(part).padStart(2, "0"));
  return [...(whole >= 3600 ? [Math.floor(whole / 3600)] : []), ...parts].join(":");
}
