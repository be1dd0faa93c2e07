/** Shows what is selected, to be changed. */

import { button, checkField, iconButton, textField } from "../controls.js";
import { addEntry, entriesAt, isGenerated, removeEntries } from "../drawing/entries.js";
import { liesOn, segmentsOf } from "../drawing/geometry.js";
import { keys, selected } from "../drawing/selection.js";
import { h } from "../elements.js";
import * as commands from "../plan/commands.js";
import { titleOf } from "../terms.js";
import { plural, t } from "../wording.js";
import { FIELDS, Fields } from "./fields.js";

/** @import { Child } from "../elements.js" */
/** @import { Editor } from "../plan/editor.js" */
/** @import { Point, Section, Station } from "../types.js" */
/** @import { Listed } from "../drawing/entries.js" */
/** @typedef {{title: string, content: Child[], actions?: Child[]}} Sheet */

/**
 * @param {Editor} editor
 * @returns {HTMLElement | null} Null with nothing selected.
 */
export function inspector(editor) {
  const { doc, selection } = editor.store;
  const sheet = doc.station && selection.size > 0 && describe(editor, doc.station);
  if (!sheet) return null;
  const close = iconButton("close", `${t("Deselect")} (Esc)`, () => editor.store.select([]));
  return h(
    "section",
    { class: "side-card inspector", "data-key": [...selection].slice(0, 2).join() },
    h("header", {}, h("h2", {}, sheet.title), sheet.actions ?? [], close),
    h("div", { class: "fields" }, sheet.content),
  );
}

/** @type {(editor: Editor) => HTMLElement} */
const deleteButton = (editor) =>
  iconButton("trash", `${t("Delete")} (Del)`, () => commands.deleteSelection(editor), { name: "delete" });

/** @type {(words: string) => HTMLElement} */
const remark = (words) => h("p", { class: "muted" }, words);

/**
 * @param {Editor} editor
 * @param {Station} station
 * @returns {Sheet | null}
 */
function describe(editor, station) {
  const { selection, view } = editor.store;
  const chosen = selected(station, selection);
  const [listed] = chosen.entries;
  if (selection.size > 1 || chosen.points.length) return several(editor, station);
  if (listed) return object(editor, listed);
  if (chosen.axis)
    return {
      title: t("Station axis"),
      content: [remark(t("Ordinates are measured from it. Drag it to the middle of the station building."))],
    };
  const diamond = view?.diamonds.find((at) => selection.has(keys.diamond(at)));
  if (diamond) return { title: t("Diamond"), content: [slipField(editor, station, diamond)] };
  const section = view?.sections.find(({ id }) => selection.has(keys.section(id)));
  return section
    ? {
        title: `${t("Section")} ${section.name}`,
        content: [sectionName(editor, station, section), labelReset(editor, section.id)],
      }
    : null;
}

/** @type {(editor: Editor, listed: Listed) => Sheet} */
function object(editor, { group, entry }) {
  const fields = new Fields(editor, entry);
  const { station } = editor.store.doc;
  const onSlip = station && entriesAt(station, "slips", entry.at).length > 0;
  const turn = iconButton("turn", `${t("Turn round")} (R)`, () => commands.turnSelection(editor), { name: "turn" });
  const halves = station ? entriesAt(station, "switches", entry.at).filter((other) => other !== entry) : [];
  return {
    title: titleOf(group, entry, fields.about),
    actions: [["signals", "symbols"].includes(group) && turn, deleteButton(editor)],
    content: [
      ...FIELDS[group](fields),
      onSlip && slipField(editor, station, entry.at),
      ...halves.map((half) =>
        button(titleOf("switches", half, undefined), () => editor.store.select([keys.entry(half.id)]), {
          class: "link",
        }),
      ),
      labelReset(editor, entry.id),
      entry.guessed && remark(t("This was guessed from the drawing. Change it if it is wrong.")),
      isGenerated(entry, "at") &&
        group !== "switches" &&
        remark(t("Placed automatically. Once you move it, it stays where you put it.")),
    ],
  };
}

/** @type {(editor: Editor, station: Station) => Sheet} */
function several(editor, station) {
  const { selection } = editor.store;
  const { lines } = selected(station, selection);
  const single = selection.size === 1;
  const hints = [t("Drag the line to move it, or one of its points to reshape it."), t("Drag it to reshape the line.")];
  return {
    title: !single
      ? plural("{n} thing selected", "{n} things selected", selection.size)
      : lines.length
        ? t("Line of track")
        : t("Point of a line"),
    actions: [deleteButton(editor)],
    content: [
      single && remark(hints[lines.length ? 0 : 1] ?? ""),
      h(
        "p",
        { class: "actions" },
        iconButton("copy", `${t("Duplicate")} (Ctrl+D)`, () => commands.duplicate(editor)),
        mirrorButtons(editor),
        button(t("Copy across the axis"), () => commands.copyAcrossAxis(editor), { title: "Shift+M", name: "across" }),
      ),
    ],
  };
}

/** @param {Editor} editor */
export const mirrorButtons = (editor) => [
  iconButton("mirrorAcross", `${t("Mirror left to right")} (Shift+H)`, () => commands.mirrorSelection(editor, 0)),
  iconButton("mirrorDown", `${t("Mirror top to bottom")} (Shift+V)`, () => commands.mirrorSelection(editor, 1)),
];

/** @type {(editor: Editor, station: Station, at: Point) => HTMLElement} */
function slipField(editor, station, at) {
  const set = (/** @type {boolean} */ on) => {
    editor.edit((edited) => {
      const there = [...entriesAt(edited, "slips", at), ...entriesAt(edited, "switches", at)];
      removeEntries(edited, ({ entry }) => there.includes(entry));
      if (on) addEntry(edited, "slips", { at });
    });
    editor.store.select([keys.diamond(at)]);
  };
  return checkField(t("Double slip"), entriesAt(station, "slips", at).length > 0, set, { name: "slip" });
}

/** @type {(editor: Editor, station: Station, section: Section) => HTMLElement} A name is stored at a point of its section. */
function sectionName(editor, station, section) {
  const within = (/** @type {{at: Point}} */ { at }) =>
    section.paths.flatMap(segmentsOf).some((each) => liesOn(at, each));
  const typed = station.sections?.find((entry) => within(entry) && !isGenerated(entry, "name"));
  const set = (/** @type {string | null} */ name) =>
    editor.edit((edited) => {
      removeEntries(edited, ({ group, entry }) => group === "sections" && within(entry));
      if (name) addEntry(edited, "sections", { at: section.named_at, name });
    });
  return textField(t("Name"), typed?.name, set, {
    name: "name",
    placeholder: t("{value} (automatic)", { value: section.name }),
  });
}

/** @type {(editor: Editor, id: string) => Child} */
function labelReset({ store }, id) {
  const reset = () => store.edit((doc) => delete doc.labels?.[id]);
  return (
    store.doc.labels?.[id] && button(t("Let the label place itself"), reset, { class: "link", "data-key": "label" })
  );
}
