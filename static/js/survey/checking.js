/** Has the server read the line after each edit, one request at a time, and takes its reading of what was typed. */

import { call } from "../workspace/api.js";
import { messageOf } from "../workspace/toast.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Line, Survey } from "./types.js" */

/**
 * All that the routes of this tab read of a project.
 * @param {Store} store
 * @param {Line | null} [line]
 */
export const draftOf = (store, line = store.settled.line ?? null) => ({
  format: "project/1",
  line,
  traction: { use: store.settled.traction?.use === true },
});

export class Checking {
  /** @type {Survey | null} The last stays until the next has come. */
  reply = null;
  problem = "";
  busy = false;
  /** @type {ReturnType<typeof draftOf> | null} */
  #asked = null;

  /**
   * @param {Store} store
   * @param {() => void} refresh
   */
  constructor(store, refresh) {
    this.store = store;
    this.refresh = refresh;
  }

  retry() {
    this.#asked = null;
    this.check();
  }

  async check() {
    const { store } = this;
    const document = draftOf(store);
    const known = this.#asked?.line === document.line && this.#asked.traction.use === document.traction.use;
    if (this.busy || known) return;
    this.#asked = document;
    this.busy = true;
    try {
      /** @type {Survey} */
      const reply = await call("POST", "survey/", { document });
      const current = (store.settled.line ?? null) === document.line;
      if (current || !this.reply) Object.assign(this, { reply, problem: "" });
      if (current && reply.tidied) {
        store.amend((doc) => Object.assign(doc, { line: reply.tidied }));
        document.line = store.settled.line;
      }
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.busy = false;
    this.check();
    this.refresh();
  }
}
