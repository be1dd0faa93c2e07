/** Joins the canvas, the tools and the document. */

import { entriesOf, stationIn } from "../drawing/entries.js";
import { settle } from "../drawing/marks.js";
import { keys } from "../drawing/selection.js";
import { Canvas } from "./canvas.js";
import { pickTool } from "./tools/pick.js";
import { selectTool } from "./tools/select.js";

/** @import { Store } from "../store.js" */
/** @import { Doc, Finding, PlanControl, Station } from "../types.js" */
/** @import { Pointer } from "./hits.js" */
/**
 * @typedef {{drag?: (pointer: Pointer) => void, release?: (pointer: Pointer, dragged: boolean) => void}} Stroke
 *   What happens between a press and its release. Whatever it previews is kept then, or rolled back by Escape.
 * @typedef {object} Tool
 * @property {string} name
 * @property {import("../icons.js").IconName} icon
 * @property {string} label
 * @property {string} hint
 * @property {string} [code] Of its key.
 * @property {boolean} [draws] It needs a drag, where others take a click.
 * @property {(editor: Editor, pointer: Pointer) => void} [hover]
 * @property {(editor: Editor, pointer: Pointer) => Stroke | null} [press]
 * @property {() => void} [end]
 */

export class Editor extends EventTarget {
  /** @type {Tool} */
  tool = selectTool;
  /** @type {Tool[]} Those of the step that is open. */
  tools = [];
  /** Whether the space bar is held. */
  spaceHeld = false;
  /** @type {Pointer | null} */
  pointer = null;
  /** @type {Stroke | null} */
  #stroke = null;
  #dragged = false;
  /** @type {(finding: Finding) => void} */
  openFinding = () => {};

  /**
   * @param {Store} store
   * @param {import("../keeping/pictures.js").Pictures} pictures
   */
  constructor(store, pictures) {
    super();
    this.store = store;
    this.canvas = new Canvas(store, pictures);
  }

  get panning() {
    return this.spaceHeld || !this.tool.press;
  }

  get pressed() {
    return this.#stroke !== null;
  }

  /** Some steps only show the plan. */
  get editable() {
    return this.tools.includes(selectTool);
  }

  /** @param {Tool} [tool] Left out: the step's first. */
  use(tool = this.tools[0] ?? selectTool) {
    this.abandon();
    const old = this.tool;
    this.tool = tool;
    this.canvas.element.dataset.tool = tool.name;
    this.leave();
    if (old !== tool) old.end?.();
    this.dispatchEvent(new Event("tool"));
  }

  /**
   * @param {(station: Station, doc: Doc) => void} change
   * @param {string} [merge]
   */
  edit(change, merge) {
    this.store.edit(this.#settling(change), merge);
  }

  /** @param {(station: Station, doc: Doc) => void} change */
  preview(change) {
    this.store.preview(this.#settling(change));
  }

  /** @param {(station: Station, doc: Doc) => void} change */
  #settling(change) {
    const before = this.store.settled.station;
    return (/** @type {Doc} */ doc) => {
      const station = stationIn(doc);
      change(station, doc);
      settle(station, before);
      if (!before && !station.lines.length && !entriesOf(station).length) delete doc.station;
    };
  }

  /** @param {Pointer} pointer */
  hover(pointer) {
    this.pointer = pointer;
    this.tool.hover?.(this, pointer);
  }

  leave() {
    if (this.pressed) return;
    this.pointer = null;
    this.canvas.set({ overlay: [], hovered: null });
  }

  /** @param {Pointer} pointer */
  press(pointer) {
    this.#dragged = false;
    this.#stroke = this.tool.press?.(this, pointer) ?? null;
  }

  /** @param {Pointer} pointer */
  drag(pointer) {
    this.pointer = pointer;
    this.#dragged = true;
    this.#stroke?.drag?.(pointer);
  }

  /** @param {Pointer} pointer */
  release(pointer) {
    const stroke = this.#stroke;
    this.#stroke = null;
    this.canvas.set({ overlay: [] });
    stroke?.release?.(pointer, this.#dragged);
    this.store.commit();
  }

  abandon() {
    this.#stroke = null;
    this.store.cancel();
    this.canvas.set({ overlay: [] });
  }

  rename() {
    if (this.tool === selectTool) this.dispatchEvent(new Event("rename"));
  }

  /** @returns {PlanControl} */
  get control() {
    return {
      highlight: (highlights) => this.canvas.set({ highlights }),
      reveal: (points) => this.canvas.camera.reveal(points),
      select: (ids) => this.store.select(ids.map(keys.entry)),
      pick: (handler, onEnd) => {
        const tool = pickTool(handler, onEnd);
        this.use(tool);
        return () => {
          if (this.tool === tool) this.use();
        };
      },
    };
  }
}
