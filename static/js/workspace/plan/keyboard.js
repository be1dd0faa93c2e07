/** The plan's keys. They go by a key's place and not its letter, so they work on a Ukrainian layout too. */

import { plus, snapped } from "../drawing/geometry.js";
import { keys, selected } from "../drawing/selection.js";
import { s } from "../elements.js";
import { titleOf } from "../terms.js";
import { t } from "../wording.js";
import * as commands from "./commands.js";
import { pinned } from "./layers.js";

/** @import { Point } from "../types.js" */
/** @import { Editor } from "./editor.js" */

export const ZOOM_STEP = 1.25;
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const STRIDE = 5;
/** The cursor stands a little off its row, on the side that it came from, which is what aims a signal. */
const ASIDE = 0.12;

/** @type {Record<string, (editor: Editor) => void>} */
const VIEWING = {
  KeyF: ({ canvas }) => canvas.fit(),
  Comma: ({ canvas }) => canvas.fitThroat("left"),
  "Shift+Comma": ({ canvas }) => canvas.fitThroat("left"),
  Period: ({ canvas }) => canvas.fitThroat("right"),
  "Shift+Period": ({ canvas }) => canvas.fitThroat("right"),
  Equal: ({ canvas }) => canvas.camera.zoom(ZOOM_STEP),
  "Shift+Equal": ({ canvas }) => canvas.camera.zoom(ZOOM_STEP),
  NumpadAdd: ({ canvas }) => canvas.camera.zoom(ZOOM_STEP),
  Minus: ({ canvas }) => canvas.camera.zoom(1 / ZOOM_STEP),
  NumpadSubtract: ({ canvas }) => canvas.camera.zoom(1 / ZOOM_STEP),
};

/** @type {Record<string, (editor: Editor) => void>} */
const EDITING = {
  Delete: commands.deleteSelection,
  Backspace: commands.deleteSelection,
  "Ctrl+KeyA": commands.selectAll,
  "Ctrl+KeyC": commands.copySelection,
  "Ctrl+KeyX": (editor) => {
    commands.copySelection(editor);
    commands.deleteSelection(editor);
  },
  "Ctrl+KeyD": commands.duplicate,
  "Shift+KeyH": (editor) => commands.mirrorSelection(editor, 0),
  "Shift+KeyV": (editor) => commands.mirrorSelection(editor, 1),
  "Shift+KeyM": commands.copyAcrossAxis,
  KeyR: commands.turnSelection,
  F2: (editor) => editor.dispatchEvent(new Event("rename")),
};

/** @param {KeyboardEvent} event */
export const chordOf = (event) =>
  `${event.ctrlKey || event.metaKey ? "Ctrl+" : ""}${event.altKey ? "Alt+" : ""}${event.shiftKey ? "Shift+" : ""}${event.code}`;

/** @type {(event: Event, selector: string) => boolean} */
export const comesFrom = ({ target }, selector) => target instanceof Element && target.closest(selector) !== null;

export const TYPING = 'input:not([type="checkbox"], [type="range"]), textarea, [contenteditable], dialog';

/**
 * @param {Editor} editor
 * @param {(words: string) => void} announce To a screen reader.
 */
export function listenToKeys(editor, announce) {
  const { element } = editor.canvas;
  const cursor = new Cursor(editor, announce);
  document.addEventListener("keydown", (event) => {
    if (event.defaultPrevented || !element.checkVisibility() || comesFrom(event, "dialog")) return;
    const chord = chordOf(event);
    if (chord === "Escape") return goBack(editor, event);
    if (comesFrom(event, `${TYPING}, select, .dock`)) return;
    const onPlan = event.target === element;
    const tool = editor.tools.find(({ code }) => code === chord);
    const command = VIEWING[chord] ?? (editor.editable && !editor.pressed ? EDITING[chord] : undefined);
    if (chord === "Ctrl+KeyC" && getSelection()?.toString()) return;
    if (tool) editor.use(tool);
    else if (command) command(editor);
    else if (chord === "Space" && !comesFrom(event, "button, a, summary, input")) editor.spaceHeld = true;
    else if (!onPlan || !cursor.handle(event)) return;
    event.preventDefault();
  });
  const letGo = () => {
    editor.spaceHeld = false;
  };
  document.addEventListener("keyup", (event) => event.code === "Space" && letGo());
  addEventListener("blur", letGo);
}

/**
 * Escape undoes one thing at a time: leaves a field, drops a drag, puts the tool down, clears the selection.
 * @param {Editor} editor
 * @param {KeyboardEvent} event
 */
