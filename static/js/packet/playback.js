/** Plays a recorded run on the station's display and the line's. */

import { crossingsTable } from "../crossings/trial.js";
import { Mimic } from "../simulator/mimic.js";
import { clockTime } from "../simulator/player.js";
import { choiceField, iconButton } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { lightsAt, positionsAt, sendingsAt, statesOf, vehiclesAt } from "./film.js";
import { Strip } from "./strip.js";

/** @import { Run } from "./types.js" */

const SPEEDS = [5, 20, 60, 180, 600];
/** In real seconds: a tab that was in the background does not leap ahead. */
const LONGEST_FRAME = 0.25;
/** In pixels. */
const [TRACK_ROW, AROUND_TRACKS] = [44, 94];

export class Playback {
  /** @type {Run | null} */
  #run = null;
  /** @type {ReturnType<typeof statesOf>} */
  #states = [];
  #now = 0;
  #speed = 60;
  /** The animation frame that is asked for while it plays. */
  #frame = 0;
  #bar = h("div", { class: "playback-bar" });
  #log = h("p", { class: "playback-log" });
  #block = h("p", { class: "playback-log block-state" });
  #station = new Mimic(
    () => {},
    () => this.#paint(),
  );
  #strip = new Strip(() => this.#paint());
  #display = h(
    "div",
    { class: "playback-display" },
    this.#strip.element,
    this.#block,
    this.#log,
    this.#station.element,
  );
  #crossings = h("div", { class: "stack playback-crossings" });
  element = h("section", { class: "card stack playback", hidden: true }, this.#bar, this.#display, this.#crossings);

  /** @param {Run | null} run */
  load(run) {
    if (run === this.#run) return;
    const same = JSON.stringify(run?.playback) === JSON.stringify(this.#run?.playback);
    this.#run = run;
    this.element.hidden = !run;
    if (same) return;
    this.pause();
    if (!run) return;
    const { station, began } = run.playback;
    this.#now = began;
    this.#states = station ? statesOf(station) : [];
    this.#station.element.hidden = this.#log.hidden = !station;
    const rows = station?.layout.stretches.flatMap(({ points }) => points.map(([, y]) => y)) ?? [0];
    this.#station.element.style.height = `${(Math.max(...rows) - Math.min(...rows)) * TRACK_ROW + AROUND_TRACKS}px`;
    this.#station.draw(station?.layout ?? null);
    const exit = station?.paths[0]?.spans.find(({ metres }) => metres[0] === 0);
    if (exit) this.#station.reveal([exit.x[0], rows[0] ?? 0]);
    this.#strip.draw(run);
    this.#paint();
  }

  /** @param {number} time It is shown, at rest. */
  showAt(time) {
    this.#now = time;
    this.pause();
    this.#strip.element.scrollIntoView({ block: "nearest" });
  }

  pause() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#paint();
  }

  #play() {
    const { began = 0, ended = 0 } = this.#run?.playback ?? {};
    if (this.#now >= ended) this.#now = began;
    let last = performance.now();
    const tick = () => {
      const real = performance.now();
      this.#now = Math.min(this.#now + Math.min((real - last) / 1000, LONGEST_FRAME) * this.#speed, ended);
      last = real;
      this.#frame = this.#now < ended ? requestAnimationFrame(tick) : 0;
      this.#paint();
    };
    tick();
  }

  #paint() {
    if (!this.#run) return;
    const [{ playback: film, signals }, now] = [this.#run, this.#now];
    const positions = positionsAt(film, now);
    const state = this.#states.findLast(({ time }) => time <= now);
    if (state) this.#station.paint(state, null, []);
    this.#station.move(vehiclesAt(film, positions, now));
    this.#strip.paint(lightsAt(film, signals.length, now), positions);
    this.#strip.paintCodes(sendingsAt(film, signals.length, now).map(({ code }) => code));
    const legend = t("Before each signal is the code that it sends towards the train; a dash is no code.");
    patch(this.#block, film.codes ? legend : film.phases.findLast(([at]) => at <= now + 0.01)?.[1]);
    const entry = film.station?.log.findLast(({ time }) => time <= now);
    patch(this.#log, entry && `${signedTime(entry.time)} · ${entry.text}`);
    for (const mark of this.#strip.crossings) mark.paint(now);
    this.#crossings.hidden = !film.crossings?.length;
    if (film.crossings?.length)
      patch(
        this.#crossings,
        crossingsTable(film.crossings, now, (time) => this.showAt(time)),
      );
    this.#paintBar(film.began, film.ended);
  }

  /**
   * @param {number} began
   * @param {number} ended
   */
  #paintBar(began, ended) {
    const playing = this.#frame !== 0;
    const scrub = (/** @type {{target: HTMLInputElement}} */ { target }) => {
      this.#now = Math.min(target.valueAsNumber, ended);
      this.#paint();
    };
    const range = { min: began, max: Math.ceil(ended), step: 1, value: Math.round(this.#now), oninput: scrub };
    const time = signedTime(this.#now);
    patch(
      this.#bar,
      h("h2", {}, t("Playback")),
      iconButton(
        playing ? "pause" : "play",
        playing ? t("Pause") : t("Play the run"),
        () => (playing ? this.pause() : this.#play()),
        { name: "play" },
      ),
      h("time", { class: "clock" }, time),
      h("input", { type: "range", name: "moment", "aria-label": t("Moment"), "aria-valuetext": time, ...range }),
      choiceField(
        t("Speed"),
        this.#speed,
        SPEEDS.map((speed) => [speed, `×${speed}`]),
        (speed) => (this.#speed = speed),
        { name: "speed" },
      ),
    );
    // A slider that has been moved no longer follows its attribute.
    const slider = this.#bar.querySelector("input");
    if (slider) slider.valueAsNumber = Math.round(this.#now);
  }
}

/** @param {number} seconds The first route is set before minute 0. */
const signedTime = (seconds) => (seconds < 0 ? `−${clockTime(Math.ceil(-seconds))}` : clockTime(seconds));
