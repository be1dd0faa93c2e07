/** The duty officer's place, in either style: the display, its controls and the log. The step and the labs share it. */

import { h, patch } from "../workspace/elements.js";
import { t } from "../workspace/wording.js";
import { relayBoard, workstationBoard } from "./boards.js";
import { Confirmation } from "./confirmation.js";
import { EventLog } from "./event-log.js";
import { legend } from "./legend.js";
import { goingOn } from "./lists.js";
import { Mimic } from "./mimic.js";
import { objectCard } from "./object-card.js";
import { ObjectMenu } from "./object-menu.js";
import { Selection } from "./selection.js";
import { timingDiagram } from "./timing.js";

/** @import { Desk } from "./object-card.js" */
/** @import { Player } from "./player.js" */
/** @import { Command, Layout, Style, Thing } from "./types.js" */

export class Console {
  /** @type {Layout | null} */
  layout = null;
  selection = new Selection();
  board = h("div", { class: "board", role: "group", "aria-label": t("Group controls") });
  timing = h("section", { class: "timing", tabindex: 0, "aria-label": t("Timing diagram") });
  #object = h("section", { class: "object", "aria-label": t("Controls") });
  #going = h("section", { "aria-label": t("Routes and vehicles") });
  controls = h("div", {}, this.#object, this.#going);
  /** @type {unknown} */
  #drawnTiming;

  /**
   * @param {Player} player
   * @param {Style} style
   * @param {() => void} refresh
   */
  constructor(player, style, refresh) {
    this.player = player;
    this.refresh = refresh;
    this.mimic = new Mimic((thing, event) => this.#press(thing, event.shiftKey), refresh);
    this.mimic.opened = (thing, event) => this.#openMenu(thing, event);
    this.menu = new ObjectMenu(refresh);
    this.confirmation = new Confirmation(this.give, refresh);
    this.log = new EventLog(refresh);
    const parts = [this.mimic.element, legend(), this.menu.element, this.confirmation.element];
    this.display = h("div", { class: "simulator-display" }, parts);
    this.restyle(style);
  }

  /** @param {Style} style The run goes on: it is the same interlocking. */
  restyle(style) {
    this.selection.reset();
    this.selection.style = style;
    this.display.dataset.style = style;
    this.menu.close();
    this.mimic.buttons = style === "relay";
    this.mimic.draw(this.layout);
  }

  /** @param {Layout | null} layout */
  draw(layout) {
    this.layout = layout;
    this.mimic.draw(layout);
  }

  /** @param {Command} command */
  give = (command) => {
    this.selection.clear();
    this.player.give(this.selection.style === "workstation" ? { ...command, workstation: true } : command);
  };

  /** @param {boolean} [timed] Whether the timing diagram is in view. */
  render(timed = false) {
    const { layout, selection, player } = this;
    const { state } = player;
    this.log.render(player.log, player.now, selection.style);
    this.mimic.mark(player.accident);
    this.confirmation.render(state?.confirming ?? null, player.now);
    if (!layout || !state) return;
    selection.follow(state);
    this.display.dataset.supply = state.supply;
    this.mimic.paint(state, selection.chosen, selection.buttons, selection.marked);
    const find = (/** @type {Thing} */ thing) => this.mimic.find(thing);
    /** @type {Desk} */
    const desk = { layout, state, selection, give: this.give, refresh: this.refresh, find };
    this.board.dataset.style = selection.style;
    patch(this.board, selection.style === "relay" ? relayBoard(desk) : workstationBoard(desk));
    patch(this.#object, objectCard(desk));
    patch(this.#going, goingOn(desk, player.now));
    this.menu.render(desk);
    if (timed && this.#drawnTiming !== state.timing) {
      this.#drawnTiming = state.timing;
      this.timing.replaceChildren(...timingDiagram(state.timing));
    }
  }

  /**
   * @param {Thing} pressed
   * @param {boolean} asVariant
   */
  #press(pressed, asVariant) {
    if (!this.layout) return;
    const command = this.selection.press(this.#meant(pressed), asVariant, this.layout, this.player.state);
    if (command) this.give(command);
    this.refresh();
  }

  /**
   * @param {Thing} thing
   * @param {MouseEvent} event
   */
  #openMenu(thing, event) {
    if (this.selection.style !== "workstation") return;
    event.preventDefault();
    this.selection.chosen = this.#meant(thing);
    this.menu.open(event);
  }

  /** @type {(thing: Thing) => Thing} A block of a line stands for the line. */
  #meant(thing) {
    const line = this.layout?.stretches.find(({ section }) => thing.kind === "section" && section === thing.key)?.line;
    return line ? { kind: "line", key: line } : thing;
  }
}
