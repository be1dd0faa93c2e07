/** A drive in progress: the line ahead, the desk with its lever, and the tape. */

import { Player } from "../labs/player.js";
import { h, patch, s } from "../workspace/elements.js";
import { messageOf, toast } from "../workspace/toast.js";
import { unbroken } from "../workspace/units.js";
import { t } from "../workspace/wording.js";
import { AHEAD_BOX, isBoard, short, signed, viewAhead } from "./ahead.js";
import { Desk, speedAt } from "./desk.js";
import { TAPE_BOX, tape } from "./tape.js";

/** @import { Asked } from "../labs/types.js" */
/** @import { Entry, Frame, Mark, Scene } from "./types.js" */

const [BRAKE_STEPS, NOTCHES] = [3, 4];
const CLOCK = { speeds: [1, 2, 5, 10, 30], smooth: true, playing: false, length: 8 * 3600, most: 5000 };
const TAPE_EVERY_MS = 400;

/** @type {(kind: string, box: {width: number, height: number}, label: string) => SVGSVGElement} */
const drawing = (kind, { width, height }, label) =>
  s("svg", { class: `cab-drawing ${kind}`, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label });

export class Driving {
  /** @type {Scene | null} */
  #scene = null;
  #ahead = drawing("cab-ahead", AHEAD_BOX, t("The line ahead"));
  #tape = drawing("cab-tape", TAPE_BOX, t("Speed against distance"));
  #status = h("p", { class: "cab-status" });
  #levers = h("div", { class: "cab-lever", role: "group", "aria-label": t("Traction and brake") });
  #lever = -BRAKE_STEPS;
  #moving = 0; // moves of the lever that the server has not answered yet
  #taped = 0;

  /** @param {(asked?: Asked) => Promise<any>} run */
  constructor(run) {
    const fail = (/** @type {unknown} */ error) => toast(messageOf(error));
    this.player = new Player({ run, fail }, (frame) => this.#draw(this.desk.catchCheck(frame)), CLOCK);
    /** @type {Desk} */
    this.desk = new Desk(this.player, this.#levers, {
      ArrowUp: () => this.#move(this.#lever + 1),
      ArrowDown: () => this.#move(this.#lever - 1),
    });
    const bar = h("div", { class: "cab-bar" }, this.player.controls, this.#status);
    this.element = h(
      "div",
      { class: "stack", hidden: true },
      h("section", { class: "card stack" }, bar, this.#ahead, this.desk.element),
      h("section", { class: "card stack" }, h("h2", {}, t("Speedometer tape")), this.#tape),
    );
  }

  /** @param {Scene | null} scene A new one begins the drive anew. */
  load(scene) {
    this.#scene = scene;
    this.element.hidden = !scene;
    this.player.play(false);
    if (scene) this.player.restart();
  }

  /** @param {number} lever */
  #move(lever) {
    this.#lever = Math.min(Math.max(lever, -BRAKE_STEPS), NOTCHES);
    this.#moving += 1;
    this.player.command({ do: "lever", value: this.#lever }).then(() => {
      this.#moving -= 1;
    });
    this.player.play();
  }

  /** @param {Frame} frame */
  #draw(frame) {
    const [scene, { now, reply, playing }] = [this.#scene, this.player];
    if (!scene) return;
    const speed = speedAt(frame, now);
    const place = frame.place + ((frame.speed + speed) / 2 / 3.6) * (now - frame.at);
    /** @type {Entry[]} */
    const violations = reply.log.filter((/** @type {Entry} */ each) => each.kind === "violation" && each.at <= now);
    this.desk.draw(frame, scene.top, frame.limit);
    patch(this.#ahead, viewAhead(scene, reply.path, frame, place));
    this.#drawStatus(scene, frame, place, violations.length);
    this.#drawLever(frame);
    if (frame.ended && playing) this.player.play(false);
    if (this.player.playing && performance.now() - this.#taped < TAPE_EVERY_MS) return;
    this.#taped = performance.now();
    const marks = reply.tape.filter((/** @type {Mark} */ [at]) => at <= now);
    patch(this.#tape, tape(scene, reply.path, [...marks, [now, place, speed, frame.cab.aspect]], violations));
  }

  /**
   * @param {Scene} scene
   * @param {Frame} frame
   * @param {number} place
   * @param {number} violations
   */
  #drawStatus(scene, { facing, gradient, limit, outcome, in_throat }, place, violations) {
    const { path } = this.player.reply;
    const { name, at } = scene.signals[facing] ?? { name: path.signal, at: path.end };
    const figures = {
      signal: short(name),
      metres: Math.max(Math.round(at - place), 0),
      limit,
      gradient: signed(gradient),
    };
    const facts = [
      isBoard(scene, facing)
        ? t("{metres} m to board {signal}", figures)
        : name
          ? t("{metres} m to signal {signal}", figures)
          : t("{metres} m to the end of the track", figures),
      t("limit {limit} km/h", figures),
      t("gradient {gradient} ‰", figures),
    ];
    const verdict = violations ? t("Violations: {count}.", { count: violations }) : t("No violations.");
    this.#status.dataset.outcome = outcome ? (violations ? "bad" : in_throat ? "short" : "good") : "";
    patch(this.#status, unbroken(outcome ? `${outcome} ${verdict}` : facts.join(" · ")));
  }

  /** @param {Frame} frame */
  #drawLever({ lever, cab }) {
    if (!this.#moving) this.#lever = lever;
    /** @type {(title: string, values: number[]) => HTMLElement} */
    const group = (title, values) =>
      h(
        "div",
        { role: "group", "aria-label": title },
        h("small", {}, title),
        h(
          "div",
          { class: "segments" },
          values.map((value) => {
            const state = { "data-lever": value, "aria-pressed": value === lever, "aria-disabled": cab.emergency };
            return h("button", { type: "button", ...state, onclick: () => this.#move(value) }, Math.abs(value));
          }),
        ),
      );
    patch(
      this.#levers,
      group(t("Brake (↓)"), [-3, -2, -1]),
      group(t("Coasting"), [0]),
      group(t("Traction (↑)"), [1, 2, 3, 4]),
    );
  }
}
