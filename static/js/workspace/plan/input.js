/** Turns the mouse, the trackpad and fingers into panning, zooming and the strokes of a tool. */

import { clamp, distance } from "../drawing/geometry.js";

/** @import { Point } from "../types.js" */
/** @import { Editor } from "./editor.js" */

/** In pixels: how near counts as on, and how far a press may wander and still be a click. */
const [REACH, FINGER_REACH, WANDER] = [8, 16, 4];
const WHEEL_LINE = 20;

/** @param {Editor} editor */
export function listenToPointers(editor) {
  const { element, camera } = editor.canvas;
  /** @type {Map<number, Point>} */
  const down = new Map();
  /** @type {"tool" | "pan" | null} */
  let mode = null;
  /** @type {Point | null} Until it has moved enough to be a drag. */
  let pressed = null;
  const client = (/** @type {MouseEvent} */ event) => /** @type {Point} */ ([event.clientX, event.clientY]);
  const pointer = (/** @type {PointerEvent} */ event) => ({
    at: camera.toUnits(client(event)),
    reach: event.pointerType === "touch" ? FINGER_REACH : REACH,
    shift: event.shiftKey || event.ctrlKey || event.metaKey,
  });

  element.addEventListener("pointerdown", (event) => {
    element.focus({ preventScroll: true });
    element.setPointerCapture(event.pointerId);
    down.set(event.pointerId, client(event));
    if (down.size > 1) editor.abandon();
    mode = down.size > 1 || event.button !== 0 || editor.panning ? "pan" : "tool";
    pressed = client(event);
    element.classList.toggle("panning", mode === "pan");
    if (mode === "tool") editor.press(pointer(event));
  });

  element.addEventListener("pointermove", (event) => {
    const before = down.get(event.pointerId);
    if (!before) return editor.hover(pointer(event));
    const now = client(event);
    down.set(event.pointerId, now);
    if (mode === "pan") {
      const [other] = [...down].flatMap(([id, at]) => (id === event.pointerId ? [] : [at]));
      camera.pan((now[0] - before[0]) / down.size, (now[1] - before[1]) / down.size);
      const apart = other ? distance(before, other) : 0;
      if (other && apart) camera.zoom(distance(now, other) / apart, [(now[0] + other[0]) / 2, (now[1] + other[1]) / 2]);
    } else if (!pressed || distance(pressed, now) > WANDER) {
      pressed = null;
      editor.drag(pointer(event));
    }
  });

  /** @param {PointerEvent} event */
  const lift = (event) => {
    if (!down.delete(event.pointerId)) return;
    if (mode === "tool" && event.type === "pointerup") editor.release(pointer(event));
    else editor.abandon();
    if (event.pointerType === "touch") editor.leave();
    if (!down.size) mode = null;
    element.classList.toggle("panning", mode === "pan");
  };
  element.addEventListener("pointerup", lift);
  element.addEventListener("pointercancel", lift);
  element.addEventListener("pointerleave", () => editor.leave());
  element.addEventListener("contextmenu", (event) => event.preventDefault());
  // Chromium takes a quick stroke for a fling even where nothing scrolls, and spends the next tap on stopping it.
  element.addEventListener("touchmove", (event) => event.cancelable && event.preventDefault(), { passive: false });
  element.addEventListener("dblclick", () => editor.rename());

  // A trackpad's pinch arrives as the wheel with Ctrl held.
  /** @param {WheelEvent} event */
  const wheel = (event) => {
    event.preventDefault();
    const size = event.deltaMode ? WHEEL_LINE : 1;
    const [across, along] = [event.deltaX * size, event.deltaY * size];
    if (event.ctrlKey || event.metaKey) camera.zoom(Math.exp(-clamp(along, -25, 25) / 100), client(event));
    else if (event.shiftKey && !across) camera.pan(-along, 0);
    else camera.pan(-across, -along);
  };
  element.addEventListener("wheel", wheel, { passive: false });
}
