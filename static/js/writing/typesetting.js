/** Has the server set the note: when the step opens, on request, and after a pause in the work. */

import { call } from "../workspace/api.js";
import { messageOf } from "../workspace/toast.js";

/** @import { Saving } from "../workspace/keeping/saving.js" */
/** @import { Edition } from "./types.js" */

const PAUSE_MS = 1500;
/** After a note that took longer to set, the pause is twice that time, or writing would keep the server busy. */
const SLOW_MS = 4000;
const PATIENCE_MS = 180_000;

export class Typesetting extends EventTarget {
  /** @type {Edition | null} */
  edition = null;
  problem = "";
  busy = false;
  #wanted = false;
  #pause = PAUSE_MS;
  #timer = 0;
  /** The revision that was last asked about, whatever the answer. */
  #tried = -1;

  /** @param {Saving} saving */
  constructor(saving) {
    super();
    this.saving = saving;
    saving.addEventListener("change", () => this.#schedule());
    addEventListener("online", () => this.#wanted && this.problem && this.set());
  }

  get stale() {
    return !this.edition || this.saving.unsaved || this.edition.revision !== this.saving.revision;
  }

  /** @param {boolean} wanted Whether anything on the screen depends on it. */
  want(wanted) {
    if (wanted === this.#wanted) return;
    this.#wanted = wanted;
    // A proof may have been run meanwhile, which changes the note and not the revision.
    if (wanted) this.set();
  }

  async set() {
    if (this.busy) return;
    this.busy = true;
    this.#schedule();
    try {
      await this.saving.flush();
      this.#tried = this.saving.revision;
      const started = performance.now();
      /** @type {Edition} */
      const edition = await call("GET", "note/preview/", undefined, { signal: AbortSignal.timeout(PATIENCE_MS) });
      if (edition.edition !== this.edition?.edition) {
        const took = performance.now() - started;
        this.#pause = took > SLOW_MS ? 2 * took : PAUSE_MS;
        this.edition = edition;
      }
      this.problem = "";
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.busy = false;
    this.#schedule();
  }

  #schedule() {
    clearTimeout(this.#timer);
    const { unsaved, revision } = this.saving;
    if (this.#wanted && !this.busy && !unsaved && revision !== this.#tried)
      this.#timer = setTimeout(() => this.#wanted && this.set(), this.#pause);
    this.dispatchEvent(new Event("change"));
  }
}
