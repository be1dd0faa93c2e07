/** The controls that float over the plan. */

import { iconButton } from "../controls.js";
import { h } from "../elements.js";
import { icon } from "../icons.js";
import { t } from "../wording.js";
import { ZOOM_STEP } from "./keyboard.js";
import { palette, symbolTool } from "./tools/symbol.js";

/** @import { Editor, Tool } from "./editor.js" */

/** @type {(code: string | undefined) => string} */
export const keyName = (code) => code?.replace(/Key|Digit/, "") ?? "";

/** @param {Editor} editor */
export function toolbar(editor) {
  /** @param {Tool} tool */
  const choice = (tool) =>
    h(
      "button",
      {
        type: "button",
        class: "tool",
        "data-key": tool.name,
        "data-tool": tool.name,
        "aria-pressed": tool === editor.tool,
        "aria-keyshortcuts": keyName(tool.code),
        title: tool.hint,
        onclick: (/** @type {MouseEvent} */ event) => {
          editor.use(tool);
          if (!event.detail && tool !== symbolTool) editor.canvas.element.focus();
        },
      },
      icon(tool.icon),
      h("span", {}, tool.label),
      h("kbd", { "aria-hidden": true }, keyName(tool.code)),
    );
  return (
    editor.editable &&
    h(
      "div",
      { class: "tool-bars", "data-key": "tools" },
      h("div", { class: "floating tools", role: "group", "aria-label": t("Tools") }, editor.tools.map(choice)),
      editor.tool === symbolTool && palette(editor),
    )
  );
}

/**
 * @param {Editor} editor
 * @param {() => void} refresh
 */
export function viewBar(editor, refresh) {
  const { store, canvas } = editor;
  const { colours } = canvas.state;
  const toggleColours = () => {
    canvas.set({ colours: !colours });
    refresh();
  };
  return h(
    "div",
    { class: "view-bar", "data-key": "view" },
    h(
      "div",
      { class: "floating" },
      iconButton("undo", `${t("Undo")} (Ctrl+Z)`, () => store.undo(), { disabled: !store.canUndo, name: "undo" }),
      iconButton("redo", `${t("Redo")} (Ctrl+Y)`, () => store.redo(), { disabled: !store.canRedo, name: "redo" }),
    ),
    h(
      "div",
      { class: "floating" },
      iconButton("minus", `${t("Zoom out")} (−)`, () => canvas.camera.zoom(1 / ZOOM_STEP)),
      iconButton("plus", `${t("Zoom in")} (+)`, () => canvas.camera.zoom(ZOOM_STEP)),
      iconButton("colours", t("Show the sections in colour"), toggleColours, {
        "aria-pressed": colours,
        name: "colours",
      }),
    ),
    h(
      "div",
      { class: "floating" },
      iconButton("leftThroat", `${t("Show the left throat")} (<)`, () => canvas.fitThroat("left"), {
        name: "left-throat",
      }),
      iconButton("fit", `${t("Show the whole station")} (F)`, () => canvas.fit(), { name: "fit" }),
      iconButton("rightThroat", `${t("Show the right throat")} (>)`, () => canvas.fitThroat("right"), {
        name: "right-throat",
      }),
    ),
    h("p", { class: "hint", "data-tool": editor.tool.name }, editor.tool.hint),
  );
}
