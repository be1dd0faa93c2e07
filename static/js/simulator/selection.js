/** What is chosen on the display, and the buttons pressed so far for a route: start, variant buttons, end. */

import { t } from "../workspace/wording.js";

/** @import { Command, Layout, State, Style, Thing } from "./types.js" */

/** @type {(state: State | null, signal: string) => boolean} One that no train has entered yet. */
export const hasRoute = (state, signal) =>
  !!state?.routes.some((route) => route.signal === signal && route.phase !== "in-use");

export class Selection {
  /** @type {Style} */
  style = "relay";
  /** The group button of cancelling is down, for one press of a start button. */
  cancelling = false;
  /** @type {string[]} The sections for the next artificial release. */
  marked = [];
  /** @type {Thing | null} */
  chosen = null;
  /** @type {string[]} */
  buttons = [];
  /** For a signal that starts both kinds of route. */
  shunting = false;
  /** @type {string | null} The signal whose next route leaves it at stop. A refusal does not undo the choice. */
  leftAtStop = null;

  /** @param {Layout} layout */
  isShunt(layout) {
    const start = layout.signals.find(({ id }) => id === this.buttons[0]);
    return !!start && (!start.train || (start.shunting && this.shunting));
  }

  clear() {
    this.buttons = [];
    this.cancelling = false;
  }

  reset() {
    this.clear();
    this.marked = [];
    this.leftAtStop = null;
  }

  /** @param {string} section */
  mark(section) {
    const others = this.marked.filter((each) => each !== section);
    this.marked = others.length < this.marked.length ? others : [...others, section];
  }

  /** @param {State} state */
  follow(state) {
    if (this.leftAtStop && hasRoute(state, this.leftAtStop)) this.leftAtStop = null;
  }

  /** @param {string | undefined} signal */
  verbFor(signal) {
    return signal === this.leftAtStop ? "lock" : "set";
  }

  /**
   * @param {Thing} thing
   * @param {boolean} asVariant
   * @param {Layout} layout
   * @param {State | null} state None until the first frame has come.
   * @returns {Command | undefined} Once the route has its end.
   */
  press(thing, asVariant, layout, state) {
    if (this.cancelling && thing.kind === "signal") return { do: "cancel", signal: thing.key };
    if (!this.buttons.length || thing.key === this.buttons[0]) {
      const again = this.buttons.length > 0;
      this.clear();
      this.chosen = thing;
      // A signal that has its route is chosen to be cancelled or closed, not to start another.
      if (thing.kind !== "signal" || hasRoute(state, thing.key) || again || this.style === "workstation") return;
      this.buttons = [thing.key];
      this.shunting = thing.shunting ?? this.shunting;
      return;
    }
    const inThroat = layout.stretches.some(({ section, kind }) => section === thing.key && kind === "switch");
    if (asVariant || thing.kind === "switch" || (thing.kind === "section" && inThroat)) {
      const others = this.buttons.filter((key) => key !== thing.key);
      this.buttons = others.length < this.buttons.length ? others : [...others, thing.key].slice(0, 19);
      return;
    }
    const buttons = [...this.buttons, thing.key];
    const command = { do: this.verbFor(buttons[0]), buttons, shunting: this.isShunt(layout) };
    this.clear();
    return command;
  }

  /** @param {Layout} layout */
  prompt(layout) {
    const signal = layout.signals.find(({ id }) => id === this.buttons[0])?.name;
    if (this.cancelling) return t("Press the start button of the route to cancel. Esc withdraws.");
    if (!signal && this.style === "workstation")
      return t("Right-click an object for its menu: a route begins with МНП at its signal. A click opens its card.");
    if (!signal) return t("To set a route, click its start signal and then its end: a signal, a track or a line.");
    const via = this.buttons.slice(1).map((key) => layout.signals.find(({ id }) => id === key)?.name ?? key);
    if (via.length)
      return t("From {signal} by way of {via}: click the end. Esc clears.", { signal, via: via.join(", ") });
    if (this.buttons[0] === this.leftAtStop)
      return t("Locking a route from {signal}, which stays at stop: click the end. Esc clears.", { signal });
    return this.isShunt(layout)
      ? t(
          "Shunting from {signal}: click the end. For a variant, first click a switch that is to lie minus. Esc clears.",
          { signal },
        )
      : t(
          "Train route from {signal}: click the end. For a variant, first click a switch that is to lie minus. Esc clears.",
          { signal },
        );
  }
}
