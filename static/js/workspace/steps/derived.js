/** A reply that is worked out from the document, asked for again when the parts that it depends on change. */

import { h } from "../elements.js";
import { messageOf } from "../toast.js";
import { t } from "../wording.js";

/** @import { Workspace } from "../types.js" */

const INPUTS = ["station", "automatic", "assignment", "norms", "line", "traction", "blocks", "crossings", "capacity"];

/** @template Reply */
export class Derived {
  /** @type {Reply | null} The last stays until the next has come. */
  reply = null;
  problem = "";
  /** @type {string[]} Further parts of the document that the reply depends on. */
  inputs = [];
  /** @type {unknown[]} */
  #asked = [];

  /**
   * @param {Workspace} workspace
   * @param {() => void} refresh
   */
  constructor(workspace, refresh) {
    this.workspace = workspace;
    this.refresh = refresh;
    addEventListener("online", () => {
      this.#asked = [];
      refresh();
    });
  }

  /**
   * @param {string} path
   * @param {object} [body]
   */
  get(path, body = {}) {
    const { store } = this.workspace;
    const asked = [path + JSON.stringify(body), ...[...INPUTS, ...this.inputs].map((part) => store.settled[part])];
    if (asked.some((each, i) => each !== this.#asked[i])) {
      this.#asked = asked;
      /** @type {(reply: Reply | null, problem: string) => void} */
      const answer = (reply, problem) => {
        if (this.#asked !== asked) return;
        Object.assign(this, { reply, problem });
        this.refresh();
      };
      this.workspace.derive(path, body).then(
        (reply) => answer(reply, ""),
        (error) => answer(null, messageOf(error)),
      );
    }
    return this.reply;
  }

  /** What stands in for a reply that has not come. */
  get excuse() {
    return h(
      "p",
      { class: this.problem ? "notice" : "muted", "data-key": "excuse" },
      this.problem || t("Working it out…"),
    );
  }
}
