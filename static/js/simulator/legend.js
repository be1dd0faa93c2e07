/** What the display's colours and marks mean. Its samples take the display's own styles. */

import { h, s } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";

/** @type {(state: string, more?: string) => Element} */
const track = (state, more = "") => s("path", { class: `track ${more}`, "data-state": state, d: "M2 8h30" });

/** @type {(lies: string, mark?: string) => Element} */
const number = (lies, mark) =>
  s(
    "g",
    { class: mark, "data-lies": lies },
    s(
      "g",
      { class: "lettering" },
      s("rect", { x: 10, y: 1, width: 14, height: 14, rx: 2 }),
      s("text", { x: 17, y: 12 }, "5"),
    ),
  );

export function legend() {
  /** @type {[Element, string][]} */
  const samples = [
    [track("setting"), t("A route being set")],
    [track("train"), t("A train route")],
    [track("shunt"), t("A shunting route")],
    [track("occupied"), t("An occupied section")],
    [track("clearing"), t("Vacated, not yet confirmed")],
    [track("train", "releasing"), t("Artificial release")],
    [number("+"), t("A switch in plus")],
    [number("-"), t("A switch in minus")],
    [number("lost"), t("A switch without detection")],
    [number("+", "locked"), t("A locked switch")],
    [number("+", "local"), t("A switch under local control")],
    [number("+", "blocked"), t("A blocked object")],
    [s("g", { class: "fixed" }, s("circle", { cx: 17, cy: 8 })), t("A switch locked by a command")],
    [s("path", { class: "reminder", d: "M17 2l6 11h-12z" }), t("A reminder: point at it to read it")],
  ];
  const items = samples.map(([sample, words]) =>
    h("li", {}, s("svg", { width: 34, height: 16, "aria-hidden": true }, sample), words),
  );
  return h("details", { class: "display-key" }, h("summary", {}, t("Key to the display")), h("ul", {}, items));
}
