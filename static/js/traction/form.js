/** The fields of the design train, of the track, and of the passenger train. A blank field shows what holds instead. */

import { checkField, choiceField, numberField } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { formatNumber, t } from "../workspace/wording.js";
import { POWERS } from "./locomotive.js";

/** @import { Inputs, Locomotive, Reply, Train } from "./types.js" */

const OWN = "own";

/** @type {[string, string][]} */
const WAGONS = [
  ["four-axle", t("four-axle, roller bearings")],
  ["plain-bearing", t("four-axle, plain bearings")],
  ["eight-axle", t("eight-axle")],
  ["coach", t("passenger coaches")],
];

/** @type {(inputs: Inputs, label: string, name: string, usual: string, options: [string, string][]) => HTMLElement} */
const choice = ({ values, set }, label, name, usual, options) =>
  choiceField(label, String(values[name] ?? usual), options, (value) => set({ [name]: value }), { name });

/** @type {(inputs: Inputs, label: string, name: string, usual: number, min: number, max: number) => HTMLElement} */
const figure = ({ values, set }, label, name, usual, min, max) =>
  numberField(label, typeof values[name] === "number" ? values[name] : null, (value) => set({ [name]: value }), {
    min,
    max,
    name,
    whole: name === "locomotives",
    placeholder: formatNumber(usual),
  });

/** @type {(inputs: Inputs, train: Train, shipped: Locomotive[]) => HTMLElement} */
function locomotiveChoice({ values, set }, train, shipped) {
  const own = values.own_locomotive;
  const known = shipped.some(({ name }) => name === values.locomotive);
  /** @type {[string, string][]} */
  const options = shipped.map(({ name, power }) => [name, `${name} — ${power && POWERS[power]}`]);
  if (own) options.unshift([OWN, t("{name} — own figures", { name: String(own.name ?? "") })]);
  return choiceField(
    t("Locomotive"),
    own ? OWN : known ? values.locomotive : train.locomotive.name,
    options,
    (name) => name !== OWN && set({ locomotive: name, own_locomotive: null }),
    { name: "locomotive" },
  );
}

/** @type {(inputs: Inputs, train: Train, shipped: Locomotive[]) => HTMLElement[]} */
const mainFields = (inputs, train, shipped) => [
  locomotiveChoice(inputs, train, shipped),
  figure(inputs, t("Mass of the wagons, t"), "mass_t", train.mass_t, 10, 30_000),
  figure(inputs, t("Highest speed, km/h"), "top_speed", train.top_speed, 5, 400),
];

/** @type {(inputs: Inputs, train: Train) => HTMLElement[]} */
const brakeFields = (inputs, train) => [
  choice(inputs, t("Brake shoes"), "shoes", "cast-iron", [
    ["cast-iron", t("cast iron")],
    ["composite", t("composite")],
  ]),
  figure(inputs, t("Braking ratio ϑ"), "braking_ratio", train.braking_ratio, 0.05, 1.5),
  ...(train.service === "passenger"
    ? [
        choice(inputs, t("Brake control"), "brake", "electro-pneumatic", [
          ["electro-pneumatic", t("electro-pneumatic")],
          ["air", t("pneumatic")],
        ]),
      ]
    : []),
];

/** @type {(train: Train) => HTMLElement} */
const size = ({ wagon_count: wagons, axles, length_m: length }) =>
  h(
    "p",
    { class: "muted" },
    t("Wagons: {wagons}; axles: {axles}; train length: {length} m.", { wagons, axles, length }),
  );

/** @type {(inputs: Inputs, reply: Reply) => HTMLElement[]} */
export const designFields = (inputs, { train, locomotives }) => [
  ...mainFields(inputs, train, locomotives),
  figure(inputs, t("Number of locomotives"), "locomotives", 1, 1, 4),
  choice(inputs, t("Wagons"), "wagons", train.wagons, WAGONS),
  figure(inputs, t("Load on an axle, t"), "axle_load_t", train.axle_load_t, 3, 35),
  ...brakeFields(inputs, train),
  choice(inputs, t("Kind of track"), "track", "jointed", [
    ["jointed", t("jointed")],
    ["welded", t("continuous welded")],
  ]),
  choice(inputs, t("Resistance formulas"), "edition", "1985", [
    ["1985", t("rules of 1985")],
    ["2016", t("rules of 2016")],
  ]),
  size(train),
];

/** @type {(inputs: Inputs, reply: Reply) => HTMLElement[]} */
export function passengerFields(inputs, { passenger, locomotives }) {
  const runs = inputs.values.runs !== false;
  return [
    checkField(t("Passenger trains run on the line"), runs, (on) => inputs.set({ runs: on ? null : false }), {
      name: "runs",
    }),
    ...(runs
      ? [...mainFields(inputs, passenger, locomotives), ...brakeFields(inputs, passenger), size(passenger)]
      : []),
    h("p", { class: "muted" }, t("It counts only for the braking distances.")),
  ];
}
