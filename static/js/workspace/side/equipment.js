/** The fields that change only how an object is drawn. */

import { choiceField, numberField } from "../controls.js";
import { setField } from "../drawing/entries.js";
import { CAN_BE_DWARF, runsAcross, standing, USUAL_LENGTH } from "../drawing/symbols.js";
import { SYMBOL_KINDS, WAYS } from "../terms.js";
import { t } from "../wording.js";

/** @import { Child } from "../elements.js" */
/** @import { Fields } from "./fields.js" */

/** @type {(f: Fields) => Child[]} */
export const switchEquipment = (f) => [
  f.optional("equipment", t("Worked by"), [
    ["machine", t("switch machine")],
    ["dual-control", t("machine with dual control")],
    ["electric-lock", t("electric lock")],
    ["key-lock", t("one key lock")],
    ["two-key-locks", t("two key locks")],
    ["hand", t("none, worked by hand")],
  ]),
  f.check("movable_frog", t("Movable frog")),
];

/** @type {(f: Fields) => Child[]} */
export const signalEquipment = (f) => [
  f.about.assumed?.mount !== "dwarf" &&
    f.optional("mast", t("Mast"), [
      ["concrete", t("reinforced concrete")],
      ["metal", t("metal")],
    ]),
  f.optional("indicator", t("Route indicator"), [
    ["green", t("green lenses")],
    ["white", t("white lenses")],
  ]),
  f.optional("flashing", t("Flashing"), [
    ["none", t("no flashing")],
    ["usual", t("ordinary")],
    ["rapid", t("rapid")],
  ]),
  f.optional("cabinets", t("Cabinets"), [
    ["none", t("no cabinets")],
    ["relay", t("relay")],
    ["both", t("relay and battery")],
  ]),
];

/** @type {(f: Fields) => Child} */
export const crossingProtection = (f) =>
  f.optional("protection", t("Protection"), [
    ["none", t("no signals")],
    ["signals", t("crossing signals")],
    ["automatic-barriers", t("automatic barriers")],
    ["semi-automatic-barriers", t("semi-automatic barriers")],
  ]);

/** @type {(f: Fields) => Child[]} */
export function symbolFields(f) {
  const { kind, facing, length } = f.entry;
  const headings = standing(kind) === "track" ? WAYS : { ...WAYS, up: t("↑ up"), down: t("↓ down") };
  return [
    f.choice("kind", t("Kind"), SYMBOL_KINDS, (_station, entry, chosen) => {
      if (standing(chosen) === "track" && runsAcross(entry)) setField(entry, "facing", null);
    }),
    f.text("name", t("Inscription")),
    choiceField(t("Facing"), facing ?? "right", Object.entries(headings), f.setter("facing"), { name: "facing" }),
    standing(kind) === "long" &&
      numberField(t("Length, in grid steps"), length ?? USUAL_LENGTH, f.setter("length"), {
        min: 1,
        max: 1000,
        whole: false,
        name: "length",
      }),
    f.check("flipped", t("Flipped to the other side")),
    CAN_BE_DWARF.includes(kind) && f.check("dwarf", t("Dwarf signal")),
  ];
}
