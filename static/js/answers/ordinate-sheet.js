/** The table of ordinates, as a sheet. Its cells are the station's own fields. */

import { stepsOn } from "../workspace/automatic.js";
import { entriesOf, isGenerated, setField } from "../workspace/drawing/entries.js";
import { t } from "../workspace/wording.js";

/** @import { Store } from "../workspace/store.js" */
/** @import { Station, Workspace } from "../workspace/types.js" */
/** @import { Column, Forms, Sheet } from "./types.js" */

export const ORDINATE = "ordinate";
const FURTHEST = 100_000;
const THROATS = { odd: t("odd"), even: t("even") };

/** @type {Column[]} */
const COLUMNS = [
  { key: "name", title: t("Object"), width: 240, least: 180, look: "wordy", pinned: true },
  { key: "throat", title: t("Throat"), width: 78 },
  {
    key: ORDINATE,
    title: t("Ordinate, m"),
    width: 94,
    how: t("Whole metres from the axis, or a sum such as 525 + 58. A foul joint's is in brackets."),
  },
];
/** @type {Column[]} */
const WORKING = [
  { key: "sum", title: t("Sum"), width: 124 },
  { key: "from", title: t("Measured from"), width: 190, least: 130, look: "wordy" },
  { key: "reason", title: t("Grounds"), width: 420, least: 156, look: "wordy" },
];
/** @type {Column} */
const LENGTHS = { key: "lengths", title: t("Useful length, m"), width: 230, least: 190, look: "wordy" };

/** @param {Store} store */
export const isAutomatic = (store) => stepsOn(store.doc).includes("ordinates");

/** @param {Station | null | undefined} station */
const byId = (station) => new Map(entriesOf(station).map((listed) => [listed.entry.id, listed]));

/**
 * @param {Workspace} workspace
 * @param {Forms["ordinates"]} objects
 * @returns {Sheet}
 */
export function ordinateSheet({ store, toast }, objects) {
  const entries = byId(store.doc.station);
  const listed = new Map(objects.filter(({ id }) => entries.has(id)).map((object) => [object.id, object]));
  // The tracks close the table, as their useful lengths are what the ordinates must come to.
  const rows = [...listed.keys(), ...(store.doc.station?.tracks ?? []).map(({ id }) => id).filter(Boolean)];

  /** @param {[string, string | null][]} typed */
  function write(typed) {
    const refused = typed.find(([, text]) => text !== null && !readOrdinate(text));
    store.edit((doc) => {
      const fresh = byId(doc.station);
      for (const [id, text] of typed) {
        const { entry, group } = (listed.has(id) && fresh.get(id)) || {};
        const read = text === null ? { metres: null, foul: false } : readOrdinate(text);
        if (!entry || !read) continue;
        setField(entry, ORDINATE, read.metres);
        if (group === "joints") setField(entry, "foul", read.foul || null);
      }
    });
    if (refused) toast(t("“{typed}” is no ordinate. Enter whole metres from the axis.", { typed: refused[1] ?? "" }));
  }

  return {
    key: "ordinates",
    title: t("Ordinates"),
    columns: [...COLUMNS, ...(isAutomatic(store) ? WORKING : [LENGTHS])],
    rows,
    counted: true,
    text(id, column) {
      const [object, about, entry] = [listed.get(id), store.view?.objects[id], entries.get(id)?.entry];
      if (column === "name")
        return object?.name ?? t("useful length of {name}", { name: about?.name ?? entry?.name ?? "?" });
      if (column === "throat") return object ? THROATS[object.throat] : "";
      const lengths = Object.entries(about?.useful_length ?? {})
        .map(([way, metres]) => (way === "odd" ? t("odd {metres}", { metres }) : t("even {metres}", { metres })))
        .join(", ");
      // Beside the sums there is no room for a column that only the tracks would use.
      if (column === "lengths" || (column === "reason" && !object)) return lengths;
      if (column === "sum" || column === "from" || column === "reason") return about?.sum?.[column] ?? "";
      const metres = entry?.[ORDINATE] ?? null;
      return metres === null ? "" : entry?.foul ? `(${metres})` : String(metres);
    },
    nature(id, column) {
      const entry = entries.get(id)?.entry;
      if (column !== ORDINATE || !listed.has(id) || !entry) return "fixed";
      return isGenerated(entry, ORDINATE) ? "generated" : "typed";
    },
    write: (changes) => write(changes.map(({ row, text }) => [rows[row] ?? "", text])),
    merge: (pasted) => write(pasted.map(({ id, cells }) => [id, cells[ORDINATE] ?? null])),
  };
}

/** @param {string} text Such as `583`, `(583)`, `525 + 58` or `525 + 58 = 583 м`. */
function readOrdinate(text) {
  const result = text.replace(/\s/g, "").replace(/[−–—]/g, "-").split("=").at(-1) ?? "";
  const [, bracket, sum] = /^(\(?)(\d+(?:[+-]\d+)*)\)?[мm]?\.?$/i.exec(result) ?? [];
  const metres = sum?.match(/[+-]?\d+/g)?.reduce((total, term) => total + Number(term), 0) ?? -1;
  return metres >= 0 && metres <= FURTHEST ? { metres, foul: bracket === "(" } : null;
}
