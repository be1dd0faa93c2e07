/** Adds routes to a table by clicks on the plan, one after another until it is turned off. */

import { h } from "../workspace/elements.js";
import { messageOf } from "../workspace/toast.js";
import { freshId } from "./stored.js";

/** @import { Picked } from "../workspace/types.js" */
/** @import { Exercise } from "./exercise.js" */

export class ClickOut {
  /** @type {(() => void) | null} */
  #end = null;
  /** @type {Picked[]} */
  #clicks = [];
  /** Each click waits for the reply to the one before, which may refuse it or end the route. */
  #turn = Promise.resolve();
  prompt = h("p", { class: "notice click-prompt", role: "status" });

  /** @param {Exercise} exercise */
  constructor(exercise) {
    this.exercise = exercise;
  }

  get on() {
    return this.#end !== null;
  }

  start() {
    const { plan } = this.exercise.workspace;
    this.#clicks = [];
    this.#end = plan.pick(
      (picked) => this.#queue(picked),
      () => {
        this.#end = null;
        this.prompt.textContent = "";
        plan.highlight([]);
        this.exercise.draw();
      },
    );
    this.#queue(null);
    this.exercise.draw();
  }

  stop() {
    this.#end?.();
  }

  /** @param {Picked | null} picked */
  #queue(picked) {
    const { table } = this.exercise;
    this.#turn = this.#turn.then(() => this.#click(table, picked));
  }

  /**
   * @param {string} table
   * @param {Picked | null} picked
   */
  async #click(table, picked) {
    const { exercise } = this;
    const { workspace } = exercise;
    // A second click on the start signal takes the route back.
    const undone = picked?.id && picked.id === this.#clicks[0]?.id;
    const clicks = !picked || undone ? [] : [...this.#clicks, picked];
    try {
      const sent = clicks.map(({ id, at }) => ({ id, at }));
      const reply = await workspace.derive(`answers/${table}/clicks/`, { clicks: sent });
      const ended = Object.keys(reply.cells).length > 0;
      if (ended && table === exercise.table) {
        const id = freshId();
        exercise.grid.sheet.merge([{ id, cells: reply.cells }]);
        exercise.goTo(id, "name");
      }
      if (!reply.refused) this.#clicks = ended ? [] : clicks;
      if (!this.on) return;
      this.prompt.textContent = reply.prompt;
      if (reply.refused) return;
      workspace.plan.highlight([{ paths: reply.paths, tone: "first" }]);
      workspace.plan.select(this.#clicks.flatMap(({ id }) => id ?? []));
    } catch (error) {
      workspace.toast(messageOf(error));
    }
  }
}
