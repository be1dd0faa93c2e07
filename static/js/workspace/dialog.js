import { iconButton } from "./controls.js";
import { h } from "./elements.js";
import { t } from "./wording.js";

/** @import { Child } from "./elements.js" */

/**
 * @param {string} title
 * @param {(Child | Child[])[]} content
 * @param {{insists?: boolean}} [options] One that insists is closed only by its own buttons.
 */
export function openDialog(title, content, { insists = false } = {}) {
  const shut = () => dialog.remove();
  /** @type {HTMLDialogElement} */
  const dialog = h(
    "dialog",
    {
      class: "dialog",
      "aria-label": title,
      closedby: insists ? "none" : "any",
      onclose: () => (insists ? dialog.showModal() : shut()),
    },
    h("header", {}, h("h2", {}, title), !insists && iconButton("close", t("Close"), () => dialog.close())),
    h("div", { class: "stack" }, ...content),
  );
  document.body.append(dialog);
  dialog.showModal();
  return insists ? shut : () => dialog.close();
}
