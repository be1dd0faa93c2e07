/** Keeps a number on one line with its unit. */

import { h } from "./elements.js";

const MEASURE =
  /(\d+(?:[.,]\d+)? (?:км ПК \d\+\d+|km PK \d\+\d+|км\/год|km\/h|км|km|кН|kN|хв|min|[мтсmts‰%])(?!\p{L}))/u;

/** @type {(text: string) => (string | HTMLElement)[]} Its characters stay as they are, for copying and searching. */
export const unbroken = (text) =>
  text.split(MEASURE).map((part, index) => (index % 2 ? h("span", { class: "unbroken" }, part) : part));
