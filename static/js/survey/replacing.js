/** Puts another line in the project, without leaving the old one's block signals hanging beside it. */

import { setDoesStep } from "../workspace/automatic.js";
import { offerUndo } from "../workspace/toast.js";
import { t } from "../workspace/wording.js";
import { isNumber, WAYS } from "./rows.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Doc } from "../workspace/types.js" */
/** @import { Line } from "./types.js" */

/**
 * @param {Store} store
 * @param {Line} line
 * @param {string | null} told What to say of it, if anything.
 * @param {boolean} newEnds Whether it brings exit and entry signals of its own.
 */
export function replaceLine(store, line, told, newEnds = true) {
  const before = store.previous;
  let dropped = 0;
  store.edit((doc) => {
    Object.assign(doc, { line });
    if (newEnds) dropped = dropStrays(doc, line);
  });
  const cleared = dropped && t("Block signals that no longer lie on it are deleted: {n}.", { n: dropped });
  const message = [told, cleared].filter(Boolean).join(" ");
  if (message && store.previous !== before) offerUndo(store, message);
}

/** @type {(doc: Doc, line: Line) => number} */
function dropStrays(doc, line) {
  let [dropped, kept] = [0, 0];
  for (const way of WAYS) {
    const signals = doc.blocks?.[way]?.signals;
    if (!signals?.length) continue;
    const { exit, entry } = line[way] ?? {};
    // An end that is there but cannot be read yet may well turn out to enclose them.
    const unread = [exit, entry].some((end) => end && !isNumber(end));
    const onIt = signals.filter((/** @type {{at: number}} */ { at }) => unread || (at - exit) * (entry - at) > 0);
    doc.blocks[way].signals = onIt;
    [dropped, kept] = [dropped + signals.length - onIt.length, kept + onIt.length];
  }
  // Signals that began as a method's go back to it. Whoever placed them all by hand goes on by hand.
  if (dropped && !kept && doc.blocks.method) setDoesStep(doc, "blocks", true);
  return dropped;
}
