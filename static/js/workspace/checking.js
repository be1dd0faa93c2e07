/** Has the server work the draft out after each edit. */

import { ApiError, call } from "./api.js";
import { learnHelp } from "./help.js";
import { messageOf } from "./toast.js";

/** @import { Store } from "./store.js" */
/** @import { Doc } from "./types.js" */

/** The parts that the plan is worked out from. A change to any other only moves a step's tick, and can wait. */
const OF_PLAN = ["station", "automatic", "labels", "assignment", "norms"];
const PAUSE_MS = 400;
const RETRY_MS = 3000;

/** @type {(one: Doc, other: Doc | null) => boolean} */
export const samePlan = (one, other) => !!other && OF_PLAN.every((part) => one[part] === other[part]);

/** @type {(one: Doc, other: Doc | null) => boolean} Nothing is worked out from what is written in the note. */
const sameButForNote = (one, other) =>
  !!other && Object.keys({ ...one, ...other }).every((part) => part === "note" || one[part] === other[part]);

/** @type {(store: Store) => boolean} */
export const isChecked = ({ doc, viewed, findings }) => samePlan(doc, viewed) && samePlan(doc, findings?.about ?? null);

export class Checking extends EventTarget {
  /** Why the view is out of date, if it is. */
  problem = "";
  /** @type {Doc | null} The latest that has had its reply or its refusal. */
  #answered = null;
  #asking = false;
  #timer = 0;

  /** @param {Store} store */
  constructor(store) {
    super();
    this.store = store;
    store.on("change", () => this.#after(samePlan(store.doc, this.#answered) ? PAUSE_MS : 0));
    addEventListener("online", () => this.#after(0));
    this.#after(0);
  }

  /** @param {number} delay */
  #after(delay) {
    clearTimeout(this.#timer);
    if (delay) this.#timer = setTimeout(() => this.#ask(), delay);
    else queueMicrotask(() => this.#ask());
  }

  async #ask() {
    const { store } = this;
    const sent = store.doc;
    if (this.#asking || store.dragging || sameButForNote(sent, this.#answered)) return;
    this.#asking = true;
    let delay = 0;
    try {
      // Placing the labels takes as long as the design does, so the findings do not wait for it.
      if (store.view && !isChecked(store)) {
        const findings = await call("POST", "findings/", { document: sent });
        if (store.dragging || !samePlan(store.doc, sent)) return;
        store.foretell(findings);
        // An undo may bring back the document that was last answered, whose findings are no longer the ones listed.
        this.#answered = null;
      }
      const view = await call("POST", "plan/", { document: sent });
      this.problem = "";
      learnHelp(view.help);
      // A reply about an earlier plan is dropped, as it would bring back what has been changed since.
      if (!store.dragging && samePlan(store.doc, sent)) {
        const current = store.doc === sent;
        store.accept(view);
        if (current) this.#answered = store.doc;
        else delay = PAUSE_MS;
      }
    } catch (error) {
      this.problem = messageOf(error);
      if (error instanceof ApiError && (error.status === 400 || error.status === 500)) this.#answered = sent;
      else delay = RETRY_MS;
    } finally {
      this.#asking = false;
      this.dispatchEvent(new Event("change"));
      this.#after(delay);
    }
  }
}
