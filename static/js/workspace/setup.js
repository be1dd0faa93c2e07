import { find } from "../dom.js";

/** @type {import("./types.js").Setup} What the server put in the page. */
export const setup = JSON.parse(find(document, "#setup", HTMLScriptElement).text);
