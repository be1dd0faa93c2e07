import { call } from "../api.js";
import { button, choiceField, fact, numberField } from "../controls.js";
import { courseCard, normsCard } from "../course.js";
import { entriesOf, identify, PARAMETERS, stationIn } from "../drawing/entries.js";
import { boxAround } from "../drawing/geometry.js";
import { h, s } from "../elements.js";
import { inMm } from "../plan/camera.js";
import { strokes } from "../plan/layers.js";
import { setup } from "../setup.js";
import { copy } from "../store.js";
import { offerUndo, reporting } from "../toast.js";
import { formatNumber, t } from "../wording.js";
import { card, findingsCard, page } from "./page.js";

/** @import { Store } from "../store.js" */
/** @import { Doc, Station, Workspace } from "../types.js" */
/** @typedef {{variants: {number: number, practice: number}[]}} Catalogue */

/** @param {Workspace} workspace */
export const assignmentPage = (workspace) =>
  page(workspace, "assignment", (refresh) => {
    /** @type {Catalogue | null} */
    let catalogue = null;
    const load = async () => {
      catalogue ??= await call("GET", "/api/v1/catalogue/").catch(() => null);
      refresh();
    };
    addEventListener("online", load);
    load();
    const { store } = workspace;
    return {
      render: () => [
        courseCard(),
        variantCard(workspace, catalogue),
        parametersCard(store),
        layoutCard(store, catalogue),
        normsCard(),
        findingsCard(store.view?.findings, "assignment"),
        outlineCard(store.doc.assignment?.layout),
      ],
    };
  });

/**
 * @param {Workspace} workspace
 * @param {Catalogue | null} catalogue
 */
function variantCard({ store, derive }, catalogue) {
  const { variant = null, line, headway, line_tracks: tracks } = store.doc.assignment ?? {};
  const numbers = new Set(
    [variant, ...(catalogue?.variants.map(({ number }) => number) ?? [])].sort((one, other) => one - other),
  );
  /** @param {number} number */
  const choose = (number) =>
    reporting(async () => {
      const { document } = await derive("assignment/", { variant: number });
      store.edit((doc) => {
        for (const part of ["assignment", "station", "line", "blocks", "capacity"])
          if (part in document) doc[part] = document[part];
      });
    })();
  return card(
    t("Variant"),
    h(
      "p",
      { class: "muted" },
      setup.task
        ? t("Your instructor has set the variant and its figures.")
        : t("The variant sets the station's parameters, the line and the headway. What you have drawn stays."),
    ),
    setup.task
      ? fact(t("Number"), String(variant))
      : choiceField(
          t("Number"),
          variant,
          [...numbers].map((number) => [number, number ? String(number) : t("not chosen")]),
          choose,
          { name: "variant" },
        ),
    line && fact(t("Line"), line),
    tracks && fact(t("Tracks on the line"), String(tracks)),
    headway && fact(t("Headway"), t("{minutes} min", { minutes: formatNumber(headway) })),
  );
}

/** @type {Record<string, string>} On a course these come with the assigned layout, not with the variant's figures. */
const USUAL_SITE = { rail: "R65", conditions: "normal" };

/** @type {(station: Station | null | undefined, name: string) => string} */
const siteOf = (station, name) => station?.[name] ?? USUAL_SITE[name];

