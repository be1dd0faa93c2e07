/** A course's terms in a student's project. The server holds to them anyway; here the page is made to agree. */

import { fact } from "./controls.js";
import { h } from "./elements.js";
import { setup } from "./setup.js";
import { card } from "./steps/page.js";
import { copy, same } from "./store.js";
import { reporting, toast } from "./toast.js";
import { t } from "./wording.js";

/** @import { Saving } from "./keeping/saving.js" */
/** @import { Store } from "./store.js" */
/** @import { Doc } from "./types.js" */
/**
 * @typedef {[path: string[], value: unknown]} Fixed
 * @typedef {{course: string, assignment: string, lab: string, page: string, handIn: string | null, fixed: Fixed[],
 *   deadlines: [string, string][], norms: [string, string][]}} Task
 */

const fixed = setup.task?.fixed ?? [];

/** Whether the course sets this place of the document, or anything within it. */
export const isFixed = (/** @type {string[]} */ ...place) =>
  fixed.some(([path]) => place.every((step, depth) => path[depth] === step));

/** @type {(doc: Doc) => Fixed[]} What is missing stands for null and for false. */
const broken = (doc) =>
  fixed.filter(([path, value]) => !same(path.reduce((part, step) => part?.[step], doc) || null, value || null));

/** @type {(doc: Doc, term: Fixed) => void} */
function put(doc, [[step = "", ...rest], value]) {
  if (rest.length) {
    doc[step] ??= {};
    put(doc[step], [rest, value]);
  } else doc[step] = copy(value);
}

/**
 * An edit against the terms is refused. A document that comes whole, as an old version does, is brought into line.
 * @param {Store} store
 */
export function holdToCourse(store) {
  if (!setup.task) return;
  const conform = () => {
    const terms = broken(store.doc);
    if (!terms.length) return;
    store.amend((doc) => {
      for (const term of terms) put(doc, term);
    });
  };
  store.allows = (next) => {
    const refused = broken(next).length > 0;
    if (refused) toast(t("Your course has set this, so it cannot be changed."));
    return !refused;
  };
  store.on("change", conform);
  conform();
}

/** @param {string} part */
export const fixedNote = (part) =>
  isFixed(part) &&
  h(
    "p",
    { class: "muted", "data-key": "fixed" },
    part === "line"
      ? t("Your course has set the line, so its tables cannot be changed.")
      : t("What is in bold is set by your course."),
  );

/** @param {HTMLElement} field */
export function asFixed(field) {
  field.title = t("Your course has set this, so it cannot be changed.");
  field.querySelector("input, select")?.setAttribute("disabled", "");
  return field;
}

/** @param {Saving} saving The last edit is saved first, or it would be left out of what is handed in. */
export function handInLink(saving) {
  const href = setup.task?.handIn;
  if (!href) return null;
  const onclick = (/** @type {MouseEvent} */ event) => {
    if (!saving.unsaved) return;
    event.preventDefault();
    reporting(async () => {
      await saving.flush();
      location.assign(href);
    })();
  };
  return h("a", { class: "button primary", href, onclick, "data-key": "hand-in" }, t("Hand in"));
}

export const courseCard = () =>
  setup.task &&
  card(
    setup.task.assignment,
    h("p", { class: "muted" }, setup.task.course),
    setup.task.deadlines.map(([stage, due]) => fact(stage, due)),
    h("p", {}, h("a", { href: setup.task.page }, t("Your task, its form and deadlines"))),
  );

export const normsCard = () =>
  !!setup.task?.norms.length &&
  card(
    t("Norms that your course has changed"),
    setup.task.norms.map(([name, value]) => fact(name, value)),
  );
