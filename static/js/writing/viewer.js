/** A scrolling window on paper, which can be zoomed and dragged. */

import { clamp } from "../workspace/drawing/geometry.js";
import { h } from "../workspace/elements.js";

const MOST_ZOOM = 12;
const WHEEL_STEP = 1.002;

export class Viewer {
  zoom = 1;
  /** As wide as the window, times the zoom. */
  paper = h("div", { class: "paper" });

  /**
   * @param {string} label
   * @param {() => void} moved Called when it is scrolled, zoomed or resized.
   */
  constructor(label, moved) {
    this.moved = moved;
    /** @type {HTMLDivElement} */
    this.element = h(
      "div",
      {
        class: "viewer",
        role: "group",
        "aria-label": label,
        tabindex: 0,
        onscroll: moved,
        onwheel: (event) => this.#wheel(event),
        onkeydown: (event) => this.#key(event),
        onpointerdown: (event) => this.#grab(event),
        onpointermove: (event) => this.#drag(event),
      },
      this.paper,
    );
    new ResizeObserver(moved).observe(this.element);
  }

  get canZoomIn() {
    return this.zoom < MOST_ZOOM;
  }

  /** @param {1 | -1} way */
  step(way) {
    this.zoomTo(this.zoom * 1.5 ** way);
  }

  /**
   * @param {number} zoom
   * @param {{clientX: number, clientY: number}} [still] The point that stays in place; the middle, if left out.
   */
  zoomTo(zoom, still) {
    const frame = this.element.getBoundingClientRect();
    const [x, y] = [still?.clientX ?? frame.x + frame.width / 2, still?.clientY ?? frame.y + frame.height / 2];
    const before = this.paper.getBoundingClientRect();
    this.zoom = clamp(zoom, 1, MOST_ZOOM);
    this.paper.style.width = `${this.zoom * 100}%`;
    const after = this.paper.getBoundingClientRect();
    this.element.scrollBy(
      after.x + ((x - before.x) * after.width) / before.width - x,
      after.y + ((y - before.y) * after.height) / before.height - y,
    );
    this.moved();
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.zoomTo(this.zoom * WHEEL_STEP ** -event.deltaY, event);
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey) return;
    if (event.key === "+" || event.key === "=") this.step(1);
    else if (event.key === "-") this.step(-1);
    else if (event.key === "0") this.zoomTo(1);
  }

  /** @param {PointerEvent} event A finger scrolls by itself. */
  #grab(event) {
    if (event.pointerType === "mouse" && event.button === 0 && event.target !== this.element)
      this.element.setPointerCapture(event.pointerId);
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    if (event.pointerType === "mouse" && this.element.hasPointerCapture(event.pointerId))
      this.element.scrollBy(-event.movementX, -event.movementY);
  }
}
