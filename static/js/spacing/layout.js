/** The signals as the tab knows them, and every edit that it makes to them. */

import { call } from "../workspace/api.js";
import { doesStep, setDoesStep } from "../workspace/automatic.js";
import { freshId } from "../workspace/drawing/entries.js";
import { copy } from "../workspace/store.js";
import { offerUndo } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { Following } from "./following.js";
import { WAYS } from "./terms.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Doc } from "../workspace/types.js" */
/** @import { LineFinding, Placed, Post, Signals, Stage, Way } from "./types.js" */

/** @type {(doc: Doc, way: Way) => Placed[]} */
export const placedIn = (doc, way) => doc.blocks?.[way]?.signals ?? [];

/** @type {(doc: Doc, id: string) => Placed | undefined} */
export const placedWith = (doc, id) => WAYS.flatMap((way) => placedIn(doc, way)).find((each) => each.id === id);

/** @type {(doc: Doc) => unknown[]} All that the spacing follows from, but for `blocks`. */
export const lineKey = (doc) => [
  doc.line,
  doc.traction,
  doc.assignment,
  doc.norms,
  doc.station?.useful_length,
  doc.station?.traction,
];

/**
 * As little as the line is worked out from. The station is there only for what the assignment leaves to it.
 * @param {Doc} doc
 */
export function lineDraft({ format, line, traction, assignment, norms, blocks, automatic, station }) {
  const document = { format, line, traction, assignment: { ...assignment, layout: null }, norms, blocks, automatic };
  return { document: assignment?.useful_length && assignment.traction ? document : { ...document, station } };
}

/**
 * Sets a field, or leaves it out if the value is empty.
 * @param {Record<string, any>} entry
 * @param {Record<string, unknown>} fields
 */
export function assign(entry, fields) {
  for (const [name, value] of Object.entries(fields)) {
    if (value || value === 0) entry[name] = value;
    else delete entry[name];
  }
}

/** @type {(doc: Doc, method: string | null) => void} */
export function setMethod(doc, method) {
  doc.blocks ??= {};
  const auto = doc.blocks.auto?.filter((/** @type {string} */ field) => field !== "method");
  assign(doc.blocks, { method, auto: auto?.length ? auto : null });
}

export class Layout {
  /** @type {string | null} A signal's id. */
  selected = null;
  /** @type {LineFinding | null} */
  finding = null;
  /** @type {Pick<Stage, "key" | "way"> | null} The step of the working whose part of the drawing is lit. */
  stage = null;
  together = true;

  /**
   * @param {Store} store
   * @param {() => void} refresh
   */
  constructor(store, refresh) {
    this.store = store;
    this.refresh = refresh;
    /** @type {Following<Signals>} */
    this.signals = new Following("spacing/", refresh);
  }

  ask() {
    const { doc, dragging, settled } = this.store;
    const key = [...lineKey(doc), doc.blocks, doc.automatic];
    this.signals.follow({ key, body: lineDraft(doc), drag: dragging && settled });
  }

  get spacing() {
    return this.signals.reply?.spacing ?? null;
  }

  get givesAnswers() {
    return this.signals.reply?.gives_answers ?? false;
  }

  /** The one that a person chose. */
  get method() {
    const { blocks } = this.store.doc;
    return blocks?.auto?.includes("method") ? null : (blocks?.method ?? null);
  }

  /**
   * A direction's signals in the order passed, each where the document has it now, which may be ahead of the reply.
   * @param {Way} way
   * @returns {Post[]}
   */
  posts(way) {
    const { posts = [], sign = 1 } = this.spacing?.[way] ?? {};
    if (this.signals.current && !this.signals.problem) return posts;
    const places = new Map(placedIn(this.store.doc, way).map(({ id, at }) => [id, at]));
    const moved = posts.map((post) => {
      const at = places.get(post.id);
      return typeof at === "number" ? { ...post, at } : post;
    });
    return moved.sort((one, other) => (one.at - other.at) * sign);
  }

