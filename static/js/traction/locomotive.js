/** A locomotive's figures and its F(v), and the editing of a project's own copy. */

import { button, iconButton, numberField, textField } from "../workspace/controls.js";
import { h, s } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { axisFor, chart, frame, label, levels, line, uprights } from "./plot.js";

/** @import { Child } from "../workspace/elements.js" */
/** @import { Effort, Inputs, Locomotive, Pair } from "./types.js" */

export const POWERS = { dc: t("electric, DC"), ac: t("electric, AC"), diesel: t("diesel locomotive") };

const [MOST_POINTS, TOP_SPEED] = [200, 400];

/** @type {["mass_t" | "length_m" | "top_speed" | "design_speed", string, number, number][]} */
const FIGURES = [
  ["mass_t", t("Locomotive's mass, t"), 10, 1000],
  ["length_m", t("Locomotive's length, m"), 5, 200],
  ["top_speed", t("Top speed, km/h"), 5, TOP_SPEED],
  ["design_speed", t("Design speed, km/h"), 5, TOP_SPEED],
];

/**
 * @param {Inputs} inputs
 * @param {Locomotive} read The one that the server last read; a file's own copy may be too broken to show.
 * @param {number} width
 * @returns {Child[]}
 */
export function locomotiveFields(inputs, read, width) {
  const own = inputs.values.own_locomotive;
  const plain = Array.isArray(own?.effort) && own.effort.every((/** @type {any} */ row) => isPoint(row));
  const locomotive = plain ? /** @type {Locomotive} */ (own) : read;
  const name = String(locomotive.name ?? "");
  return [
    h(
      "p",
      { class: "locomotive-name" },
      h("strong", {}, name),
      h("span", { class: "approximate" }, own ? t("own figures") : t("approximate data")),
    ),
    effortChart(locomotive, width),
    ...(own ? editor(inputs, locomotive) : figures(inputs, locomotive)),
  ];
}

/** @type {(row: any) => boolean} */
const isPoint = (row) => typeof row?.speed === "number" && typeof row.force === "number";

/** @type {(inputs: Inputs, locomotive: Locomotive) => Child[]} */
function figures({ set }, locomotive) {
  const { sources = {}, ...copy } = locomotive;
  /** @type {(name: string, title: string, value: string) => HTMLElement} */
  const row = (name, title, value) =>
    h("div", {}, h("dt", {}, title), h("dd", {}, h("strong", {}, value), h("small", {}, `[${sources[name]}]`)));
  return [
    h(
      "dl",
      { class: "figures" },
      FIGURES.map(([name, title]) => row(name, title, formatNumber(locomotive[name]))),
      row("effort", t("Starting force, kN"), formatNumber(locomotive.effort[0]?.force ?? 0)),
    ),
    h(
      "p",
      { class: "muted" },
      t(
        "The curve is drawn through rated points. [S…]: from a second-hand source; [M]: unchecked. If you have the table of the traction rules, enter it.",
      ),
    ),
    button(t("Copy and edit"), () => set({ own_locomotive: copy }), { name: "copy-locomotive" }),
  ];
}

/** @type {(inputs: Inputs, locomotive: Locomotive) => Child[]} */
function editor({ set }, locomotive) {
  const change = (/** @type {Partial<Locomotive>} */ fields) => set({ own_locomotive: { ...locomotive, ...fields } });
  const { effort } = locomotive;
  /** @type {(n: number, name: keyof Effort, title: string, max: number) => HTMLElement} */
  const cell = (n, name, title, max) =>
    h(
      "td",
      {},
      numberField(
        t("{title}, row {row}", { title, row: n + 1 }),
        effort[n]?.[name],
        (value) => change({ effort: effort.map((point, i) => (i === n ? { ...point, [name]: value } : point)) }),
        { min: 0, max, whole: false, required: true, name: `${name}-${n}` },
      ),
    );
  const [speed, force] = [t("v, km/h"), t("F, kN")];
  const rows = effort.map((_, n) =>
    h(
      "tr",
      {},
      cell(n, "speed", speed, TOP_SPEED),
      cell(n, "force", force, 5000),
      h(
        "td",
        {},
        iconButton(
          "plus",
          t("Add a point after row {row}", { row: n + 1 }),
          () => change({ effort: added(effort, n) }),
          {
            disabled: effort.length >= MOST_POINTS,
          },
        ),
        iconButton("trash", t("Remove point {row}", { row: n + 1 }), () => change({ effort: effort.toSpliced(n, 1) }), {
          disabled: effort.length <= 2,
        }),
      ),
    ),
  );
  return [
    textField(t("Series"), locomotive.name, (name) => name && change({ name }), { name: "own-name" }),
    ...FIGURES.map(([name, title, min, max]) =>
      numberField(title, Number(locomotive[name]), (value) => change({ [name]: value }), {
        min,
        max,
        whole: false,
        required: true,
        name: `own-${name}`,
      }),
    ),
    h(
      "div",
      { class: "table-frame effort" },
      h(
        "table",
        { "aria-label": t("Tractive effort") },
        h("thead", {}, h("tr", {}, h("th", {}, speed), h("th", {}, force), h("td"))),
        h("tbody", {}, rows),
      ),
    ),
    button(t("Back to the shipped figures"), () => set({ own_locomotive: null }), { name: "shipped-locomotive" }),
  ];
}

/** @type {(effort: Effort[], n: number) => Effort[]} The new point lies on the curve, so nothing changes yet. */
function added(effort, n) {
  const point = effort[n] ?? { speed: 0, force: 0 };
  const next = effort[n + 1] ?? { speed: point.speed + 20, force: point.force };
  const between = (/** @type {keyof Effort} */ name) => Math.round(50 * (point[name] + next[name])) / 100;
  return effort.toSpliced(n + 1, 0, { speed: between("speed"), force: between("force") });
}

/** @type {(locomotive: Locomotive, width: number) => SVGElement} */
function effortChart({ effort, design_speed: design }, width) {
  /** @type {Pair[]} */
  const points = effort.map(({ speed, force }) => [speed, force]);
  points.sort(([one], [other]) => one - other);
  const axis = axisFor(
    points.map(([, force]) => force),
    5,
  );
  const at = frame(width, [22, 150], [0, Math.max(points.at(-1)?.[0] ?? 0, 10)], [0, axis.most]);
  const x = at.x(Number(design) || 0);
  return chart(
    t("Tractive effort"),
    width,
    184,
    label(at.left - 6, 12, t("F, kN"), "end"),
    label(at.right, 182, t("v, km/h"), "end"),
    uprights(at, 1),
    levels(at, axis),
    s("path", { class: "series given", d: `M${x} ${at.top - 4}V${at.bottom}` }),
    label(Math.min(Math.max(x, at.left + 72), at.right - 60), 12, t("design speed"), "middle"),
    line(at, points, "even"),
    points.map(([speed, force]) => s("circle", { class: "mark even", cx: at.x(speed), cy: at.y(force), r: 2.5 })),
  );
}
