/** A reply that keeps up with the document: one request is under way at a time, and the latest question wins. */

import { call } from "../workspace/api.js";
import { button } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { messageOf } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";

/** @typedef {{key: unknown[], body: object, drag?: unknown}} Question Those of one drag have the same `drag`. */

/** @type {(one: unknown[], other: unknown[] | undefined) => boolean} */
const sameKey = (one, other) => one.length === other?.length && one.every((each, i) => each === other[i]);

/** @template Reply */
export class Following {
  /** @type {Reply | null} The last stays until the next has come. */
  reply = null;
  problem = "";
  /** @type {Question | null} */
  #wanted = null;
  /** @type {Question | null} */
  #answered = null;
  /** @type {{asked: Question, reply: Reply | null} | null} The last before a drag, to go back to if it is cancelled. */
  #before = null;
  #asking = false;

  /**
   * @param {string} path
   * @param {() => void} tell
   */
  constructor(path, tell) {
    this.path = path;
    this.tell = tell;
    addEventListener("online", () => this.problem && this.retry());
  }

  /** Whether the reply, or the problem, is about the latest question. */
  get current() {
    return !!this.#wanted && sameKey(this.#wanted.key, this.#answered?.key);
  }

  /** @param {Question} question */
  follow(question) {
    this.#wanted = question;
    if (!this.current && this.#before && sameKey(question.key, this.#before.asked.key))
      [this.#answered, this.reply, this.problem] = [this.#before.asked, this.#before.reply, ""];
    this.#ask();
    return this.reply;
  }

  retry() {
    this.#answered = null;
    this.#ask();
  }

  async #ask() {
    const asked = this.#wanted;
    if (!asked || this.#asking || this.current) return;
    this.#asking = true;
    const outcome = await call("POST", this.path, asked.body).then(
      (reply) => ({ reply, problem: "" }),
      (error) => ({ problem: messageOf(error) }),
    );
    this.#asking = false;
    // While the pointer moves every reply is a little late, and dropping them all would show nothing until it rests.
    if (sameKey(asked.key, this.#wanted?.key) || (asked.drag && asked.drag === this.#wanted?.drag)) {
      this.#answered = asked;
      Object.assign(this, outcome);
      if (!asked.drag && !this.problem) this.#before = { asked, reply: this.reply };
      this.tell();
    }
    this.#ask();
  }
}

/** @type {(following: Following<unknown>) => HTMLElement} What stands in for a reply that has not come. */
export const excuse = (following) =>
  following.problem
    ? h(
        "p",
        { class: "notice", "data-key": "problem" },
        `${following.problem} `,
        button(t("Try again"), () => following.retry(), { class: "link" }),
      )
    : h("p", { class: "muted", "data-key": "waiting" }, t("Working it out…"));
