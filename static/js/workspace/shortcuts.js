import { openDialog } from "./dialog.js";
import { h } from "./elements.js";
import { t } from "./wording.js";

export function showShortcuts() {
  const listed = [
    ["V, H, S, E, 1…0", t("Choose a tool; each shows its key")],
    ["Esc", t("Drop the drag, the tool or the selection")],
    ["Ctrl+Z, Ctrl+Y", t("Undo, redo")],
    ["Ctrl+A", t("Select all; Shift and a click adds one")],
    ["Ctrl+C, X, V, D", t("Copy, cut, paste, duplicate")],
    ["Del", t("Delete")],
    ["R", t("Turn a signal or a symbol round")],
    ["F2", t("Rename; so does a double click")],
    ["Shift+H, Shift+V", t("Mirror the selection, or the whole station")],
    ["Shift+M", t("Copy across the axis")],
    ["F, +, −", t("Show the whole station, zoom in, zoom out")],
    ["<, >", t("Show the left or the right throat")],
    [t("Space and drag"), t("Pan; so do the wheel, the right button and two fingers")],
    ["[ , ]", t("Select the previous or the next object")],
    ["← ↑ → ↓", t("Move the selection or the cursor; with Shift, faster")],
    ["Enter", t("Press at the cursor, and release")],
  ];
  openDialog(t("Keys"), [
    h(
      "dl",
      { class: "shortcuts" },
      listed.flatMap(([keys, words]) => [h("dt", {}, h("kbd", {}, keys)), h("dd", {}, words)]),
    ),
    h("p", { class: "muted" }, t("The keys go by their places, so they work on a Ukrainian layout too.")),
  ]);
}
