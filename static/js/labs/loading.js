/** Loads a step, a tab or a rig when it is first opened, so that the workspace opens no slower for it. */

import { fill, h } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";

/** @import { Panel } from "../workspace/types.js" */

/** @type {Map<string, Promise<unknown>>} */
const sheets = new Map();

/** @param {string[]} [names] Below `static/css/`. */
export function loadStyles(names = []) {
  const load = (/** @type {string} */ name) =>
    new Promise((settle) => {
      const href = new URL(`../../css/${name}`, import.meta.url).href;
      document.head.append(h("link", { rel: "stylesheet", href, onload: settle, onerror: settle }));
    });
  for (const name of names) if (!sheets.has(name)) sheets.set(name, load(name));
  return Promise.all(names.map((name) => sheets.get(name)));
}

/** A browser remembers that a module failed to load, so only a reload tries again. */
export const notLoaded = () =>
  h(
    "p",
    { class: "notice error", role: "alert" },
    t("This part could not be loaded. Check the connection, and reload."),
  );

/**
 * @template Argument
 * @param {() => Promise<{panel: (argument: Argument) => Panel, styles?: string[]}>} load
 * @param {Argument} argument
 * @returns {Panel}
 */
export function lazyPanel(load, argument) {
  const element = h("div", { class: "lazy-panel" });
  /** @type {Panel | null} */
  let panel = null;
  let open = false;
  load().then(
    async (script) => {
      await loadStyles(script.styles);
      panel = script.panel(argument);
      fill(element, panel.element);
      if (open) panel.show();
    },
    () => fill(element, notLoaded()),
  );
  return {
    element,
    show() {
      open = true;
      panel?.show();
    },
    hide() {
      open = false;
      panel?.hide();
    },
  };
}
