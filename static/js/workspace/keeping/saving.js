/** Saves each edit, in the browser at once and on the server after a pause. */

import { ApiError, call } from "../api.js";
import { freshId } from "../drawing/entries.js";
import { same } from "../store.js";
import { messageOf } from "../toast.js";
import { writeDraft } from "./drafts.js";
import { withPictures } from "./pictures.js";

/** @import { Store } from "../store.js" */
/** @import { Doc } from "../types.js" */
/** @import { Draft } from "./drafts.js" */
/** @import { Pictures } from "./pictures.js" */
/** @typedef {{revision: number, document: Doc}} Version */

const [PAUSE_MS, LONGEST_WAIT_MS, RETRY_MS] = [700, 5000, 3000];
/** The most that a request may carry and still outlive its tab. */
const KEEPALIVE_LENGTH = 30_000;

export class Saving extends EventTarget {
  /** @type {Version | null} What was saved from elsewhere, until the person chooses between it and this. */
  rival = null;
  /** @type {ApiError | null} Why the last save failed. */
  failure = null;
  /** Whether the browser holds the unsaved work. */
  kept = true;
  /** @type {number | null} When an earlier visit wrote the unsaved work that this one opened with, until it is saved. */
  leftAt;
  /** @type {Doc | null} What the server has, if that is known. */
  #saved;
  /** @type {{id: string, document: Doc} | null} Sent again as it is until it is answered: it may have been stored. */
  #sent;
  /** @type {Promise<void> | null} */
  #sending = null;
  #timer = 0;
  #waitingSince = 0;

  /**
   * @param {Store} store
   * @param {Pictures} pictures
   * @param {Draft} opened
   */
  constructor(store, pictures, opened) {
    super();
    this.store = store;
    this.pictures = pictures;
    this.revision = opened.revision;
    this.#saved = opened.unsaved ? null : opened.document;
    this.#sent = opened.sent ?? null;
    this.leftAt = (opened.unsaved && opened.written) || null;
    store.on("change", () => store.dragging || this.#changed());
    addEventListener("online", () => this.#after(0));
    addEventListener("focus", () => this.#catchUp());
    document.addEventListener("visibilitychange", () => (document.hidden ? this.#send() : this.#catchUp()));
    addEventListener("beforeunload", (event) => this.unsaved && !this.kept && event.preventDefault());
    this.#changed();
  }

  get unsaved() {
    return this.store.settled !== this.#saved || this.#sent !== null;
  }

  /** Resolves once the server has the document as it is now. */
  async flush() {
    while (this.unsaved) {
      await this.#send();
      if (this.failure) throw this.failure;
    }
  }

  /** @param {Version} version The server's, which takes the place of what is open. */
  take({ revision, document }) {
    Object.assign(this, { revision, rival: null, failure: null, leftAt: null });
    this.#saved = document;
    this.#sent = null;
    this.store.replace(document);
  }

  /** @param {"mine" | "theirs"} winner The other goes into the history. */
  async resolve(winner) {
    const { rival, store } = this;
    if (!rival) return;
    await call("POST", "revisions/", { document: winner === "mine" ? rival.document : this.#whole(store.settled) });
    if (winner === "theirs") return this.take(rival);
    Object.assign(this, { revision: rival.revision, rival: null, failure: null });
    this.#saved = rival.document;
    this.#changed();
  }

  #changed() {
    const { unsaved, revision } = this;
    const document = this.store.settled;
    const pictures = {
      ...this.pictures.unsent(this.#sent?.document ?? {}, this.#saved),
      ...this.pictures.unsent(document, this.#saved),
    };
    this.kept = writeDraft({ unsaved, revision, document, sent: this.#sent, pictures });
    this.#waitingSince = unsaved ? this.#waitingSince || Date.now() : 0;
    const patience = Math.min(PAUSE_MS, this.#waitingSince + LONGEST_WAIT_MS - Date.now());
    if (unsaved) this.#after(this.failure ? RETRY_MS : patience);
    this.dispatchEvent(new Event("change"));
  }

  /** @param {number} delay */
  #after(delay) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#send(), delay);
  }

  /** @param {Doc} doc */
  #whole(doc) {
    return withPictures(doc, this.pictures.unsent(doc, this.#saved));
  }

  #send() {
    if (this.unsaved && !this.rival && !this.#sending) {
      this.#sending = this.#put().finally(() => {
        this.#sending = null;
        this.#waitingSince = 0;
        this.#changed();
      });
    }
    return this.#sending;
  }

  async #put() {
    this.#sent ??= { id: freshId(), document: this.store.settled };
    const { id, document } = this.#sent;
    this.#changed();
    const body = { base_revision: this.revision, save_id: id, document: this.#whole(document) };
    try {
      const keepalive = JSON.stringify(body).length < KEEPALIVE_LENGTH;
      this.#confirm((await call("PUT", "", body, { keepalive })).revision, document);
    } catch (error) {
      const failure = error instanceof ApiError ? error : new ApiError(500, { detail: messageOf(error) });
      if (failure.status === 409 && same(failure.reply.document, document))
        return this.#confirm(failure.reply.revision, document);
      this.failure = failure;
      if (failure.status === 409) this.rival = failure.reply;
      if (failure.status >= 400 && failure.status < 500) this.#sent = null;
    }
  }

  /**
   * @param {number} revision
   * @param {Doc} document
   */
  #confirm(revision, document) {
    Object.assign(this, { revision, failure: null, leftAt: null });
    this.#saved = same(document, this.store.settled) ? this.store.settled : document;
    this.#sent = null;
  }

  /** A tab that has nothing of its own to lose follows what was done in another. */
  async #catchUp() {
    if (this.unsaved) return;
    const latest = await call("GET", "").catch(() => null);
    if (latest?.revision > this.revision && !this.unsaved && !this.store.dragging) this.take(latest);
  }
}
