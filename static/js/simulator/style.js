/** The style of panel that this browser last used. */

/** @import { Style } from "./types.js" */

const KEY = "strilka-panel-style";

/** @returns {Style} */
export function keptStyle() {
  try {
    return localStorage.getItem(KEY) === "workstation" ? "workstation" : "relay";
  } catch {
    return "relay";
  }
}

/** @param {Style} style */
export function keepStyle(style) {
  try {
    localStorage.setItem(KEY, style);
  } catch {
    // Without storage, the choice lasts as long as the page.
  }
}
