/** What is chosen on the display, and the buttons pressed so far for a route: start, variant buttons, end. */

import { t } from "../workspace/wording.js";

/** @import { Command, Layout, State, Thing } from "./types.js" */

export class Selection {
  /** @type {Thing | null} */
  chosen = null;
  /** @type {string[]} */
  buttons = [];
  /** For a signal that starts both kinds of route. */
  shunting = false;
  withoutSignal = false;

  /** @param {Layout} layout */
  isShunt(layout) {
    const start = layout.signals.find(({ id }) => id === this.buttons[0]);
    return !!start && (!start.train || (start.shunting && this.shunting));
  }

  clear() {
    this.buttons = [];
    this.withoutSignal = false;
  }

  /**
   * @param {Thing} thing
   * @param {boolean} asVariant
   * @param {Layout} layout
   * @param {State} state
   * @returns {Command | undefined} Once the route has its end.
   */
  press(thing, asVariant, layout, state) {
    if (!this.buttons.length || thing.key === this.buttons[0]) {
      const again = this.buttons.length > 0;
      this.clear();
      this.chosen = thing;
      // A signal that has its route is chosen to be cancelled or closed, not to start another.
      const inUse = state.routes.some(({ signal, phase }) => signal === thing.key && phase !== "in-use");
      if (thing.kind === "signal" && !inUse && !again) this.buttons = [thing.key];
      return;
    }
    const inThroat = layout.stretches.some(({ section, kind }) => section === thing.key && kind === "switch");
    if (asVariant || thing.kind === "switch" || (thing.kind === "section" && inThroat)) {
      const others = this.buttons.filter((key) => key !== thing.key);
      this.buttons = others.length < this.buttons.length ? others : [...others, thing.key].slice(0, 19);
      return;
    }
    const buttons = [...this.buttons, thing.key];
    const command = { do: this.withoutSignal ? "lock" : "set", buttons, shunting: this.isShunt(layout) };
    this.clear();
    return command;
  }

  /** @param {Layout} layout */
  prompt(layout) {
    const signal = layout.signals.find(({ id }) => id === this.buttons[0])?.name;
    if (!signal) return t("To set a route, click its start signal and then its end: a signal, a track or a line.");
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
