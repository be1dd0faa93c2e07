/** The driver's desk, which the project's drive and the lab share: instruments, handle, valve key and log. */

import { button, checkField } from "../workspace/controls.js";
import { fill, h, patch, s } from "../workspace/elements.js";
import { unbroken } from "../workspace/units.js";
import { t } from "../workspace/wording.js";
import { ASPECTS, cabSignal, demand, speedometer } from "./instruments.js";
import { Whistle } from "./whistle.js";

/** @import { Player } from "../labs/player.js" */
/** @import { CabFrame, Entry } from "./types.js" */

const KMH = 3.6;
const whistle = new Whistle();
let sounding = false;

/** @type {(frame: CabFrame, now: number) => number} */
export const speedAt = (frame, now) => Math.max(frame.speed + frame.rate * KMH * (now - frame.at), 0);

const calls = (/** @type {CabFrame} */ { cab }) => cab.lamp || cab.whistle !== null;
const clock = (/** @type {number} */ at) => `${Math.floor(at / 60)}:${String(Math.floor(at % 60)).padStart(2, "0")}`;

export class Desk {
  #instruments = s("svg", { class: "cab-instruments", viewBox: "0 0 320 224", role: "img" });
  #lamps = h("div", { class: "cab-lamps" });
  #demand = h("p", { class: "cab-demand", role: "alert" });
  #log = h("ol", { class: "cab-log", tabindex: 0, "aria-label": t("Log of the run") });
  #logged = "";
  #drawnAt = 0;
  #holding = false;
  /** @type {AbortController | null} */
  #listening = null;

  /**
   * @param {Player} player
   * @param {HTMLElement} controls Those that set the speed.
   * @param {Record<string, () => void>} [keys] Further ones, by their codes.
   */
  constructor(player, controls, keys = {}) {
    this.player = player;
    this.keys = keys;
    const isEnter = (/** @type {KeyboardEvent} */ { code }) => code.endsWith("Enter");
    this.handle = h(
      "button",
      {
        type: "button",
        class: "cab-handle",
        name: "handle",
        onpointerdown: (event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          this.#hold(true);
        },
        onlostpointercapture: () => this.#hold(false),
        onkeydown: (event) => isEnter(event) && this.#hold(true),
        onkeyup: (event) => isEnter(event) && this.#hold(false),
      },
      h("strong", {}, t("Vigilance handle")),
      h("small", {}, t("or the space bar")),
    );
    const allow = (/** @type {boolean} */ on) => {
      sounding = on;
      whistle.allow(on);
      this.handle.focus(); // or the next space would switch it back
    };
    const key = button(t("Valve key"), () => player.command({ do: "key" }), { name: "key" });
    const others = h("div", { class: "stack" }, key, checkField(t("Sound"), sounding, allow, { name: "sound" }));
    this.element = h(
      "div",
      { class: "cab-desk" },
      this.#instruments,
      h(
        "div",
        { class: "cab-controls" },
        this.#lamps,
        this.#demand,
        h("div", { class: "cab-vigilance" }, this.handle, others),
        controls,
      ),
      this.#log,
    );
  }

  /** @param {Element} root Within it the space bar is the handle's, and Enter presses the buttons. */
  show(root) {
    this.#listening?.abort();
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    /** @param {KeyboardEvent} event */
    const onkey = (event) => {
      const { target, code, type } = event;
      if (code === "Space" && type === "keyup") this.#hold(false);
      if (!(target instanceof Element) || event.ctrlKey || event.altKey || event.metaKey) return;
      const own = root.contains(target) || !target.matches("button, a, summary, input, dialog *");
      if (!own || target.matches("select, textarea, input:not([type=range])")) return;
      if (code !== "Space" && (!this.keys[code] || target === this.#log)) return;
      event.preventDefault();
      if (type === "keydown" && !event.repeat) (this.keys[code] ?? (() => this.#hold(true)))();
    };
    addEventListener("keydown", onkey, { signal });
    addEventListener("keyup", onkey, { signal });
    addEventListener("blur", () => this.#hold(false), { signal });
    this.player.show();
  }

  hide() {
    this.#listening?.abort();
    this.#hold(false);
    this.player.hide();
  }

  /**
   * A quickened clock goes back to the start of a check and runs on in real time, or nobody could answer it.
   * @template {CabFrame} Shown
   * @param {Shown} frame
   * @returns {Shown} The one to draw, at the player's time.
   */
  catchCheck(frame) {
    const { player } = this;
    /** @type {Shown[]} */
    const passed = player.reply.frames.filter((/** @type {Shown} */ { at }) => at > this.#drawnAt && at <= player.now);
    const check = player.speed > 1 ? passed.find(calls) : undefined;
    if (check) {
      [player.now, player.speed] = [check.at, 1];
      player.play(player.playing);
    }
    this.#drawnAt = player.now;
    return check ?? frame;
  }

  /**
   * @param {CabFrame} frame
   * @param {number} top The speedometer's range.
   * @param {number} [limit] Of the track.
   */
  draw(frame, top, limit = Number.POSITIVE_INFINITY) {
    const { now, playing, reply } = this.player;
    const { cab } = frame;
    const [speed, lowest] = [speedAt(frame, now), Math.min(limit, cab.limit ?? limit)];
    patch(this.#instruments, cabSignal(cab.aspect), speedometer(speed, top, Number.isFinite(lowest) ? lowest : null));
    const told = { aspect: ASPECTS[cab.aspect], speed: Math.round(speed) };
    this.#instruments.setAttribute("aria-label", t("Cab signal: {aspect}. Speed: {speed} km/h.", told));
    this.element.dataset.aspect = cab.aspect;
    /** @type {(name: string, words: string, lit: boolean) => HTMLElement} */
    const lamp = (name, words, lit) => h("span", { "data-lamp": name, "data-lit": String(lit) }, words);
    patch(
      this.#lamps,
      lamp("code", cab.code ? t("Code {code}", { code: cab.code }) : t("No code"), cab.code !== null),
      lamp("warning", t("Warning lamp"), cab.lamp),
      lamp("whistle", t("Whistle"), cab.whistle !== null),
      lamp("emergency", t("Emergency brake"), cab.emergency),
    );
    patch(this.#demand, unbroken(demand(cab, speed, now)));
    this.handle.setAttribute("aria-pressed", String(cab.held));
    if (cab.whistle && playing) whistle.sound();
    this.#drawLog(reply.log.filter((/** @type {Entry} */ { at }) => at <= now + 1e-6));
  }

  /** @param {Entry[]} entries */
  #drawLog(entries) {
    const logged = `${entries.length} ${entries.at(-1)?.text}`;
    if (logged === this.#logged) return;
    this.#logged = logged;
    const line = (/** @type {Entry} */ { at, kind, text }) =>
      h("li", { "data-kind": kind }, h("time", {}, clock(at)), h("span", {}, unbroken(text)));
    fill(this.#log, entries.length ? entries.map(line) : h("li", { class: "empty" }, t("Log of the run")));
    this.#log.scrollTop = this.#log.scrollHeight;
  }

  /** @param {boolean} holding */
  #hold(holding) {
    if (holding === this.#holding) return;
    this.#holding = holding;
    this.player.command({ do: holding ? "press" : "release" });
  }
}
