/** The fields of each kind of object. */

import { checkField, choiceField, fact, numberField, textField } from "../controls.js";
import { findEntry, isGenerated, setField } from "../drawing/entries.js";
import { renameNeighbour, setEndKind } from "../drawing/marks.js";
import { adopt } from "../drawing/signalling.js";
import { h } from "../elements.js";
import { PLATFORM_WIDTH } from "../plan/figures.js";
import { BUILDING_KINDS, END_KINDS, JOINT_KINDS, SIGNAL_KINDS, WAYS } from "../terms.js";
import { t } from "../wording.js";
import { crossingProtection, signalEquipment, switchEquipment, symbolFields } from "./equipment.js";

/** @import { Child } from "../elements.js" */
/** @import { Editor } from "../plan/editor.js" */
/** @import { About, Entry, Group, Station } from "../types.js" */
/** @typedef {(station: Station, entry: Entry, value: any) => void} Consequence */

/** Makes the fields of one object. A generated value shows as a placeholder, and typing over it makes it one's own. */
export class Fields {
  /**
   * @param {Editor} editor
   * @param {Entry} entry
   */
  constructor(editor, entry) {
    this.editor = editor;
    this.entry = entry;
    /** @type {About} */
    this.about = editor.store.view?.objects[entry.id] ?? {};
  }

  /** @type {(field: string) => any} */
  typed = (field) => (isGenerated(this.entry, field) ? null : (this.entry[field] ?? null));

  /** @type {(field: string) => any} */
  generated = (field) => (isGenerated(this.entry, field) ? this.entry[field] : undefined);

  /** @param {(station: Station, entry: Entry) => void} change */
  edit(change) {
    this.editor.edit((station) => {
      const listed = findEntry(station, this.entry.id);
      if (listed) change(station, listed.entry);
    });
  }

  /** @type {(field: string, then?: Consequence) => (value: unknown) => void} */
  setter = (field, then) => (value) =>
    this.edit((station, entry) => {
      then?.(station, entry, value);
      setField(entry, field, value);
    });

  /** @type {(field: string) => string | undefined} */
  placeholder = (field) => {
    const value = this.generated(field);
    return value === undefined || value === null ? undefined : t("{value} (automatic)", { value });
  };

  /** @type {(field: string, label: string) => HTMLElement} */
  text = (field, label) =>
    textField(label, this.typed(field), this.setter(field), { name: field, placeholder: this.placeholder(field) });

  /** @type {(field: string, label: string, range: {min: number, max: number, whole?: boolean, required?: boolean}) => HTMLElement} */
  number = (field, label, range) =>
    numberField(label, this.typed(field), this.setter(field), {
      ...range,
      name: field,
      placeholder: this.placeholder(field),
    });

  /** @type {(field: string, label: string) => HTMLElement} */
  check = (field, label) =>
    checkField(label, !!this.entry[field], (on) => this.setter(field)(on || null), { name: field });

  /** @type {(field: string, label: string, options: Record<string, string>, then?: Consequence) => HTMLElement} */
  choice = (field, label, options, then) =>
    choiceField(label, this.entry[field], Object.entries(options), this.setter(field, then), { name: field });

  /**
   * Its first option leaves the field open, and says what holds then.
   * @param {string} field
   * @param {string} label
   * @param {[unknown, string][]} options
   */
  optional(field, label, options) {
    const [generated, assumed] = [this.generated(field), this.about.assumed?.[field]];
    const holds = this.typed(field) === null && options.find(([each]) => each === (generated ?? assumed))?.[1];
    const figures = { value: holds || "" };
    const open = !holds
      ? t("not set")
      : generated === undefined
        ? t("{value} (usual)", figures)
        : t("{value} (automatic)", figures);
    return choiceField(label, this.typed(field), [[null, open], ...options], this.setter(field), { name: field });
  }

  ordinate() {
    const { sum } = this.about;
    return [
      this.number("ordinate", t("Ordinate, m"), { min: 0, max: 100_000 }),
      sum &&
        h("p", { class: "sum", "data-key": "sum" }, h("strong", {}, sum.sum), h("br"), `${sum.from}: ${sum.reason}`),
    ];
  }
}

/** @type {[unknown, string][]} */
const YES_NO = [
  [true, t("yes")],
  [false, t("no")],
];

/** @type {(...fields: Child[]) => HTMLElement} */
const more = (...fields) =>
  h("details", { class: "more" }, h("summary", {}, t("More")), h("div", { class: "fields" }, fields));

/** @type {Consequence} What a person has chosen is no longer a guess. */
const decided = (_station, entry) => {
  delete entry.guessed;
};

