/** The open project, and its undo history. A document is never changed in place, so old ones can be kept and compared. */

/** @import { Doc, Finding, View } from "./types.js" */

const UNDO_DEPTH = 500;
const MERGE_MS = 1500;

/** @typedef {"change" | "findings" | "view" | "selection"} Topic */

export class Store {
  /** @type {View | null} The latest that the server worked out. It lags behind `doc` for a moment after an edit. */
  view = null;
  /** @type {Doc | null} The document that `view` is about. */
  viewed = null;
  /** @type {{list: Finding[], about: Doc} | null} The view's, or those that have come ahead of the next view. */
  findings = null;
  /** @type {ReadonlySet<string>} */
  selection = new Set();
  /** @type {(next: Doc) => boolean} Whether an edit may be made. */
  allows = () => true;
  /** @type {Doc[]} */
  #past = [];
  /** @type {Doc[]} */
  #future = [];
  /** @type {Doc | null} What a drag began with. */
  #mark = null;
  #merging = { key: "", until: 0 };
  #listeners = new EventTarget();

  /** @param {Doc} doc */
  constructor(doc) {
    this.doc = doc;
  }

  /**
   * @param {Topic} topic
   * @param {() => void} listener
   * @param {AbortSignal} [signal] Ends the listening.
   */
  on(topic, listener, signal) {
    this.#listeners.addEventListener(topic, listener, signal && { signal });
  }

  /**
   * One step of the history.
   * @param {(doc: Doc) => void} change Alters a copy.
   * @param {string} [merge] Edits that follow closely with the same key make one step.
   */
  edit(change, merge = "") {
    this.cancel();
    const next = changed(this.doc, change);
    if (next === this.doc) return;
    // Told all the same, so that a field which shows the refused value is drawn again.
    if (!this.allows(next)) return this.#tell("change");
    if (!merge || merge !== this.#merging.key || Date.now() > this.#merging.until) this.#remember(this.doc);
    this.#merging = { key: merge, until: Date.now() + MERGE_MS };
    this.#show(next);
  }

  /**
   * A change that only follows from the last step, and is undone with it.
   * @param {(doc: Doc) => void} change
   */
  amend(change) {
    if (!this.#mark) this.#show(changed(this.doc, change));
  }

  /**
   * A change that cannot be undone. It is made in every step of the history too, so the other edits still can be.
   * @param {(doc: Doc) => void} change
   */
  seal(change) {
    this.cancel();
    const next = changed(this.doc, change);
    const past = this.#past.map((doc) => changed(doc, change));
    this.#past = past.filter((doc, index) => !same(doc, past[index + 1] ?? next));
    this.#future = [];
    this.#merging.key = "";
    this.#show(next);
  }

  /**
   * Shows a drag's change to the document that it began with, until `commit` or `cancel`.
   * @param {(doc: Doc) => void} change
   */
  preview(change) {
    this.#mark ??= this.doc;
    this.#show(changed(this.#mark, change));
  }

  commit() {
    const mark = this.#mark;
    if (!mark) return;
    this.#mark = null;
    if (mark !== this.doc) this.#remember(mark);
    this.#tell("change");
  }

  cancel() {
    const mark = this.#mark;
    if (!mark) return;
    this.#mark = null;
    this.doc = mark;
    this.#tell("change");
  }

  /** The document without a drag that is under way. */
  get settled() {
    return this.#mark ?? this.doc;
  }

  get dragging() {
    return this.#mark !== null;
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /** What `undo` would go back to. It is another once a step has been made or undone. */
  get previous() {
    return this.#past.at(-1);
  }

  undo() {
    this.#travel(this.#past, this.#future);
  }

  redo() {
    this.#travel(this.#future, this.#past);
  }

  /** @param {Doc} doc Takes the place of the whole document, as one step of the history. */
  replace(doc) {
    this.cancel();
    this.#remember(this.doc);
    this.#show(doc);
  }

  /**
   * The station comes back completed by the automatic steps, which is no step of the history.
   * @param {View} view About the present document.
   */
  accept(view) {
    const { station } = view;
    const before = this.doc;
    if (station && !same(station, before.station)) this.doc = { ...before, station };
    this.view = view;
    this.viewed = this.doc;
    this.findings = { list: view.findings, about: this.doc };
    if (this.doc !== before) this.#tell("change");
    this.#tell("view");
  }

  /** @param {Finding[]} list About the present document. */
  foretell(list) {
    this.findings = { list, about: this.doc };
    this.#tell("findings");
  }

  /** @param {Iterable<string>} keys */
  select(keys) {
    this.selection = new Set(keys);
    this.#tell("selection");
  }

  /**
   * @param {Doc[]} from
   * @param {Doc[]} to
   */
  #travel(from, to) {
    this.cancel();
    const doc = from.pop();
    if (!doc) return;
    to.push(this.doc);
    this.#merging.key = "";
    this.selection = new Set();
    this.#show(doc);
    this.#tell("selection");
  }

  /** @param {Doc} doc */
  #remember(doc) {
    this.#past = [...this.#past.slice(1 - UNDO_DEPTH), doc];
    this.#future = [];
    this.#merging.key = "";
  }

  /** @param {Doc} doc */
  #show(doc) {
    if (doc === this.doc) return;
    this.doc = doc;
    this.#tell("change");
  }

  /** @param {Topic} topic */
  #tell(topic) {
    this.#listeners.dispatchEvent(new Event(topic));
  }
}

/**
 * Equal as JSON, whatever the order of the keys.
 * @param {any} one
 * @param {any} other
 * @returns {boolean}
 */
export function same(one, other) {
  if (one === other) return true;
  if (!one || !other || typeof one !== "object" || typeof other !== "object") return false;
  if (Array.isArray(one)) return one.length === other.length && one.every((item, i) => same(item, other[i]));
  return Object.keys(one).every((key) => same(one[key], other[key])) && Object.keys(other).every((key) => key in one);
}

/**
 * A part is copied only when it is first read, and the old one is kept if it came out the same. So a drag does not
 * copy the typed tables, and `===` tells which parts an edit touched.
 * @param {Doc} doc
 * @param {(doc: Doc) => void} change
 */
function changed(doc, change) {
  const next = { ...doc };
  const read = (/** @type {Doc} */ target, /** @type {string} */ part) => {
    if (target[part] === doc[part] && part in target) target[part] = copy(doc[part]);
    return target[part];
  };
  change(new Proxy(next, { get: read }));
  for (const part of Object.keys(next)) if (same(next[part], doc[part])) next[part] = doc[part];
  return Object.keys({ ...doc, ...next }).every((part) => next[part] === doc[part]) ? doc : next;
}

/**
 * Unlike `structuredClone`, this shares strings, of which a picture's takes megabytes.
 * @template T
 * @param {T} value
 * @returns {T}
 */
export function copy(value) {
  if (!value || typeof value !== "object") return value;
  if (Array.isArray(value)) return /** @type {T} */ (value.map(copy));
  return /** @type {T} */ (Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)])));
}