/** @param {Store} store */
function parametersCard(store) {
  const { station, assignment } = store.doc;
  const given = (/** @type {string} */ name) =>
    name in USUAL_SITE ? siteOf(station, name) : (station?.[name] ?? assignment?.[name] ?? setup.blankStation[name]);
  /** @type {(name: string) => (value: unknown) => void} */
  const set = (name) => (value) =>
    store.edit((doc) => {
      stationIn(doc)[name] = value;
    });
  // A station that differs from the course's terms keeps its field, to be put right.
  const fixed = (/** @type {string} */ name) => {
    const assigned = name in USUAL_SITE ? assignment?.layout && siteOf(assignment.layout, name) : assignment?.[name];
    return !!(setup.task && assigned) && given(name) === assigned;
  };
  /** @type {(name: string, label: string, range: {min: number, max: number, whole?: boolean}) => HTMLElement} */
  const figure = (name, label, range) =>
    fixed(name)
      ? fact(label, formatNumber(given(name)))
      : numberField(label, given(name), set(name), { ...range, required: true, name });
  /** @type {(name: string, label: string, options: Record<string, string>) => HTMLElement} */
  const choice = (name, label, options) =>
    fixed(name)
      ? fact(label, options[given(name)] ?? "")
      : choiceField(label, given(name) ?? Object.keys(options)[0], Object.entries(options), set(name), { name });
  return card(
    t("The station's parameters"),
    choice("traction", t("Traction"), { electric: t("electric"), diesel: t("diesel") }),
    choice("detection", t("Train detection"), {
      "track-circuits": t("track circuits"),
      "axle-counters": t("axle counters"),
      both: t("track circuits and counters"),
    }),
    figure("spacing", t("Track spacing, m"), { min: 4.1, max: 20, whole: false }),
    figure("useful_length", t("Useful length, m"), { min: 50, max: 5000 }),
    choice("rail", t("Rails"), { R65: t("R65"), R50: t("R50"), R43: t("R43") }),
    choice("conditions", t("Conditions"), {
      normal: t("normal"),
      "high-speed": t("high-speed line"),
      cramped: t("cramped site"),
    }),
  );
}

/** @type {(station: Station, doc: Doc) => Station} */
const withParameters = (station, doc) => ({
  ...station,
  ...Object.fromEntries(
    PARAMETERS.map((name) => [name, doc.assignment?.[name] ?? doc.station?.[name] ?? station[name]]),
  ),
});

/**
 * @param {Store} store
 * @param {Catalogue | null} catalogue
 */
function layoutCard(store, catalogue) {
  const { assignment = {}, station } = store.doc;
  const { layout } = assignment;
  /** @type {(message: string, change: (doc: Doc) => void) => void} */
  const start = (message, change) => {
    store.edit((doc) => {
      change(doc);
      delete doc.labels;
      identify(doc);
    });
    if (station?.lines.length || entriesOf(station).length) offerUndo(store, message);
    location.hash = "plan";
  };
  /** @param {Station} drawing */
  const startFrom = (drawing) =>
    start(t("The layout has taken the place of your drawing."), (doc) => {
      if (!setup.task) doc.assignment = { ...doc.assignment, layout: drawing, scan_only: false };
      doc.station = withParameters(copy(drawing), doc);
    });
  const practice = !setup.task && catalogue?.variants.find(({ number }) => number === assignment.variant)?.practice;
  const takePractice = async () =>
    startFrom(
      await call("GET", `/api/v1/catalogue/practice-layouts/${practice}/?line_tracks=${assignment.line_tracks}`),
    );
  const drawOwn = () =>
    start(t("The practice layout is cleared away."), (doc) => {
      doc.assignment = { ...doc.assignment, layout: null, scan_only: !!assignment.variant };
      delete doc.station;
    });
  const about = !layout
    ? t(
        "No layout is assigned, so the drawing is your own. Trace it from the picture in your assignment, or draw it on the blank grid.",
      )
    : assignment.confirmed_by && setup.task
      ? t("{name} has confirmed this drawing. Your station is checked against it.", { name: assignment.confirmed_by })
      : layout.practice && !setup.task
        ? t(
            "Your drawing is checked against practice layout {number}. It stands in for your assignment's real layout, which may differ.",
            { number: layout.practice },
          )
        : t("Your drawing is checked against the assigned layout.");
  return card(
    t("Track layout"),
    h("p", {}, about),
    h(
      "p",
      { class: "actions" },
      layout && button(t("Start again from this layout"), () => startFrom(layout)),
      !setup.task && layout?.practice && button(t("Draw my own instead"), drawOwn, { name: "own" }),
      !layout &&
        practice &&
        button(t("Use practice layout {number}", { number: practice }), reporting(takePractice), { name: "practice" }),
    ),
  );
}

/** @param {Station | null | undefined} layout */
function outlineCard(layout) {
  const box = layout && boxAround(layout.lines.flat().map(inMm));
  if (!box) return null;
  const title = layout.practice ? t("Practice layout {number}", { number: layout.practice }) : t("The assigned layout");
  const viewBox = [box[0] - 4, box[1] - 4, box[2] - box[0] + 8, box[3] - box[1] + 8].join(" ");
  return card(
    title,
    s("svg", { class: "layout-outline", viewBox, role: "img", "aria-label": title }, strokes(layout.lines, "track")),
  );
}
