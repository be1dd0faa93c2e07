/** The panel under the plan, whose height can be dragged. */

import { clamp } from "./drawing/geometry.js";
import { h } from "./elements.js";
import { t } from "./wording.js";

const [LEAST, LEFT_FOR_PLAN, KEY_STEP] = [120, 90, 40];

export function makeDock() {
  const content = h("div", { class: "dock-content" });
  /** @param {number} height */
  const resize = (height) => {
    const most = (element.parentElement?.clientHeight ?? 0) - LEFT_FOR_PLAN;
    element.style.height = `${clamp(height, LEAST, most)}px`;
    grip.setAttribute("aria-valuenow", String(Math.round((100 * element.offsetHeight) / most)));
  };
  /** @type {HTMLElement} */
  const grip = h("div", {
    class: "dock-grip",
    role: "separator",
    tabindex: 0,
    "aria-label": t("Height of the table"),
    "aria-valuenow": 50,
    onpointerdown: (/** @type {PointerEvent} */ event) => grip.setPointerCapture(event.pointerId),
    onpointermove: (/** @type {PointerEvent} */ event) =>
      grip.hasPointerCapture(event.pointerId) && resize(element.getBoundingClientRect().bottom - event.clientY),
    onkeydown: (/** @type {KeyboardEvent} */ { code }) =>
      (code === "ArrowUp" || code === "ArrowDown") &&
      resize(element.offsetHeight + (code === "ArrowUp" ? KEY_STEP : -KEY_STEP)),
  });
  const element = h("section", { class: "dock" }, grip, content);
  return { element, content };
}
