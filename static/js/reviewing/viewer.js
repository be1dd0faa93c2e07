/** A drawing that is zoomed and panned, with markers that keep their size over it. */

import { find, findAll } from "../dom.js";

/** @typedef {[number, number]} Point */
/** @typedef {{x: number, y: number, zoom: number}} Camera The millimetre in the middle, and pixels to a millimetre. */

const SVG = "http://www.w3.org/2000/svg";
const READABLE = 4.5;
const CLOSEST = 30;
const DRAG = 4;
const STEP = 60;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @type {(tag: string, attributes: Record<string, string | number>) => SVGElement} */
function shape(tag, attributes) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

export class Viewer {
  /** @type {Camera | null} None while it shows the whole. */
  camera = null;

  /**
   * @param {HTMLElement} frame
   * @param {(point: Point) => void} pick Is given the point of the station, or the chainage, that was clicked.
   */
  constructor(frame, pick) {
    this.frame = frame;
    this.svg = find(frame, "svg.sheet", SVGSVGElement);
    this.width = this.svg.viewBox.baseVal.width;
    this.height = this.svg.viewBox.baseVal.height;
    const [left = 0, top = 0, along = 1, across = 1] = (frame.dataset.mapping ?? "").split(" ").map(Number);
    /** @type {(point: Point) => Point} */
    this.onPaper = ([x, y]) => [left + x * along, top + y * across];
    /** @type {(point: Point) => void} */
    this.pickAt = ([x, y]) => pick([(x - left) / along, (y - top) / across]);
    this.markers = this.svg.appendChild(shape("g", { class: "markers" }));
    new ResizeObserver(() => this.draw()).observe(frame);
    this.listen();
  }

  get whole() {
    const { clientWidth, clientHeight } = this.frame;
    const zoom = Math.min(clientWidth / this.width, clientHeight / this.height);
    return { x: this.width / 2, y: this.height / 2, zoom };
  }

  get view() {
    return this.camera ?? this.whole;
  }

  draw() {
    const { x, y, zoom } = this.view;
    const [width, height] = [this.frame.clientWidth / zoom, this.frame.clientHeight / zoom];
    if (!(width > 0 && height > 0)) return;
    this.svg.setAttribute("viewBox", `${x - width / 2} ${y - height / 2} ${width} ${height}`);
    for (const marker of findAll(this.markers, ".in-pixels", SVGElement)) {
      marker.setAttribute("transform", `scale(${1 / zoom})`);
    }
  }

  /** @param {Camera | null} camera */
  look(camera) {
    /** @type {(value: number, most: number) => number} */
    const within = (value, most) => Math.min(Math.max(value, 0), most);
    this.camera = camera && { x: within(camera.x, this.width), y: within(camera.y, this.height), zoom: camera.zoom };
    this.draw();
  }

  /**
   * @param {number} factor
   * @param {Point} [about] It stays where it is on the screen.
   */
  zoomBy(factor, about) {
    const { x, y, zoom: before } = this.view;
    const zoom = Math.min(Math.max(before * factor, this.whole.zoom / 2), CLOSEST);
    const [u, v] = about ?? [x, y];
    this.look({ x: u + ((x - u) * before) / zoom, y: v + ((y - v) * before) / zoom, zoom });
  }

  /** @param {Point[]} points Of the paper. All are brought into view, as large as can be read. */
  reveal(points) {
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const { clientWidth, clientHeight } = this.frame;
    const fitting = Math.min(clientWidth / (right - left + 30), clientHeight / (bottom - top + 10));
    const zoom = Math.min(Math.max(this.view.zoom, READABLE), fitting);
    const half = Math.min(clientHeight / zoom, this.height) / 2;
    const y = Math.min(Math.max((top + bottom) / 2, half), this.height - half);
    this.look({ x: (left + right) / 2, y, zoom });
  }

  /**
   * @param {Point} at Of the paper.
   * @param {string} kind
   * @param {string} [text] With it the marker is a pin, and otherwise a ring.
   */
  mark([x, y], kind, text = "") {
    const marker = this.markers.appendChild(shape("g", { class: `marker ${kind}`, transform: `translate(${x} ${y})` }));
    const inner = marker.appendChild(
      shape("g", { class: "in-pixels", transform: `scale(${1 / (this.view.zoom || 1)})` }),
    );
    inner.append(text ? shape("path", { d: "M0 0L-8-13A10 10 0 1 1 8-13Z" }) : shape("circle", { r: 10 }));
    if (text) inner.appendChild(shape("text", { y: -15 })).textContent = text;
    return marker;
  }

  /** @type {(from: Point, to: Point, kind: string) => void} */
  join(from, to, kind) {
    this.markers.prepend(shape("path", { class: `marker join ${kind}`, d: `M${from}L${to}` }));
  }

  /** @type {(address: string, box: number[]) => SVGElement} The box is a corner and a size, in the drawing's units. */
  underlay(address, [left = 0, top = 0, across = 0, down = 0]) {
    const [[x, y], [right, bottom]] = [this.onPaper([left, top]), this.onPaper([left + across, top + down])];
    const size = { width: right - x, height: bottom - y, preserveAspectRatio: "none" };
    const image = shape("image", { href: address, x, y, opacity: 0.45, ...size });
    this.svg.querySelector("g")?.before(image);
    return image;
  }

  /** @param {string} kind */
  unmark(kind) {
    for (const marker of findAll(this.markers, `.marker.${kind}`, SVGElement)) marker.remove();
  }

  /** @type {(event: MouseEvent) => Point} */
  under(event) {
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    return [at.x, at.y];
  }

  listen() {
    const { frame, svg } = this;
    /** @type {{x: number, y: number, view: Camera, moved: boolean} | null} */
    let held = null;
    svg.addEventListener("pointerdown", (event) => {
      if (event.button || (event.target instanceof Element && event.target.closest(".marker.pin"))) return;
      held = { x: event.clientX, y: event.clientY, view: this.view, moved: false };
      svg.setPointerCapture(event.pointerId);
    });
    svg.addEventListener("pointermove", (event) => {
      if (!held) return;
      const [dx, dy, { x, y, zoom }] = [event.clientX - held.x, event.clientY - held.y, held.view];
      held.moved ||= Math.hypot(dx, dy) > DRAG;
      if (held.moved) this.look({ x: x - dx / zoom, y: y - dy / zoom, zoom });
    });
    svg.addEventListener("pointerup", (event) => {
      if (held && !held.moved) this.pickAt(this.under(event));
      held = null;
    });
    svg.addEventListener("pointercancel", () => {
      held = null;
    });
    svg.addEventListener("wheel", (event) => {
      // In a page that scrolls, the wheel zooms only once the drawing has been clicked.
      if (document.documentElement.scrollHeight > innerHeight && !frame.matches(":focus-within")) return;
      event.preventDefault();
      this.zoomBy(2 ** (-Math.sign(event.deltaY) / 3), this.under(event));
    });
    for (const button of findAll(frame, "[data-zoom]", HTMLButtonElement)) {
      const factor = Number(button.dataset.zoom);
      button.addEventListener("click", () => (factor ? this.zoomBy(factor) : this.look(null)));
    }
    frame.addEventListener("keydown", (event) => {
      const [arrow, { x, y, zoom }] = [ARROWS[event.code], this.view];
      if (event.target !== frame || event.altKey || event.ctrlKey || event.metaKey) return;
      if (arrow) this.look({ x: x + (arrow[0] * STEP) / zoom, y: y + (arrow[1] * STEP) / zoom, zoom });
      else if (event.key === "Enter") this.pickAt([x, y]);
      else return;
      event.preventDefault();
    });
  }
}