  /** @param {string | null} id */
  find(id) {
    return WAYS.flatMap((way) => this.posts(way).map((post) => ({ way, post }))).find(({ post }) => post.id === id);
  }

  /** @param {string | null} id */
  select(id) {
    this.selected = id;
    this.refresh();
  }

  /**
   * @returns {((doc: Doc) => void) | null} What makes the signals on the screen the document's own. Null while they
   *   are a method's that an edit has put out of date.
   */
  adoption() {
    const { spacing, signals, store } = this;
    if (!spacing) return null;
    if (!signals.current || signals.problem) return doesStep(store.settled, "blocks") ? null : () => {};
    return (doc) => {
      doc.blocks ??= {};
      for (const way of WAYS) doc.blocks[way] = { ...doc.blocks[way], signals: copy(spacing[way].placed) };
      if (spacing.method) setMethod(doc, spacing.method);
      setDoesStep(doc, "blocks", false);
    };
  }

  /** @param {(doc: Doc) => void} change To the signals, once they are the document's own. */
  edit(change) {
    this.store.commit();
    const adopt = this.adoption();
    if (!adopt) return;
    this.store.edit((doc) => {
      adopt(doc);
      doc.blocks ??= {};
      change(doc);
    });
  }

  /** @type {(id: string, fields: Partial<Placed>) => void} */
  set(id, fields) {
    this.edit((doc) => assign(placedWith(doc, id) ?? {}, fields));
  }

  /** @type {(way: Way, special: boolean) => void} */
  setSpecialExit(way, special) {
    this.edit((doc) => {
      doc.blocks[way] ??= {};
      assign(doc.blocks[way], { special_exit: special });
    });
  }

  /** @type {(way: Way, at: number) => void} */
  add(way, at) {
    const id = freshId();
    this.edit((doc) => {
      doc.blocks[way] = { ...doc.blocks[way], signals: [...placedIn(doc, way), { id, at }] };
    });
    this.select(id);
  }

  /** @param {string} id */
  remove(id) {
    this.edit((doc) => {
      for (const way of WAYS)
        doc.blocks[way] = { ...doc.blocks[way], signals: placedIn(doc, way).filter((each) => each.id !== id) };
    });
    this.select(null);
  }

  dropStrays() {
    const strays = new Set(WAYS.flatMap((way) => this.spacing?.[way].strays.map(({ id }) => id) ?? []));
    this.edit((doc) => {
      for (const way of WAYS)
        doc.blocks[way] = { ...doc.blocks[way], signals: placedIn(doc, way).filter(({ id }) => !strays.has(id)) };
    });
  }

  /**
   * Drops the document's own signals for a method's.
   * @param {string | null} method
   * @param {(doc: Doc) => void} [also]
   */
  take(method, also) {
    const hadOwn = WAYS.some((way) => placedIn(this.store.doc, way).length);
    this.#clear(true, (doc) => {
      setMethod(doc, method);
      also?.(doc);
    });
    if (hadOwn) offerUndo(this.store, t("The method's signals have taken the place of yours."));
  }

  /** Leaves no block signal, for a person to place them all. */
  startEmpty() {
    const method = this.spacing?.method;
    this.#clear(false, (doc) => method && setMethod(doc, method));
    offerUndo(this.store, t("All block signals are removed."));
  }

  /** @type {(automatic: boolean, also: (doc: Doc) => unknown) => void} */
  #clear(automatic, also) {
    this.store.edit((doc) => {
      for (const way of WAYS) delete doc.blocks?.[way];
      setDoesStep(doc, "blocks", automatic);
      also(doc);
    });
    this.select(null);
  }
}

/** @type {(place: string) => Promise<number>} The metres of a typed chainage. It fails with the reason why not. */
export const readPlace = async (place) =>
  (await call("POST", "spacing/", { document: { format: "project/1" }, place })).place;
