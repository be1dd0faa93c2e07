/** The live drawing: zooming, panning, the row in focus and the places that are wrong. */

import { iconButton } from "../workspace/controls.js";
import { eachFrame, fill, h, s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { BANDS } from "./bands.js";
import { chainage } from "./notation.js";

/** @import { Item, Scene } from "./scene.js" */
/** @import { Spot, Survey } from "./types.js" */
/** @typedef {{table: string, top: number, bottom: number}} Selected */

const GUTTER = 84;
const MARGIN = 0.025;
const NEAREST_M = 200;
const CLICK_PX = 4;
const ZOOM = 1.6;

export class Drawing {
  #svg = s("svg", { role: "img", "aria-label": t("The line, as entered") });
  #canvas = h("div", { class: "survey-canvas", tabindex: 0 }, this.#svg);
  #place = h("span", { class: "muted" });
  /** @type {Scene} */
  #scene = { items: {}, extent: null };
  /** @type {Survey | null} */
  #survey = null;
  /** @type {Selected | null} */
  #selected = null;
  /** @type {[number, number] | null} Null while the whole line is shown. */
  #window = null;
  #redraw = eachFrame(() => this.#draw());

  /** @param {(spot: Spot) => void} pick A row was clicked on. */
  constructor(pick) {
    this.pick = pick;
    const legend = [
      h("span", { class: "survey-key even" }, t("even direction")),
      h("span", { class: "survey-key odd" }, t("odd direction")),
      h("span", { class: "survey-key limit" }, t("speed limit")),
    ];
    const tools = [
      iconButton("minus", t("Zoom out"), () => this.#zoom(1 / ZOOM), { name: "zoom-out" }),
      iconButton("plus", t("Zoom in"), () => this.#zoom(ZOOM), { name: "zoom-in" }),
      iconButton("fit", t("Show the whole line"), () => this.#zoom(0), { name: "fit" }),
    ];
    this.element = h("section", { class: "survey-drawing" }, h("header", {}, legend, this.#place, tools), this.#canvas);
    new ResizeObserver(this.#redraw).observe(this.#canvas);
    this.#listen();
  }

  /** @type {(scene: Scene, survey: Survey) => void} */
  show(scene, survey) {
    this.#scene = scene;
    this.#survey = survey;
    this.#draw();
  }

  /** @param {Selected | null} selected It is brought into view. */
  select(selected) {
    this.#selected = selected;
    const [item] = this.#chosen;
    const [low, high] = this.#range;
    if (item && (item.high < low || item.low > high)) this.#look((item.low + item.high - high + low) / 2, high - low);
    this.#redraw();
  }

  /** @returns {Item[]} */
  get #chosen() {
    const { table = "", top = 0, bottom = 0 } = this.#selected ?? {};
    return (this.#scene.items[table] ?? []).filter(({ index }) => top <= index && index <= bottom);
  }

  /** @returns {[number, number]} */
  get #whole() {
    const [low, high] = this.#scene.extent ?? [0, 1000];
    return [low - (high - low) * MARGIN, high + (high - low) * MARGIN];
  }

  /** @returns {[number, number]} */
  get #range() {
    const [[low, high], window] = [this.#whole, this.#window];
    return window && window[0] < high && window[1] > low ? window : [low, high];
  }

  get #metresAPixel() {
    return (this.#range[1] - this.#range[0]) / Math.max(this.#canvas.clientWidth - GUTTER, 1);
  }

  /** @param {MouseEvent} event */
  #under({ clientX }) {
    return this.#range[0] + (clientX - this.#canvas.getBoundingClientRect().left - GUTTER) * this.#metresAPixel;
  }

  /** @type {(start: number, length: number) => void} */
  #look(start, length) {
    const [low, high] = this.#whole;
    const from = Math.max(low, Math.min(start, high - length));
    this.#window = length < high - low ? [from, from + length] : null;
    this.#redraw();
  }

  /**
   * @param {number} by
   * @param {number} [about] By default the row in focus, if it is in view.
   */
  #zoom(by, about) {
    const [low, high] = this.#range;
    const middles = this.#chosen.map((item) => (item.low + item.high) / 2);
    const fixed = about ?? middles.find((at) => low < at && at < high) ?? (low + high) / 2;
    const length = Math.max((high - low) / by, NEAREST_M);
    this.#look(fixed - length * (about === undefined ? 0.5 : (fixed - low) / (high - low)), length);
  }

  /** @param {number} metres */
  #pan(metres) {
    const [low, high] = this.#range;
    this.#look(low + metres, high - low);
  }

  get #bands() {
    const spare = this.#canvas.clientHeight - BANDS.reduce((sum, { height }) => sum + height, 0);
    const share = Math.max(spare, 0) / BANDS.filter(({ stretches }) => stretches).length;
    let bottom = 0;
    return BANDS.map((band) => {
      const top = bottom;
      bottom += band.height + (band.stretches ? Math.floor(share) : 0);
      return { ...band, top, bottom };
    });
  }

  #listen() {
    const canvas = this.#canvas;
    /** @type {{x: number, moved: boolean} | null} */
    let held = null;
    canvas.addEventListener("pointerdown", (event) => {
      if (event.button) return;
      canvas.setPointerCapture(event.pointerId);
      held = { x: event.clientX, moved: false };
    });
    canvas.addEventListener("pointermove", (event) => {
      if (held && event.buttons && (held.moved || Math.abs(event.clientX - held.x) > CLICK_PX)) {
        this.#pan((held.x - event.clientX) * this.#metresAPixel);
        held = { x: event.clientX, moved: true };
      }
      const at = this.#under(event);
      fill(this.#place, this.#scene.extent && at >= this.#range[0] && chainage(Math.round(at)));
    });
    canvas.addEventListener("pointerleave", () => fill(this.#place));
    canvas.addEventListener("click", (event) => held && !held.moved && this.#click(event));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      if (event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
        this.#pan((event.deltaX || event.deltaY) * this.#metresAPixel);
      } else this.#zoom(ZOOM ** Math.max(-1, Math.min(1, -event.deltaY / 150)), this.#under(event));
    });
    canvas.addEventListener("keydown", (event) => {
      const zoom = { "+": ZOOM, "=": ZOOM, "-": 1 / ZOOM, Home: 0 }[event.key];
      const pan = { ArrowLeft: -100, ArrowRight: 100 }[event.key];
      if (event.ctrlKey || event.metaKey || event.altKey || (zoom === undefined && !pan)) return;
      event.preventDefault();
      pan ? this.#pan(pan * this.#metresAPixel) : this.#zoom(zoom ?? 1);
    });
  }

  /** @param {MouseEvent} event */
  #click(event) {
    const [at, y] = [this.#under(event), event.clientY - this.#canvas.getBoundingClientRect().top];
    for (const table of this.#bands.find(({ bottom }) => y < bottom)?.tables ?? []) {
      const away = (/** @type {Item} */ { low, high }) =>
        table === "signals" ? Math.min(Math.abs(low - at), Math.abs(high - at)) : Math.max(low - at, at - high, 0);
      const [item] = [...(this.#scene.items[table] ?? [])].sort((one, other) => away(one) - away(other));
      if (item && away(item) <= 2 * CLICK_PX * this.#metresAPixel) return this.pick({ table, row: item.index });
    }
  }

  #draw() {
    const [width, range, bands, metres] = [this.#canvas.clientWidth, this.#range, this.#bands, this.#metresAPixel];
    if (!width || !this.#survey) return;
    const { kinds, problems } = this.#survey;
    const height = bands.at(-1)?.bottom ?? 0;
    const x = (/** @type {number} */ at) => Math.round((GUTTER + (at - range[0]) / metres) * 10) / 10;
    const all = (/** @type {string} */ table) => this.#scene.items[table] ?? [];
    const inView = (/** @type {{low: number, high: number}} */ { low, high }) => high >= range[0] && low <= range[1];
    const seen = (/** @type {string} */ table) => all(table).filter(inView);
    /** @type {(name: string, table: string, spans: {low: number, high: number}[]) => SVGElement} */
    const shade = (name, table, spans) => {
      const own = bands.filter(({ tables }) => tables.includes(table));
      const [top, bottom] = [own[0]?.top ?? 0, own.at(-1)?.bottom ?? 0];
      const boxes = spans.filter(inView).map(({ low, high }) => {
        const across = Math.max(x(high) - x(low), 5);
        return `M${(x(low) + x(high) - across) / 2} ${top}h${across}V${bottom}h${-across}z`;
      });
      return s("path", { class: name, d: boxes.join("") });
    };
    const shaded = Object.keys(this.#scene.items).flatMap((table) =>
      ["advice", "warning", "error"].map((severity) => {
        const spans = problems.flatMap(({ span, ...each }) =>
          span && each.table === table && each.severity === severity ? [{ low: span[0], high: span[1] }] : [],
        );
        return spans.length > 0 && shade(`fault ${severity}`, table, spans);
      }),
    );
    const drawn = bands.flatMap(({ draw, top, bottom }) => draw({ x, top, bottom, range, seen, all, kinds }));
    const empty = s("text", { x: (GUTTER + width) / 2, y: 34 }, t("The line is drawn here as you enter it."));
    this.#svg.dataset.range = range.map(Math.round).join(" ");
    fill(
      this.#svg,
      this.#scene.extent ? [shade("focus", this.#selected?.table ?? "", this.#chosen), ...drawn, ...shaded] : empty,
      s("rect", { class: "gutter", width: GUTTER, height }),
      s("path", {
        class: "frame",
        d: `M${GUTTER} 0V${height}${bands.map(({ top }) => `M0 ${top}H${width}`).join("")}`,
      }),
      bands.map(({ title, top, bottom }) => s("text", { class: "title", x: 8, y: (top + bottom) / 2 + 4 }, title)),
    );
  }
}