function goBack(editor, event) {
  if (comesFrom(event, ".side :is(input, select)")) editor.canvas.element.focus();
  else if (editor.pressed) editor.abandon();
  else if (editor.tool !== editor.tools[0]) editor.use();
  else if (!comesFrom(event, ".dock")) editor.store.select([]);
}

/** Stands in for the pointer: the arrows move it, and Enter presses and releases. */
class Cursor {
  /** @type {Point | null} */
  #at = null;
  #aside = ASIDE;

  /**
   * @param {Editor} editor
   * @param {(words: string) => void} announce
   */
  constructor(editor, announce) {
    this.editor = editor;
    this.announce = announce;
  }

  /**
   * @param {KeyboardEvent} event
   * @returns {boolean} Whether the key was its own.
   */
  handle({ code, shiftKey, ctrlKey, altKey, metaKey }) {
    const { editor } = this;
    const arrow = ARROWS[code];
    if (ctrlKey || altKey || metaKey) return false;
    if (code === "BracketLeft" || code === "BracketRight") this.#next(code === "BracketLeft" ? -1 : 1);
    else if (code === "Enter" || code === "NumpadEnter") this.#enter();
    else if (!arrow) return false;
    else {
      const by = /** @type {Point} */ ([arrow[0] * (shiftKey ? STRIDE : 1), arrow[1]]);
      if (editor.panning) editor.canvas.camera.pan(-by[0] * 40, -by[1] * 40);
      else if (editor.tool.name === "select" && editor.store.selection.size && !editor.pressed)
        commands.nudge(editor, by);
      else this.#move(by);
    }
    return true;
  }

  get #pointer() {
    const [left, top, , bottom] = this.editor.canvas.camera.seen;
    this.#at ??= snapped([left + 4, (top + bottom) / 2]);
    return { at: plus(this.#at, [0, this.#aside]), reach: ASIDE * this.editor.canvas.camera.unit[1] + 2, shift: false };
  }

  /** @param {Point} by */
  #move(by) {
    const { editor } = this;
    const from = snapped(this.#pointer.at);
    // Within a row, the first press of a vertical arrow only crosses to the track's other side.
    const crossesOnly = /^(signal|symbol)/.test(editor.tool.name) && !editor.pressed && by[1] * this.#aside < 0;
    if (by[1]) this.#aside = crossesOnly ? by[1] * ASIDE : -by[1] * ASIDE;
    this.#at = crossesOnly ? from : plus(from, by);
    if (editor.pressed) editor.drag(this.#pointer);
    else editor.hover(this.#pointer);
    this.#show();
  }

  #enter() {
    const { editor } = this;
    if (editor.pressed) editor.release(this.#pointer);
    else {
      editor.press(this.#pointer);
      if (!editor.tool.draws) editor.release(this.#pointer);
    }
    this.#show();
  }

  #show() {
    const { canvas } = this.editor;
    const at = snapped(this.#pointer.at);
    const cross = pinned(at, "cursor", s("path", { d: "M-12 0h7m10 0h7M0-12v7m0 10v7" }));
    const others = canvas.state.overlay.filter((each) => !(each instanceof Element && each.matches(".cursor")));
    canvas.set({ overlay: [...others, cross] });
    canvas.camera.reveal([at]);
    this.announce(t("Place {x}, row {y}", { x: at[0], y: at[1] }));
  }

  /** @param {number} step Through the objects from left to right, and then the lines. */
  #next(step) {
    const { store, canvas, tool } = this.editor;
    const { station } = store.doc;
    if (!station) return;
    const objects = [...canvas.shown].sort((one, other) => one.at[0] - other.at[0] || one.at[1] - other.at[1]);
    const all = [
      ...objects.map(({ key, at }) => ({ key, at })),
      ...(store.view?.diamonds ?? []).map((at) => ({ key: keys.diamond(at), at })),
      ...station.lines.flatMap(([at], index) => (at ? [{ key: keys.line(index), at }] : [])),
      { key: keys.axis, at: /** @type {Point} */ ([station.axis, 0]) },
    ];
    const now = all.findIndex(({ key }) => store.selection.has(key));
    const next = all.at((now < 0 ? Math.min(step, 0) : now + step) % all.length);
    if (!next) return;
    if (tool.name !== "pick") this.editor.use();
    store.select([next.key]);
    this.#at = next.at;
    canvas.camera.reveal([next.at]);
    const [listed] = selected(station, store.selection).entries;
    const place = t("Place {x}, row {y}", { x: next.at[0], y: next.at[1] });
    this.announce(
      listed ? `${titleOf(listed.group, listed.entry, store.view?.objects[listed.entry.id])}. ${place}` : place,
    );
  }
}
