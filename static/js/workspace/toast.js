import { fill, h } from "./elements.js";
import { t } from "./wording.js";

const SHOWN_MS = 7000;

const region = document.body.appendChild(h("div", { class: "toasts", role: "status" }));
let timer = 0;
let showing = new AbortController();

function dismiss() {
  clearTimeout(timer);
  showing.abort();
  fill(region);
}

/**
 * @param {string} message
 * @param {{label: string, run: () => void}} [action]
 */
export function toast(message, action) {
  dismiss();
  showing = new AbortController();
  const onclick = () => {
    dismiss();
    action?.run();
  };
  fill(region, h("p", { class: "toast" }, message, action && h("button", { type: "button", onclick }, action.label)));
  timer = setTimeout(dismiss, SHOWN_MS);
}

/**
 * Tells of the edit just made. It goes with the next one, which its button would otherwise undo instead.
 * @param {import("./store.js").Store} store
 * @param {string} message
 */
export function offerUndo(store, message) {
  const { previous } = store;
  toast(message, { label: t("Undo"), run: () => store.undo() });
  store.on("change", () => store.previous === previous || dismiss(), showing.signal);
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/** @type {(work: () => Promise<unknown>) => () => Promise<unknown>} For a button whose work may fail. */
export const reporting = (work) => () => work().catch((error) => toast(messageOf(error)));
