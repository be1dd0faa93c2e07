/** The workstation's dialogue. The run says which command waits and for what code, and judges the answer. */

import { button, printable } from "../workspace/controls.js";
import { h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";

/** @import { Command, Confirming } from "./types.js" */

export class Confirmation {
  element = h("div", {
    class: "confirmation",
    role: "alertdialog",
    "aria-label": t("Confirm the command"),
    hidden: true,
    onkeydown: (event) => this.#key(event),
    onkeyup: (event) => this.#hold({ key: event.shiftKey }),
  });
  /** The hardware button is held by the pointer, or by Shift. */
  #held = { pointer: false, key: false };
  #shown = "";
  /** @type {Element | null} */
  #cameFrom = null;

  /**
   * @param {(command: Command) => void} give
   * @param {() => void} refresh
   */
  constructor(give, refresh) {
    this.give = give;
    this.refresh = refresh;
  }

  /**
   * @param {Confirming | null} waiting
   * @param {number} now
   */
  render(waiting, now) {
    const { element } = this;
    const key = waiting ? JSON.stringify(waiting) : "";
    const fresh = key !== this.#shown;
    if (fresh) this.#held = { pointer: false, key: false };
    if (fresh && !this.#shown) this.#cameFrom = document.activeElement;
    const focused = element.contains(document.activeElement);
    this.#shown = key;
    element.hidden = !waiting;
    element.classList.toggle("critical", !!waiting?.code);
    patch(element, waiting && h("div", { "data-key": key }, this.#content(waiting, now)));
    const target = waiting ? element.querySelector("input, [name=execute]") : focused && this.#cameFrom;
    if (fresh && (target instanceof HTMLElement || target instanceof SVGElement)) target.focus({ preventScroll: true });
  }

  /** @type {(waiting: Confirming, now: number) => (HTMLElement | false)[]} */
  #content({ text, code, until }, now) {
    const seconds = Math.max(Math.ceil((until ?? 0) - now - 1e-6), 0);
    const letGo = () => this.#hold({ pointer: false });
    const field = { name: "code", inputmode: "numeric", maxlength: 3, autocomplete: "off", "aria-label": t("Code") };
    return [
      h(
        "header",
        {},
        code ? t("Safety-critical command") : t("Confirm the command"),
        code && h("time", {}, t("{seconds} s left", { seconds })),
      ),
      h("p", {}, text),
      !!code &&
        h(
          "div",
          { class: "actions" },
          t("Type the code"),
          h("b", { class: "code" }, code),
          h("input", { type: "text", ...field, value: this.#typed }),
          h(
            "span",
            {
              class: "hardware",
              "data-held": this.#isHeld,
              onpointerdown: () => this.#hold({ pointer: true }),
              // The field keeps the focus, so that Enter still reaches it.
              onmousedown: (event) => event.preventDefault(),
              onpointerup: letGo,
              onpointerleave: letGo,
              onpointercancel: letGo,
            },
            h("i"),
            t("Hardware button"),
          ),
        ),
      !!code && h("p", { class: "hint" }, t("Hold the button, or Shift in its place, and press Execute or Enter.")),
      h(
        "div",
        { class: "actions" },
        h(
          "button",
          { type: "button", class: "button primary", name: "execute", onclick: (event) => this.#execute(event) },
          t("Execute"),
        ),
        button(t("Cancel"), () => this.give({ do: "abandon" }), { name: "abandon" }),
      ),
    ];
  }

  get #isHeld() {
    return this.#held.pointer || this.#held.key;
  }

  get #typed() {
    const own = this.element.firstElementChild?.getAttribute("data-key") === this.#shown;
    return (own && this.element.querySelector("input")?.value) || "";
  }

  /** @param {{pointer?: boolean, key?: boolean}} change */
  #hold(change) {
    Object.assign(this.#held, change);
    this.refresh();
  }

  /** @param {MouseEvent | KeyboardEvent} event */
  #execute(event) {
    this.give({ do: "confirm", code: printable(this.#typed), held: this.#held.pointer || event.shiftKey });
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    this.#hold({ key: event.shiftKey });
    if (event.key === "Escape") this.give({ do: "abandon" });
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    // Enter alone only takes the code, as at the real workstation.
    const execute = this.element.querySelector("[name=execute]");
    if (this.#isHeld) this.#execute(event);
    else if (execute instanceof HTMLElement) execute.focus();
  }
}
