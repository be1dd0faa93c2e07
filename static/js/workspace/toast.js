import { fill, h } from "./elements.js";

const SHOWN_MS = 7000;

const region = document.body.appendChild(h("div", { class: "toasts", role: "status" }));
let timer = 0;

/**
 * @param {string} message
 * @param {{label: string, run: () => void}} [action]
 */
export function toast(message, action) {
  const dismiss = () => fill(region);
  const onclick = () => {
    dismiss();
    action?.run();
  };
  fill(region, h("p", { class: "toast" }, message, action && h("button", { type: "button", onclick }, action.label)));
  clearTimeout(timer);
  timer = setTimeout(dismiss, SHOWN_MS);
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @type {(work: () => Promise<unknown>) => () => Promise<unknown>} For a button whose work may fail. */
export const reporting = (work) => () => work().catch((error) => toast(messageOf(error)));
