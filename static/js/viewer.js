import { Camera } from "./camera.js";
import { find, findAll } from "./dom.js";

/** @import { Point } from "./camera.js" */

const ZOOM_STEP = 1.5;
const KEY_STEP_PIXELS = 60;
const DRAG_THRESHOLD_PIXELS = 4;
const READING_PIXELS_PER_MM = 5.5;
const WHEEL_PIXELS_PER_DOUBLING = 350;
const PINCH_PIXELS_PER_DOUBLING = 70;
const WHEEL_LINE_PIXELS = 32;

/** Zooms and pans an inline sheet by mouse, touch and keyboard. */
export class Viewer {
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  #travelled = 0;
  /**
   * The sheet stays fitted as the window changes size, until the reader moves it.
   * @type {"whole" | "legibly" | null}
   */
  #fitted;

  /** @param {HTMLElement} root */
  constructor(root) {
    this.stage = find(root, ".stage", HTMLElement);
    this.svg = find(this.stage, "svg", SVGSVGElement);
    const { x, y, width, height } = this.svg.viewBox.baseVal;
    this.camera = new Camera({ x, y, width, height });
    this.#fitted = "legible" in root.dataset ? "legibly" : "whole";
    this.#listen(root);
    root.classList.add("live");
    this.#resize();
    new ResizeObserver(() => this.#resize()).observe(this.stage);
  }

  /**
   * Brings a place to the middle, large enough to read.
   * @param {Point} place
   */
  show(place) {
    this.#move(() => this.camera.look(place, Math.max(this.camera.scale, READING_PIXELS_PER_MM)));
  }

  /** Whether the click being handled only ended a drag. */
  get dragged() {
    return this.#travelled > DRAG_THRESHOLD_PIXELS;
  }

  /** @param {HTMLElement} root */
  #listen(root) {
    for (const button of findAll(root, "[data-zoom]", HTMLElement)) {
      button.addEventListener("click", () => this.#zoom(button.dataset.zoom === "in" ? ZOOM_STEP : 1 / ZOOM_STEP));
    }
    find(root, "[data-fit]", HTMLElement).addEventListener("click", () => this.#fit());
    this.stage.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    this.stage.addEventListener("dblclick", (event) => this.#zoom(2, this.#place(event)));
    this.stage.addEventListener("keydown", (event) => this.#key(event));
    this.stage.addEventListener("pointerdown", (event) => {
      if (event.button > 1) return;
      if (!this.#pointers.size) this.#travelled = 0;
      this.#pointers.set(event.pointerId, this.#place(event));
    });
    window.addEventListener("pointermove", (event) => this.#drag(event));
    window.addEventListener("pointerup", (event) => this.#pointers.delete(event.pointerId));
    window.addEventListener("pointercancel", (event) => this.#pointers.delete(event.pointerId));
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const from = this.#pointers.get(event.pointerId);
    if (!from) return;
    const to = this.#place(event);
    const other = [...this.#pointers.values()].find((point) => point !== from);
    this.#pointers.set(event.pointerId, to);
    this.#travelled += distance(from, to);
    if (!this.dragged) return;
    this.#move(() => {
      if (other) this.camera.zoom(distance(to, other) / (distance(from, other) || 1), middle(from, other));
      this.camera.pan({ x: (to.x - from.x) / this.#pointers.size, y: (to.y - from.y) / this.#pointers.size });
    });
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS;
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) {
      this.#move(() => this.camera.pan({ x: -event.deltaX * unit, y: 0 }));
      return;
    }
    // A trackpad reports a pinch as the wheel with Ctrl, in much smaller steps.
    const doublings = (-event.deltaY * unit) / (event.ctrlKey ? PINCH_PIXELS_PER_DOUBLING : WHEEL_PIXELS_PER_DOUBLING);
    this.#zoom(2 ** Math.max(-0.5, Math.min(0.5, doublings)), this.#place(event));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    /** @type {(x: number, y: number) => void} */
    const step = (x, y) => this.#move(() => this.camera.pan({ x: x * KEY_STEP_PIXELS, y: y * KEY_STEP_PIXELS }));
    const action = {
      ArrowLeft: () => step(1, 0),
      ArrowRight: () => step(-1, 0),
      ArrowUp: () => step(0, 1),
      ArrowDown: () => step(0, -1),
      "+": () => this.#zoom(ZOOM_STEP),
      "=": () => this.#zoom(ZOOM_STEP),
      "-": () => this.#zoom(1 / ZOOM_STEP),
      0: () => this.#fit(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  /**
   * @param {number} factor
   * @param {Point} [about]
   */
  #zoom(factor, about) {
    this.#move(() => this.camera.zoom(factor, about));
  }

  #fit() {
    this.#fitted = "whole";
    this.#resize();
  }

  /** @param {() => void} change */
  #move(change) {
    this.#fitted = null;
    change();
    this.#draw();
  }

  #resize() {
    this.camera.window = { width: this.stage.clientWidth || 1, height: this.stage.clientHeight || 1 };
    if (this.#fitted === "whole") this.camera.fit();
    if (this.#fitted === "legibly") this.camera.fitLegibly();
    this.#draw();
  }

  #draw() {
    const { x, y, width, height } = this.camera.view;
    this.svg.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    this.stage.classList.toggle("cropped", this.#fitted === "legibly" && !this.camera.legibleWhole);
  }

  /**
   * @param {MouseEvent} event
   * @returns {Point}
   */
  #place(event) {
    const { left, top } = this.stage.getBoundingClientRect();
    return { x: event.clientX - left, y: event.clientY - top };
  }
}

/** @type {(a: Point, b: Point) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(a: Point, b: Point) => Point} */
const middle = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
