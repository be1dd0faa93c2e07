/** The tab of the speed curves: where they come from, the trains, and what is worked out. */

import { checkField, choiceField } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { Derived } from "../workspace/steps/derived.js";
import { card, findingsCard, part } from "../workspace/steps/page.js";
import { unbroken } from "../workspace/units.js";
import { t } from "../workspace/wording.js";
import { designFields, passengerFields } from "./form.js";
import { brakingChart, speedChart } from "./line-charts.js";
import { locomotiveFields } from "./locomotive.js";
import { legend, ticks } from "./plot.js";
import { brakingTables, marksTables, timesTable, workingParts } from "./tables.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Workspace } from "../workspace/types.js" */
/** @import { Ground, Inputs, Pair, Reply } from "./types.js" */

const [WINDOW_M, LONG_M] = [20_000, 25_000];

/** @param {Workspace} workspace */
export function tractionPanel(workspace) {
  const { store } = workspace;
  const view = { compare: true, from: /** @type {number | null} */ (null), widths: { results: 900, inputs: 320 } };
  let redraw = () => {};

  /** @type {(key?: string) => Inputs} The design train's fields, or those under a key. */
  const inputs = (key) => ({
    values: (key ? store.doc.traction?.[key] : store.doc.traction) ?? {},
    set: (fields) =>
      store.edit((doc) => {
        const traction = { ...doc.traction };
        const filled = (/** @type {object} */ old) =>
          Object.fromEntries(Object.entries({ ...old, ...fields }).filter(([, value]) => value !== null));
        doc.traction = key ? { ...traction, [key]: filled(traction[key]) } : filled(traction);
      }),
  });

  /** @type {(change: Partial<typeof view>) => void} */
  function look(change) {
    Object.assign(view, change);
    redraw();
  }

  /** The charts are drawn to the width that their cards turn out to have. */
  function measure() {
    const width = (/** @type {"results" | "inputs"} */ name) =>
      Math.round(panel.element.querySelector(`.traction-${name} .chart`)?.getBoundingClientRect().width ?? 0) ||
      view.widths[name];
    const widths = { results: width("results"), inputs: width("inputs") };
    if (widths.results !== view.widths.results || widths.inputs !== view.widths.inputs) look({ widths });
  }

  /** @param {boolean} calculated */
  function source(calculated) {
    /** @type {(use: boolean, title: string) => HTMLElement} */
    const option = (use, title) =>
      h(
        "button",
        {
          type: "button",
          name: use ? "use-traction" : "use-marks",
          "aria-pressed": use === calculated,
          onclick: () => use !== calculated && inputs().set({ use }),
        },
        title,
      );
    return h(
      "div",
      { class: "traction-source", role: "group", "aria-label": t("Take the speed curves from") },
      h("span", {}, t("Take the speed curves from")),
      h("div", {}, option(false, t("the assignment's minute marks")), option(true, t("a traction calculation"))),
      h(
        "p",
        { class: "muted" },
        calculated
          ? t("The signals are spaced by this calculation. The assignment's marks are kept as they are.")
          : t("The signals are spaced by the marks in the line's data."),
      ),
    );
  }

  /** @param {Reply} reply */
  function forms(reply) {
    const passenger = inputs("passenger");
    const width = view.widths.inputs;
    return h(
      "div",
      { class: "traction-inputs", "data-key": "inputs" },
      named("design", card(t("The design train"), designFields(inputs(), reply))),
      named("locomotive", card(t("Tractive effort"), locomotiveFields(inputs(), reply.train.locomotive, width))),
      named("passenger", card(t("The passenger train"), passengerFields(passenger, reply))),
    );
  }

  /** @type {(reply: Reply, ground: Ground) => Child[]} */
  function results(reply, ground) {
    const calculated = reply.taken_from === "traction";
    const comparable = reply.ways.some((way) => way.given_curve);
    const ways = view.compare ? reply.ways : reply.ways.map((way) => ({ ...way, given_curve: [] }));
    const places = ways.flatMap(({ curve }) => [curve[0], curve.at(-1)].flatMap((end) => (end ? [end[0]] : [])));
    /** @type {Pair} */
    const whole = [Math.min(ground.extent[0], ...places), Math.max(ground.extent[1], ...places)];
    const windows = windowsOf(whole);
    const span = windows.find(([from]) => from === view.from) ?? whole;
    const shown = { width: view.widths.results, span };
    const any = (/** @type {"braking" | "passenger_braking" | "own_braking"} */ name) =>
      ways.some((way) => way[name].length);
    const stretch = () =>
      windows.length > 0 &&
      choiceField(
        t("Stretch shown"),
        span === whole ? null : span[0],
        [[null, t("the whole line")], ...windows.map(windowOption)],
        (from) => look({ from }),
        { name: "window" },
      );
    const compare = checkField(t("Compare with the assignment"), view.compare, (on) => look({ compare: on }), {
      name: "compare",
    });
    const speeds = card(
      t("Speed curves"),
      h(
        "div",
        { class: "chart-bar" },
        legend([
          ["even", t("v(S) of the train's centre, with minute marks"), true],
          ["given", t("by the assignment"), comparable && view.compare],
          ["limit", t("speed allowed"), ground.limits.length],
        ]),
        comparable && compare,
        stretch(),
      ),
      speedChart(ground, ways, shown),
      timesTable(ways),
      calculated && h("p", { class: "traction-summary" }, unbroken(reply.summary.join(" "))),
    );
    const braking = card(
      t("Braking distances"),
      h("p", { class: "muted" }, brakingNote(reply, any("own_braking"))),
      h(
        "div",
        { class: "chart-bar" },
        legend([
          ["even", calculated ? t("the design train") : t("an assumed freight train"), any("braking")],
          ["passenger", t("the passenger train"), any("passenger_braking")],
          ["own", t("given in the line's data"), any("own_braking")],
        ]),
        stretch(),
      ),
      brakingChart(ways, shown),
      brakingTables(ways),
    );
    return [
      findingsCard(reply.findings, "line"),
      named("speeds", speeds),
      named("marks", card(t("Minute marks"), marksTables(ways))),
      (any("braking") || any("own_braking")) && named("braking", braking),
      reply.working.length > 0 &&
        named("working", card(t("The calculation, step by step"), workingParts(reply.working))),
    ];
  }

  const panel = part(workspace, "traction", (refresh) => {
    redraw = refresh;
    /** @type {Derived<Reply>} */
    const derived = new Derived(workspace, refresh);
    return {
      render() {
        const reply = derived.get("traction/");
        const use = store.doc.traction?.use ?? false;
        const calculated = typeof use === "boolean" ? use : reply?.taken_from === "traction";
        queueMicrotask(measure);
        const shown = !reply ? [derived.excuse] : reply.ground ? results(reply, reply.ground) : [lack(reply)];
        return [
          source(calculated),
          h(
            "div",
            { class: "traction-body" },
            calculated && reply && forms(reply),
            h("div", { class: "traction-results", "data-key": "results" }, shown),
          ),
        ];
      },
    };
  });
  new ResizeObserver(measure).observe(panel.element);
  return panel;
}

