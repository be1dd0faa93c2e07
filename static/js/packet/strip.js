/** The line as a display of its blocks, signals and trains. A long line runs on in rows, as text does. */

import { crossingMark } from "../crossings/trial.js";
import { LAMP, lampsOf } from "../simulator/lamps.js";
import { aspectInWords } from "../simulator/terms.js";
import { fill, h, s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";

/** @import { Position, Post, Run } from "./types.js" */

/** In pixels. */
const [BESIDE, ROW, RAIL, LEAST_BLOCK, LETTER] = [46, 68, 28, 62, 7];

const PULSES = ["–", "КЖ", "Ж", "З"];

export class Strip {
  element = h("div", { class: "mimic strip", role: "group", "aria-label": t("The line's display") });
  /** @type {Run | null} */
  #run = null;
  #way = 1;
  #width = 0;
  #start = 0;
  #rows = 1;
  #rowMetres = 1;
  #trains = s("g", { class: "vehicles" });
  /** @type {SVGElement[]} */
  #blocks = [];
  /** @type {((lights: string[]) => void)[]} */
  #signals = [];

  /** @type {SVGElement[]} */
  #codes = [];
  /** @type {ReturnType<typeof crossingMark>[]} */
  crossings = [];

  /** @param {() => void} redrawn */
  constructor(redrawn) {
    new ResizeObserver(() => {
      if (!this.#run || this.element.clientWidth === this.#width) return;
      // Its height follows from its width, and may not change while sizes are being reported.
      requestAnimationFrame(() => {
        if (this.#run) this.draw(this.#run);
        redrawn();
      });
    }).observe(this.element);
  }

  /** @param {Run} run */
  draw(run) {
    const { signals, playback } = run;
    const [first, last] = [signals[0], signals.at(-1)];
    this.#run = run;
    this.#width = this.element.clientWidth;
    if (!first || !last || this.#width <= 2 * BESIDE) return;
    // Trains go the same way as on the station's display.
    this.#way = playback.station?.way ?? Math.sign(last.at - first.at);
    this.#start = Math.min(...playback.trains.map(({ legs }) => legs[0]?.[1] ?? 0)) - playback.train_length;
    const end = last.metres + playback.train_length;
    this.#rows = Math.ceil((signals.length * LEAST_BLOCK) / (this.#width - 2 * BESIDE));
    this.#rowMetres = (end - this.#start) / this.#rows;
    const track = (/** @type {number} */ from, /** @type {number} */ to, name = "track") =>
      s("path", { class: name, d: this.#path(from, to, 1.5), "data-state": "free" });
    this.#blocks = signals.slice(1).map((post, block) => track(signals[block]?.metres ?? 0, post.metres));
    this.#signals = [];
    const stations = [this.#start, end].map((metres, index) => {
      const [x, y] = this.#point(metres);
      // From the edge of the display inwards, above the trains.
      const side = x < this.#width / 2 ? "left" : "right";
      const at = { x: side === "left" ? 8 : this.#width - 8, y: y - 14 };
      return s("text", { class: `terminus ${side}`, ...at }, playback.stations[index]);
    });
    const ends = [track(this.#start, 0, "track beyond"), track(last.metres, end, "track beyond")];
    const posts = signals.map((post, index) => this.#signal(post, signals[index + 1]));
    this.#codes = playback.codes ? signals.slice(1).map((post, block) => this.#code(post, signals[block])) : [];
    this.crossings = (playback.crossings ?? []).map((each) =>
      crossingMark(each, this.#point(each.metres), this.#path(each.start, each.metres)),
    );
    const roads = this.crossings.map(({ element }) => element);
    const size = { width: this.#width, height: this.#rows * ROW + 4 };
    fill(
      this.element,
      s("svg", size, roads, ends, this.#blocks, stations, posts, this.#codes, this.#failure(run), this.#trains),
    );
  }

  /**
   * @param {string[][]} lights
   * @param {Position[]} positions
   */
  paint(lights, positions) {
    if (!this.#run) return;
    const { signals, playback } = this.#run;
    for (const [index, show] of this.#signals.entries()) show(lights[index] ?? []);
    for (const [block, element] of this.#blocks.entries()) {
      const [from = 0, to = 0] = [signals[block]?.metres, signals[block + 1]?.metres];
      const held = positions.some(({ head }) => from < head && head - playback.train_length < to);
      element.dataset.state = held ? "occupied" : "free";
    }
    // One track stands for all the station's, so a waiting train is shown once the one before it has left.
    const next = positions.find(({ head }) => head < playback.train_length);
    const shown = positions.filter((each) => each.head > 0 || each === next);
    fill(
      this.#trains,
      shown.map((each) => this.#train(each, playback.train_length)),
    );
  }

  /** @param {(string | null)[]} codes What each signal sends to the rear. */
  paintCodes(codes) {
    for (const [block, element] of this.#codes.entries()) {
      const code = codes[block + 1] ?? "–";
      if (element.dataset.code === code) continue;
      Object.assign(element.dataset, { code, pulses: PULSES.indexOf(code) });
      const transmitter = this.#run?.block.transmitters[block + 1];
      fill(element, code, transmitter && s("title", {}, transmitter));
    }
  }

  /** @type {(post: Post, before: Post | undefined) => SVGElement} At the end where its block is fed. */
  #code(post, before) {
    const [x, rail] = this.#point(post.metres);
    const room = ((post.metres - (before?.metres ?? 0)) / this.#rowMetres) * (this.#width - 2 * BESIDE);
    // In a short block it would lie on the lamps of the signal before.
    return s("text", { class: "code", x: x - this.#way * 14, y: rail + (room < 46 ? -8 : 19) });
  }

  /** @param {Run} run */
  #failure({ block: { failure }, signals }) {
    if (!failure) return null;
    const [from = 0, to = 0] = [signals[failure.signal]?.metres, signals[failure.signal + 1]?.metres];
    const atSignal = ["red-lamp", "joint"].includes(failure.fault);
    const [x, y] = this.#point(atSignal ? from : from + (to - from) / 5);
    return s("path", { class: "failure", d: `M${x - 4} ${y - 17}l8 8m0 -8l-8 8` }, s("title", {}, t("The fault")));
  }

  /** @type {(metres: number) => number} */
  #rowOf = (metres) => Math.min(Math.max(Math.floor((metres - this.#start) / this.#rowMetres), 0), this.#rows - 1);

  /** @type {(metres: number, row?: number) => [number, number]} */
  #point = (metres, row = this.#rowOf(metres)) => {
    const along = BESIDE + ((metres - this.#start) / this.#rowMetres - row) * (this.#width - 2 * BESIDE);
    return [this.#way > 0 ? along : this.#width - along, row * ROW + RAIL];
  };

  /** @type {(from: number, to: number, gap?: number) => string} */
  #path(from, to, gap = 0) {
    let path = "";
    for (let row = this.#rowOf(from); row <= this.#rowOf(to); row++) {
      const rowStart = this.#start + row * this.#rowMetres;
      const [x, y] = this.#point(Math.max(from, rowStart), row);
      const [end] = this.#point(Math.min(to, rowStart + this.#rowMetres), row);
      path += `M${(x + gap * this.#way).toFixed(1)} ${y}H${(end - gap * this.#way).toFixed(1)}`;
    }
    return path;
  }

  /**
   * @param {Post} post
   * @param {Post | undefined} next
   */
  #signal(post, next) {
    const [way, [x, rail]] = [this.#way, this.#point(post.metres)];
    const [y, lamps, title] = [rail + 15, s("g"), s("title")];
    const room = next ? ((next.metres - post.metres) / this.#rowMetres) * (this.#width - 2 * BESIDE) : BESIDE;
    const named = post.critical || room > post.name.length * LETTER + 2;
    const element = s(
      "g",
      { class: post.critical ? "wayside critical" : "wayside", "data-signal": post.name },
      title,
      s("path", { class: "post", d: `M${x} ${y - LAMP}v${2 * LAMP}M${x} ${y}h${way * 3}` }),
      lamps,
      named && s("text", { x: x + way * (3 + LAMP), y: y + 19 }, post.name),
    );
    this.#signals.push((lights) => {
      if (element.dataset.aspect === lights.join(" ")) return;
      element.dataset.aspect = lights.join(" ");
      title.textContent = `${post.called}, ${post.place}: ${aspectInWords(lights)}`;
      fill(lamps, lampsOf(lights, Math.max(lights.length, 1), [x + way * (3 + LAMP), y], way));
    });
    return element;
  }

  /** @type {(position: Position, length: number) => SVGElement} */
  #train({ train, head, kmh }, length) {
    const [way, [x, y]] = [this.#way, this.#point(head)];
    return s(
      "g",
      { class: "vehicle train", "data-vehicle": train.number },
      s("path", { class: "body", d: this.#path(head - length, head) }),
      s("path", { class: "front", d: `M${x} ${y}l${-way * 7} -8h${-way * 14}v16h${way * 14}z` }),
      s("text", { x: x - way * 12, y: y + 4 }, train.number),
      head > 0 && s("text", { class: "speed", x: x - way * 10, y: y - 13 }, t("{speed} km/h", { speed: kmh })),
    );
  }
}
