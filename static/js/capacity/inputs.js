/** The cards of the form. */

import { button, iconButton } from "../workspace/controls.js";
import { h } from "../workspace/elements.js";
import { card } from "../workspace/steps/page.js";
import { t } from "../workspace/wording.js";
import { sectionsCard } from "./sections.js";
import { changeOtherTrains, rowsOf } from "./stored.js";
import { row, table } from "./tables.js";

/** @import { Fields } from "./fields.js" */

/** @type {[string, string][]} */
const KINDS = [
  ["passenger", t("Passenger")],
  ["fast-freight", t("Fast freight")],
  ["pick-up", t("Pick-up")],
];

/** @param {Fields} fields */
export const inputCards = (fields) => [
  h("div", { class: "column", "data-key": "line" }, lineCard(fields)),
  h("div", { class: "column", "data-key": "sections" }, sectionsCard(fields), otherTrainsCard(fields)),
  intervalsCard(fields),
];

/** @param {Fields} fields */
const lineCard = (fields) =>
  card(
    t("The line and its working"),
    fields.line("tracks", t("Main tracks"), [
      [1, t("Single line")],
      [2, t("Double line")],
    ]),
    fields.line("block", t("Block system"), [
      ["automatic", t("Automatic block")],
      ["semi-automatic", t("Semi-automatic block")],
      ["dispatcher", t("Dispatcher control")],
    ]),
    fields.line("switches", t("Switches at the stations"), [
      ["interlocking", t("Worked by interlocking")],
      ["hand", t("Worked by hand")],
    ]),
    fields.line("reliability", t("Reliability factor")),
    fields.line("window", t("Maintenance window, min")),
    fields.line("packet", t("Trains in a packet")),
    fields.line("headway.0", t("Headway of odd trains, min")),
    fields.line("headway.1", t("Headway of even trains, min")),
    fields.line("start", t("Added for starting, min")),
    fields.line("stop", t("Added for stopping, min")),
  );

/** @param {Fields} fields */
function intervalsCard(fields) {
  const lines = [
    fields.line("intervals.crossing.0", t("Crossing, first station")),
    fields.line("intervals.crossing.1", t("Crossing, second station")),
    fields.line("intervals.arrival.0", t("Opposing arrivals, first station")),
    fields.line("intervals.arrival.1", t("Opposing arrivals, second station")),
    fields.line("intervals.following.0", t("Following, first station")),
    fields.line("intervals.following.1", t("Following, second station")),
  ];
  const rows = fields.form.table.map(({ name, minutes, in_use }) =>
    row(
      name,
      minutes.map((each) => each || "—"),
      in_use && t("row in use"),
    ),
  );
  return (
    lines.some(Boolean) &&
    card(
      t("Station intervals, min"),
      h(
        "div",
        { class: "beside" },
        table(
          [t("Technical equipment"), t("Crossing interval"), t("Arrival interval"), t("Following interval")],
          rows,
          "intervals",
        ),
        h("div", { class: "stack" }, lines),
      ),
    )
  );
}

/** @param {Fields} fields */
function otherTrainsCard(fields) {
  const { store, form } = fields;
  const listed = rowsOf(store.doc, "other_trains");
  /** @param {(rows: Record<string, unknown>[]) => void} how */
  const change = (how) => store.edit((doc) => changeOtherTrains(doc, how));
  const [low, high] = form.removal;
  const unused = KINDS.find(([kind]) => !listed.some((each) => each?.kind === kind))?.[0];
  const head = [t("Kind of train"), t("Pairs a day"), t("Removal factor ε")];
  const rows = listed.map((_, index) =>
    h(
      "tr",
      {},
      fields.cell(`other_trains.${index}.kind`, t("Kind of train"), {}, KINDS),
      fields.cell(`other_trains.${index}.count`, t("Pairs a day")),
      fields.cell(`other_trains.${index}.removal`, t("Removal factor ε")),
      h(
        "td",
        { class: "row-buttons" },
        iconButton("trash", t("Remove these trains"), () => change((all) => all.splice(index, 1))),
      ),
    ),
  );
  const add = () => change((all) => all.push({ kind: unused, removal: high }));
  return card(
    t("Mixed traffic"),
    rows.length > 0 && table([...head, ""], rows, "others"),
    h(
      "p",
      { class: "aside" },
      rows.length
        ? t("On such a line ε is taken from {low} to {high}.", { low, high })
        : t("The graph is parallel: all trains are freight trains."),
    ),
    h("div", { class: "actions" }, button(t("Add other trains"), add, { name: "add-trains", disabled: !unused })),
  );
}