/** @type {(name: string, element: HTMLElement) => HTMLElement} */
function named(name, element) {
  element.dataset.card = name;
  return element;
}

/** @type {(whole: Pair) => Pair[]} A long line's stretches, between round kilometres. */
function windowsOf([low, high]) {
  if (high - low <= LONG_M) return [];
  const starts = [low, ...ticks([low + WINDOW_M / 4, high - WINDOW_M / 4], WINDOW_M)];
  return starts.map((from, n) => [from, starts[n + 1] ?? high]);
}

/** @type {(span: Pair) => [number | null, string]} */
const windowOption = ([from, to]) => [
  from,
  t("km {from} to {to}", { from: Math.floor(from / 1000), to: Math.ceil(to / 1000) }),
];

/** @type {(reply: Reply, own: boolean) => string} */
function brakingNote({ taken_from: source, summary }, own) {
  const how =
    source === "traction"
      ? t(
          "Full service braking, from the speed of a train that runs through both stations. The greater of the two distances counts for the signals.",
        )
      : summary.join(" ");
  return own ? `${how} ${t("Where the line's data give braking distances, those count instead.")}` : how;
}

/** @param {Reply} reply Why there are no curves. */
function lack({ problem, problem_in: part }) {
  const advice = {
    marks: t("Enter or correct the minute marks, or choose a traction calculation above."),
    line: t("Correct the line's data first."),
    traction: t("Correct the train's data."),
  }[part ?? ""];
  const text = advice ?? t("There is no line yet. Enter its stations, profile and signals first.");
  return named(
    "lack",
    card(
      t("No speed curves yet"),
      h("p", {}, text),
      problem && h("p", { class: "notice", role: "status" }, problem),
      part !== "traction" && h("p", {}, h("a", { class: "button", href: "#line/survey" }, t("Go to the line's data"))),
    ),
  );
}
