/** Takes a picture in as a figure, made small enough for what the project has left. */

import { pictureKeys } from "../workspace/keeping/pictures.js";
import { setup } from "../workspace/setup.js";
import { t } from "../workspace/wording.js";
import { editNote, freeId } from "./manuscript.js";

/** @import { Desk } from "./types.js" */

/** 300 dots an inch across the page. */
const LONGEST_SIDE = 2000;
const [LEAST_BYTES, MOST_BYTES] = [40_000, 400_000];
/** A figure takes no more than this part of the room that is left, so that later ones still find some. */
const SHARE = 1 / 5;

/**
 * @param {Desk} desk
 * @param {string} section
 * @param {File} file
 * @param {number} [index] Its place among the passages; the last, if left out.
 * @returns {Promise<number>} The place that it took.
 */
export async function addFigure({ store, saving: { pictures } }, section, file, index = Number.POSITIVE_INFINITY) {
  const { most, megabytes } = setup.writing.pictures;
  const keys = pictureKeys(store.doc);
  if (keys.length >= most)
    throw new Error(t("A project holds at most {most} pictures. Remove one to add another.", { most }));
  const sizes = await Promise.all(keys.map((key) => pictures.size(key)));
  const room = sizes.reduce((left, size) => left - size, megabytes * 2 ** 20);
  if (room < LEAST_BYTES) {
    const figures = { name: file.name, megabytes };
    throw new Error(
      t("There is no room for “{name}”: a project's pictures take at most {megabytes} MB. Remove one first.", figures),
    );
  }
  const bytes = Math.min(Math.max(room * SHARE, LEAST_BYTES), MOST_BYTES);
  const { key } = await pictures.add(file, { side: LONGEST_SIDE, bytes, sharp: true });
  let place = 0;
  editNote(store, (note) => {
    const passages = note.sections[section] ?? [];
    place = Math.min(index, passages.length);
    passages.splice(place, 0, { id: freeId(note, (count) => t("fig-{count}", { count })), text: "", picture: key });
    note.sections[section] = passages;
  });
  return place;
}