/** @type {Record<Group, (fields: Fields) => Child[]>} */
export const FIELDS = {
  tracks: (f) => [
    f.text("name", t("Name")),
    f.choice("role", t("Purpose"), { main: t("main"), receiving: t("receiving and departure") }, decided),
    f.choice("direction", t("Trains"), { odd: t("odd only"), even: t("even only"), both: t("both ways") }, decided),
    ...Object.entries(f.about.useful_length ?? {}).map(([parity, metres]) =>
      fact(parity === "odd" ? t("Useful length, odd") : t("Useful length, even"), t("{metres} m", { metres })),
    ),
    more(
      f.optional("passenger", t("Passenger trains"), YES_NO),
      f.check("non_stop", t("Trains run through without stopping")),
      f.optional("electrified", t("Electrified track"), YES_NO),
    ),
  ],
  ends: (f) => [
    f.choice("kind", t("Kind"), END_KINDS, (station, end, kind) => {
      decided(station, end, kind);
      setEndKind(station, end, kind);
    }),
    ...(f.entry.kind === "line"
      ? lineEnd(f)
      : [
          f.text("name", t("Name")),
          ...(f.about.ends_track ? f.ordinate() : []),
          f.optional("buffer_stop", t("Buffer stop"), YES_NO),
        ]),
  ],
  switches: (f) => [
    textField(t("Number"), f.typed("name"), (name) => f.edit((station, entry) => renumber(station, entry, name)), {
      name: "name",
      placeholder: f.placeholder("name"),
    }),
    pairing(f),
    f.optional(
      "frog",
      t("Frog"),
      [6, 9, 11, 18].map((frog) => [frog, `1/${frog}`]),
    ),
    f.optional("normal", t("Normal position"), [
      ["straight", t("straight")],
      ["diverging", t("diverging")],
    ]),
    ...f.ordinate(),
    more(
      f.number("radius", t("Curve radius, m"), { min: 1, max: 10_000 }),
      f.text("local_control", t("Local control group")),
      ...switchEquipment(f),
    ),
  ],
  signals: (f) => [
    f.text("name", t("Name")),
    f.choice("kind", t("Kind"), SIGNAL_KINDS, adopt),
    f.choice("facing", t("For trains going"), WAYS, adopt),
    f.optional("mount", t("Mount"), [
      ["mast", t("mast")],
      ["dwarf", t("dwarf")],
      ["bracket", t("bracket")],
      ["gantry", t("gantry")],
    ]),
    ...f.ordinate(),
    more(
      f.optional("side", t("Side of the track"), [
        ["right", t("right")],
        ["left", t("left")],
      ]),
      f.optional(
        "lamps",
        t("Lamps"),
        [2, 3, 4, 5].map((count) => [count, String(count)]),
      ),
      f.optional("ladder", t("Mast's ladder"), [
        ["fixed", t("fixed")],
        ["folding", t("folding")],
      ]),
      f.optional("stripe", t("Green stripe"), YES_NO),
      f.entry.kind === "shunt" &&
        f.optional("stop", t("Stop aspect"), [
          ["blue", t("blue")],
          ["red", t("red")],
        ]),
      ...signalEquipment(f),
    ),
  ],
  joints: (f) => [
    f.optional("kind", t("Kind"), Object.entries(JOINT_KINDS)),
    f.optional("foul", t("Foul"), YES_NO),
    ...f.ordinate(),
    f.about.assumed?.kind !== "counter" && f.check("one_rail", t("In one rail only")),
  ],
  slips: () => [],
  sections: (f) => [f.text("name", t("Name"))],
  platforms: (f) => [
    f.text("name", t("Name")),
    f.number("length", t("Length, in grid steps"), { min: 0.5, max: 1000, whole: false, required: true }),
    numberField(t("Width, in rows"), f.entry.width ?? PLATFORM_WIDTH, f.setter("width"), {
      min: 0.1,
      max: 10,
      whole: false,
    }),
  ],
  buildings: (f) => [f.choice("kind", t("Kind"), BUILDING_KINDS), f.text("name", t("Name"))],
  crossings: (f) => [f.text("name", t("Name")), crossingProtection(f)],
  symbols: symbolFields,
};

/** @param {Fields} f */
function lineEnd(f) {
  const rename = (/** @type {string | null} */ name) =>
    name && f.edit((station, end) => renameNeighbour(station, end, name));
  return [
    textField(t("Neighbour"), f.entry.towards, rename, { name: "towards" }),
    f.choice("traffic", t("Trains"), { in: t("arrive"), out: t("leave"), both: t("both ways") }, decided),
    f.entry.traffic === "out" && f.optional("limit_board", t("Station-limit board"), YES_NO),
    more(
      f.number("fall", t("Fall to the station, ‰"), { min: 0, max: 100, whole: false }),
      f.check("catch_siding", t("There is a catch siding")),
    ),
  ];
}

/**
 * A pair is written by name, so its other half must learn of a new one.
 * @param {Station} station
 * @param {Entry} entry
 * @param {string | null} name
 */
function renumber(station, entry, name) {
  for (const other of station.switches ?? []) {
    if (name && entry.name && other.pair === entry.name && entry.pair === other.name) other.pair = name;
  }
  setField(entry, "name", name);
}

/** @param {Fields} f */
function pairing(f) {
  /** @type {Consequence} Setting one half sets the other. */
  const both = (station, entry, pair) => {
    for (const other of station.switches ?? []) {
      if (other === entry || !entry.name) continue;
      if (other.name === pair && !other.pair) setField(other, "pair", entry.name);
      else if (other.name === entry.pair && other.name !== pair && other.pair === entry.name)
        setField(other, "pair", null);
    }
  };
  return textField(t("Paired with"), f.typed("pair"), f.setter("pair", both), {
    name: "pair",
    placeholder: f.placeholder("pair"),
  });
}
