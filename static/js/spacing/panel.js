/** The tab of the block signals: the drawing to drag them on, their tables, and the methods side by side. */

import { eachFrame, h, patch } from "../workspace/elements.js";
import { allows, withheld } from "../workspace/help.js";
import { findingText } from "../workspace/side/findings.js";
import { t } from "../workspace/wording.js";
import { Board } from "./board.js";
import { comparison } from "./comparison.js";
import { excuse } from "./following.js";
import { Layout } from "./layout.js";
import { listenToMoves } from "./moving.js";
import { papers } from "./papers.js";
import { Remarks } from "./remarks.js";
import { settings, toolbar } from "./settings.js";
import { signalTable } from "./table.js";
import { WAYS } from "./terms.js";

/** @import { Panel, Workspace } from "../workspace/types.js" */
/** @import { Signals, Spacing } from "./types.js" */

const REST_MS = 250;
const HINT = t(
  "Drag a signal, or choose it and press ← or → (10 m; with Shift, 100 m). Alt parts a pair, and Esc cancels a move. A double click adds a signal, and Del deletes it.",
);
const SHADED = t("Signals should keep off the shaded stretches.");

/**
 * @param {Workspace} workspace
 * @returns {Panel}
 */
export function spacingPanel(workspace) {
  const { store } = workspace;
  let open = false;
  const refresh = eachFrame(() => open && render());
  const layout = new Layout(store, refresh);
  const board = new Board(layout);
  const letGo = listenToMoves(layout, board);
  const remarks = new Remarks(layout, board);
  const tables = WAYS.map((way) => signalTable(layout, way, (at) => board.reveal(at)));
  const [methods, printed] = [comparison(layout), papers(workspace, refresh)];
  const fields = h("section", { class: "card traffic" });
  const [notices, caveat] = [h("div", { class: "stack notices" }), h("p", { class: "notice caveat" })];
  const [tools, column] = [h("div", { class: "board-tools" }), h("aside", { class: "remarks" })];
  const answers = h("div", { class: "stack" }, methods.element, printed.element);
  const typed = h(
    "div",
    { class: "signal-tables" },
    tables.map((table) => table.element),
  );
  const hint = h("p", { class: "muted hint" });
  const work = h(
    "div",
    { class: "stack", hidden: true },
    h(
      "section",
      { class: "card desk" },
      tools,
      h("div", { class: "board-side" }, board.overview, board.frame, hint),
      column,
    ),
    caveat,
    typed,
    answers,
  );
  const element = h("div", { class: "step-part spacing" }, fields, notices, work);

  /** @type {Signals | null} */
  let told = null;
  let [tablesSeen, rest] = [false, 0];
  new IntersectionObserver((entries) => {
    tablesSeen = entries.at(-1)?.isIntersecting ?? false;
  }).observe(typed);

  /** @param {Spacing} spacing */
  function renderFigures(spacing) {
    patch(caveat, layout.signals.reply?.caveat);
    patch(tools, toolbar(layout, board, spacing));
    patch(column, remarks.render(spacing));
    const renderTables = () => {
      for (const table of tables) table.render(spacing);
    };
    clearTimeout(rest);
    // Long tables are slow to lay out, so while they are off the screen they wait for the pointer to rest.
    if (store.dragging && !tablesSeen) rest = setTimeout(renderTables, REST_MS);
    else renderTables();
    if (layout.givesAnswers) for (const each of [methods, printed]) each.render(spacing);
  }

  function render() {
    const { signals, spacing } = layout;
    const { reply } = signals;
    if (!store.dragging) patch(fields, settings(layout));
    patch(
      notices,
      (signals.problem || !reply) && excuse(signals),
      !!spacing && !signals.problem && !!board.following.problem && excuse(board.following),
      reply && !spacing && wanting(reply),
      !!spacing &&
        !layout.givesAnswers &&
        withheld(t("Your course withholds the methods' layouts: place the signals yourself.")),
    );
    patch(hint, allows("line", "answer") ? `${HINT} ${SHADED}` : HINT);
    work.hidden = !spacing;
    answers.hidden = !layout.givesAnswers;
    if (spacing) {
      board.render(spacing);
      // Between two replies a drag changes nothing but the signal's own place.
      if (!store.dragging || reply !== told) renderFigures(spacing);
    }
    told = reply;
    element.setAttribute("aria-busy", String(!signals.current || (!!spacing && !board.following.current)));
  }

  // Asked at once and not in the next frame, which would add that much to every move of a drag.
  store.on("change", () => {
    if (!open) return;
    layout.ask();
    element.setAttribute("aria-busy", "true");
    refresh();
  });
  return {
    element,
    show() {
      open = true;
      layout.ask();
      render();
    },
    hide() {
      letGo();
      open = false;
      printed.hide();
    },
  };
}

/** @param {Signals} reply One with no spacing. */
function wanting({ findings }) {
  return h(
    "section",
    { class: "card stack", "data-key": "wanting" },
    h("h2", {}, t("There is nothing to space yet")),
    findings.length
      ? findings.map((each) => h("p", { class: "finding" }, findingText(each)))
      : h("p", {}, t("Block signals need a line. Choose a variant in the assignment, or enter a line of your own.")),
    h(
      "div",
      { class: "actions" },
      h("a", { class: "button", href: "#assignment" }, t("Choose a variant")),
      h("a", { class: "button", href: "#line/survey" }, t("Line data")),
    ),
  );
}
