/** Moving signals on the drawing, by the pointer and by the keys. A move is a preview until it is let go. */

import { placedWith } from "./layout.js";
import { WAYS } from "./terms.js";

/** @import { Board } from "./board.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Way } from "./types.js" */

const [STEP_M, STRIDE_M] = [10, 100];
const [SLACK_PX, SNAP_PX, EDGE_PX, SCROLL_PX] = [3, 8, 16, 6];
const KEYS_REST_MS = 1500;
const MODIFIERS = ["Shift", "Alt", "Control", "Meta"];
/** @type {Record<string, number>} */
const ARROWS = { ArrowLeft: -1, ArrowRight: 1 };

/** @type {(at: number) => number} */
export const stepped = (at) => Math.round(at / STEP_M) * STEP_M;

/**
 * @param {Layout} layout
 * @param {string} id
 */
function beginMove(layout, id) {
  const { store } = layout;
  const [found, adopt] = [layout.find(id), layout.adoption()];
  if (!found || !adopt) return null;
  const other = found.way === "even" ? "odd" : "even";
  const opposing = layout.posts(other).filter(({ kind }) => kind === "block");
  const from = found.post.at;
  const partner = opposing.find(({ at }) => at === from);
  /** @param {Way} way */
  const ends = (way) => layout.posts(way).flatMap(({ kind, at }) => (kind === "block" ? [] : [at]));
  const limits = { own: [ends(found.way)], both: WAYS.map(ends) };
  /** @param {boolean} parting */
  const paired = (parting) => (partner && layout.together !== parting ? partner : null);
  let carried = paired(false);
  return {
    from,
    at: from,
    /** @type {(parting: boolean) => number[]} Where it would make a pair. */
    stops: (parting) => opposing.filter((each) => each !== paired(parting)).map(({ at }) => at),
    /** @type {(wanted: number, parting: boolean) => void} */
    to(wanted, parting) {
      const along = paired(parting);
      const spans = along ? limits.both : limits.own;
      const low = Math.max(...spans.map((span) => Math.min(...span))) + STEP_M;
      const high = Math.min(...spans.map((span) => Math.max(...span))) - STEP_M;
      const at = Math.min(Math.max(wanted, Math.min(low, from)), Math.max(high, from));
      if (at === this.at && along === carried) return;
      [this.at, carried] = [at, along];
      store.preview((doc) => {
        if (at === from) return;
        adopt(doc);
        for (const each of along ? [id, along.id] : [id]) Object.assign(placedWith(doc, each) ?? {}, { at });
      });
    },
    /** @param {boolean} parting */
    carriesPair: (parting) => !!paired(parting),
  };
}

/** @typedef {NonNullable<ReturnType<typeof beginMove>>} Move */

/** @type {(event: Event) => string | undefined} */
const signalOf = ({ target }) =>
  (target instanceof Element && target.closest("[data-signal]")?.getAttribute("data-signal")) || undefined;

/**
 * @param {Layout} layout
 * @param {Board} board
 * @returns {() => void} Lets go of any move that is under way.
 */
export function listenToMoves(layout, board) {
  const { store } = layout;
  const { frame } = board;
  /** @type {{move: Move, grip: number, startX: number, last: PointerEvent, moving: boolean} | null} */
  let drag = null;
  /** @type {Move | null} */
  let keyed = null;
  let rest = 0;

  /** @param {"commit" | "cancel"} how */
  function finish(how) {
    clearTimeout(rest);
    if (!drag && !keyed) return;
    [drag, keyed] = [null, null];
    store[how]();
  }

  function follow() {
    if (!drag?.moving) return;
    const { move, last, grip } = drag;
    const at = board.under(last).at - grip;
    const stops = move.carriesPair(last.altKey) ? [] : move.stops(last.altKey);
    const [nearest] = stops.sort((one, other) => Math.abs(one - at) - Math.abs(other - at));
    const snaps = nearest !== undefined && Math.abs(nearest - at) <= SNAP_PX * board.metresAPixel;
    move.to(snaps ? nearest : stepped(at), last.altKey);
  }

  function scrollAtEdges() {
    if (!drag) return;
    const [{ at }, [low, high]] = [board.under(drag.last), board.inView];
    const edge = EDGE_PX * board.metresAPixel;
    const way = Number(at > high - edge) - Number(at < low + edge);
    if (way && drag.moving) {
      frame.scrollLeft += way * SCROLL_PX;
      follow();
    }
    requestAnimationFrame(scrollAtEdges);
  }

  frame.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    finish("commit");
    const id = signalOf(event);
    if (!id) return;
    const move = beginMove(layout, id);
    event.preventDefault();
    board.focus(id);
    layout.select(id);
    if (!move) return;
    drag = { move, grip: board.under(event).at - move.from, startX: event.clientX, last: event, moving: false };
    frame.setPointerCapture(event.pointerId);
    requestAnimationFrame(scrollAtEdges);
  });
  frame.addEventListener("pointermove", (event) => {
    if (event.pointerId !== drag?.last.pointerId) return;
    drag.last = event;
    drag.moving ||= Math.abs(event.clientX - drag.startX) > SLACK_PX;
    follow();
  });
  frame.addEventListener("pointerup", () => drag && finish("commit"));
  frame.addEventListener("pointercancel", () => finish("cancel"));
  board.signals.addEventListener("dblclick", (event) => {
    const [{ at, y }, { drawing }] = [board.under(event), board];
    if (!drawing || signalOf(event)) return;
    const below = y > (drawing.even.track + drawing.odd.track) / 2;
    const way = drawing.even.side > 0 === below ? "even" : "odd";
    const places = layout.posts(way).map((post) => post.at);
    if (stepped(at) > Math.min(...places) && stepped(at) < Math.max(...places)) layout.add(way, stepped(at));
  });

  frame.addEventListener("focusin", (event) => {
    const id = signalOf(event);
    if (id && id !== layout.selected) layout.select(id);
  });
  frame.addEventListener("focusout", () => keyed && !board.redrawing && finish("commit"));
  frame.addEventListener("keydown", (event) => {
    const [id, way] = [signalOf(event), ARROWS[event.key]];
    if (MODIFIERS.includes(event.key)) return;
    if (event.key === "Escape") finish("cancel");
    else if (drag) event.stopPropagation();
    else if (id && way) nudge(id, way * (event.shiftKey ? STRIDE_M : STEP_M), event.altKey);
    else if (id && ["Delete", "Backspace"].includes(event.key)) {
      finish("commit");
      layout.remove(id);
    } else return finish("commit");
    event.preventDefault();
  });

  /** @type {(id: string, metres: number, parting: boolean) => void} It stops at an opposing signal on its way. */
  function nudge(id, metres, parting) {
    // An edit from elsewhere, such as an undo, ends a preview.
    if (!store.dragging) keyed = null;
    keyed ??= beginMove(layout, id);
    if (!keyed) return;
    const { at } = keyed;
    const stops = keyed.carriesPair(parting) ? [] : keyed.stops(parting);
    const shares = stops.map((stop) => (stop - at) / metres).filter((share) => share > 0);
    keyed.to(Math.round(at + metres * Math.min(1, ...shares)), parting);
    board.reveal(keyed.at);
    clearTimeout(rest);
    rest = setTimeout(() => finish("commit"), KEYS_REST_MS);
  }

  return () => finish("commit");
}
