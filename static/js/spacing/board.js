/** The drawing in its scrolling frame. The headings stay at the left, and the signals at the top. */

import { fill, drawing as fromMarkup, h, patch, s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { Following } from "./following.js";
import { lineDraft, lineKey } from "./layout.js";
import { OUTLINE_HEIGHT, outline } from "./outline.js";
import { overlay } from "./overlay.js";

/** @import { Layout } from "./layout.js" */
/** @import { Drawing, Spacing } from "./types.js" */

/** Metres to a millimetre. Zooming stretches the line, and leaves the lettering as it is. */
const SCALES = [10, 15, 20, 30, 40, 50, 70, 100, 140, 200];
const [FINEST, READABLE, COARSEST] = [10, 110, 200];
const BESIDE_LINE_MM = 57; // the headings and the two margins
/** @type {Record<string, string[]>} The layers that each step of the working builds. */
const BUILT = {
  given: ["speed", "minutes"],
  "least-headway": ["speed", "minutes"],
  "first-signals": ["first", "split", "times"],
  series: ["series", "times"],
  distances: ["series"],
  search: ["signals"],
  corrections: ["moves", "drawn"],
  blocks: ["lengths", "signals"],
  headways: ["headways"],
};

export class Board {
  /** @type {Drawing | null} The one on the screen. */
  drawing = null;
  /** Whether the signals' elements are being replaced, so that a loss of focus is no act of the user's. */
  redrawing = false;
  #pixels = innerWidth >= 1700 ? 5 : 4.2; // to a millimetre
  /** @type {number | null} Null until someone zooms. */
  #scale = null;
  #width = 0;
  #left = 0;
  /** @type {number | null} The chainage to bring to the middle once there is a drawing. */
  #wanted = null;
  #lit = "";
  /** @type {ReturnType<typeof overlay>} */
  #drawSignals = () => {};

  /** @param {Layout} layout */
  constructor(layout) {
    this.layout = layout;
    /** @type {Following<Drawing>} */
    this.following = new Following("spacing/drawing/", layout.refresh);
    this.signals = s("svg", { class: "placed", role: "group", "aria-label": t("Block signals") });
    this.overview = h("div", { class: "overview", onpointerdown: this.#scrub, onpointermove: this.#scrub });
    this.frame = h("div", { class: "board", tabindex: 0, role: "group", "aria-label": t("The drawing of the line") });
    this.frame.addEventListener("scroll", () => {
      if (this.#left === this.frame.scrollLeft) return;
      this.#left = this.frame.scrollLeft;
      layout.refresh();
    });
    new ResizeObserver(() => {
      // A tab that was hidden comes back scrolled to its start.
      if (this.frame.offsetWidth) [this.#width, this.frame.scrollLeft] = [this.frame.offsetWidth, this.#left];
      layout.refresh();
    }).observe(this.frame);
  }

  get scale() {
    return this.#scale ?? (this.#fitting() <= READABLE ? this.#fitting() : 50);
  }

  get metresAPixel() {
    return (this.drawing?.scale ?? 50) / this.#pixels;
  }

  /** @returns {[number, number]} The chainages at the frame's two sides. */
  get inView() {
    const { drawing } = this;
    if (!drawing) return [0, 0];
    const low = drawing.extent[0] + (this.#left / this.#pixels - drawing.margin) * drawing.scale;
    return [low, low + (this.#width / this.#pixels - drawing.headings_width) * drawing.scale];
  }

  /**
   * @param {{clientX: number, clientY: number}} pointer
   * @returns {{at: number, y: number}} Chainage, and millimetres from the top of the signals' rows.
   */
  under({ clientX, clientY }) {
    const { left, top } = this.signals.getBoundingClientRect();
    const { extent: [low] = [0], margin = 0, scale = 1 } = this.drawing ?? {};
    return { at: low + ((clientX - left) / this.#pixels - margin) * scale, y: (clientY - top) / this.#pixels };
  }

  /** @param {1 | -1 | 0} way Closer, further, or as much of the line as can be read. */
  zoom(way) {
    const next = way > 0 ? SCALES.findLast((each) => each < this.scale) : SCALES.find((each) => each > this.scale);
    this.#scale = way ? (next ?? this.scale) : this.#fitting();
    this.layout.refresh();
  }

  /** @param {number} at Comes to the middle, unless it is well in view. */
  reveal(at) {
    const [low, high] = this.inView;
    const edge = (high - low) / 12;
    if (!this.drawing) this.#wanted = at;
    else if (at < low + edge || at > high - edge) this.#centre(at);
  }

  /** @param {Spacing} spacing */
  render(spacing) {
    const { store, signals } = this.layout;
    if (!this.#width) return;
    if (signals.current && !store.dragging) {
      const { doc } = store;
      const { train_length, blocks_apart } = doc.blocks ?? {};
      const key = [...lineKey(doc), train_length, blocks_apart, spacing.method, spacing.drawn_by, this.scale];
      this.following.follow({ key, body: { ...lineDraft(doc), scale: this.scale } });
    }
    // A drawing that came in the middle of a drag would move the rows from under the pointer.
    const { reply } = this.following;
    if (reply && reply !== this.drawing && !store.dragging) this.#mount(reply);
    if (!this.drawing) return;
    const [low, high] = this.inView;
    const focused = this.signals.contains(document.activeElement);
    this.redrawing = true;
    this.#drawSignals(low - (high - low) / 3, high + (high - low) / 3);
    if (focused && !this.signals.contains(document.activeElement)) this.focus(this.layout.selected);
    this.redrawing = false;
    this.#light();
    patch(this.overview, outline(spacing, spacing, { "aria-hidden": true }, this.#overviewMarks(spacing)));
  }

  /** @param {string | null} id */
  focus(id) {
    const element = [...this.signals.querySelectorAll("g")].find((each) => each.dataset.signal === id);
    (element ?? this.frame).focus({ preventScroll: true });
  }

  #fitting() {
    const [low, high] = this.layout.spacing?.extent ?? [0, 0];
    const room = Math.max((this.#width - 18) / this.#pixels - BESIDE_LINE_MM, 1);
    return Math.min(Math.max(Math.ceil((high - low) / room), FINEST), COARSEST);
  }

  /** @param {number} at */
  #centre(at) {
    const [low, high] = this.inView;
    this.frame.scrollLeft += (at - (low + high) / 2) / this.metresAPixel;
    this.#left = this.frame.scrollLeft;
    this.layout.refresh();
  }

  /** @param {Drawing} drawing */
  #mount(drawing) {
    const [low, high] = this.inView;
    const rescaled = this.drawing && this.drawing.scale !== drawing.scale;
    const selected = this.layout.find(this.layout.selected)?.post.at ?? Number.NaN;
    const centre = rescaled ? (selected > low && selected < high ? selected : (low + high) / 2) : this.#wanted;
    /** @type {(svg: Element, width: number, height: number) => Element} */
    const sized = (svg, width, height) => {
      svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
      svg.setAttribute("width", String(width * this.#pixels));
      svg.setAttribute("height", String(height * this.#pixels));
      return svg;
    };
    const [focused, top] = [this.signals.contains(document.activeElement), this.frame.scrollTop];
    this.redrawing = true;
    const bands = /** @type {const} */ (["signals", "ground"]).map((name) => {
      const { headings, rows, height } = drawing[name];
      return h(
        "div",
        { class: `band ${name}` },
        h("div", { class: "headings" }, sized(fromMarkup(headings), drawing.headings_width, height)),
        h(
          "div",
          { class: "rows" },
          sized(fromMarkup(rows), drawing.width, height),
          name === "signals" && sized(this.signals, drawing.width, height),
        ),
      );
    });
    fill(this.frame, bands);
    this.frame.scrollTo(this.#left, top);
    this.#drawSignals = overlay(this.signals, this.layout, drawing);
    this.#drawSignals(low, high);
    if (focused) this.focus(this.layout.selected);
    this.redrawing = false;
    [this.drawing, this.#wanted, this.#lit, this.#left] = [drawing, null, "", this.frame.scrollLeft];
    if (centre !== null) this.#centre(centre);
  }

  #light() {
    const { stage } = this.layout;
    const lit = stage ? `${stage.key} ${stage.way}` : "";
    if (lit === this.#lit) return;
    this.#lit = lit;
    const layers = (stage && BUILT[stage.key]) ?? [];
    const groups = [...this.frame.querySelectorAll("g")].filter((g) => g.dataset.layer);
    for (const group of groups) {
      const { layer = "", object } = group.dataset;
      group.classList.toggle(
        "lit",
        layers.includes(layer) && object !== undefined && object === (stage?.way ?? object),
      );
    }
    const boxes = [...this.frame.querySelectorAll(".ground .lit")].map((g) => g.getBoundingClientRect());
    if (!boxes.length) return;
    const bottom = boxes.reduce((lowest, box) => Math.max(lowest, box.bottom), -Infinity);
    this.frame.scrollTop += bottom + 14 - (this.frame.getBoundingClientRect().top + this.frame.clientHeight);
  }

  /** @param {Spacing} spacing */
  #overviewMarks({ extent: [start] }) {
    const [low, high] = this.inView;
    const findings = this.layout.signals.reply?.findings ?? [];
    const marks = ["warning", "error"].map((severity) => {
      const own = findings.filter((each) => each.severity === severity && typeof each.at === "number");
      const d = own.map(({ at }) => `M${Number(at) - start} 0v${OUTLINE_HEIGHT}`).join("");
      return s("path", { class: `breach ${severity}`, d });
    });
    return [s("rect", { class: "in-view", x: low - start, width: high - low, height: OUTLINE_HEIGHT }), ...marks];
  }

  #scrub = (/** @type {PointerEvent} */ event) => {
    if (event.buttons !== 1 || !this.drawing) return;
    if (event.type === "pointerdown") this.overview.setPointerCapture(event.pointerId);
    else if (!this.overview.hasPointerCapture(event.pointerId)) return;
    const { left, width } = this.overview.getBoundingClientRect();
    const [low, high] = this.drawing.extent;
    this.#centre(low + ((event.clientX - left) / width) * (high - low));
  };
}
