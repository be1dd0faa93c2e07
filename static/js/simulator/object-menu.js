/** The workstation's menu at an object. The object's card has the same commands, for the keyboard. */

import { h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { controlsOf } from "./object-card.js";
import { routeEnds } from "./workstation-commands.js";

/** @import { Desk } from "./object-card.js" */

export class ObjectMenu {
  /** @type {HTMLElement} */
  element = h("div", {
    class: "object-menu",
    role: "group",
    tabindex: -1,
    "aria-label": t("The object's menu"),
    hidden: true,
    onclick: () => this.close(),
    onkeydown: (event) => event.key === "Escape" && this.close(),
    onfocusout: (event) => this.element.contains(event.relatedTarget) || this.close(),
    // Some browsers give a clicked button no focus, and the menu would close before the click.
    onmousedown: (event) => event.preventDefault(),
  });
  /** @type {[number, number] | null} Where it is still to be put. */
  #at = null;

  /** @param {() => void} refresh */
  constructor(refresh) {
    this.refresh = refresh;
  }

  /** @param {MouseEvent} event */
  open({ clientX, clientY }) {
    this.#at = [clientX, clientY];
    this.refresh();
  }

  close() {
    this.element.hidden = true;
  }

  /** @param {Desk} desk */
  render(desk) {
    const [{ element }, { chosen, buttons }, at] = [this, desk.selection, this.#at];
    this.#at = null;
    if (!chosen || (element.hidden && !at)) return patch(element);
    const controls = buttons.length ? routeEnds(desk, chosen) : controlsOf(desk, chosen).controls;
    patch(
      element,
      controls.filter((control) => control instanceof HTMLButtonElement),
    );
    if (!at) return;
    element.hidden = false;
    element.style.left = `${Math.max(Math.min(at[0], innerWidth - element.offsetWidth - 8), 0)}px`;
    element.style.top = `${Math.max(Math.min(at[1], innerHeight - element.offsetHeight - 8), 0)}px`;
    element.focus({ preventScroll: true });
  }
}
