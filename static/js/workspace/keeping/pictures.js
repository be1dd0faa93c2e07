/** The project's pictures. The document holds only their keys, so that saving and undoing stay light. */

import { PROJECT } from "../api.js";
import { freshId } from "../drawing/entries.js";
import { t } from "../wording.js";

/** @import { Doc } from "../types.js" */

/** Enough to trace over, and small enough for the browser's own storage and the project file. */
const [LONGEST_SIDE, MOST_BYTES] = [2400, 1_000_000];
const LARGEST_FILE_MB = 40;

export class Pictures {
  /** @type {Map<string, {data: string, address: string}>} Those added in this tab. */
  #own = new Map();

  /** @param {string} key */
  address(key) {
    return this.#own.get(key)?.address ?? `${PROJECT}pictures/${encodeURIComponent(key)}/`;
  }

  /**
   * @param {string} key
   * @param {string} data In Base64.
   */
  keep(key, data) {
    const bytes = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
    this.#own.set(key, { data, address: URL.createObjectURL(new Blob([bytes], { type: "image/jpeg" })) });
  }

  /**
   * @param {Doc} doc
   * @param {Doc | null} saved
   * @returns {Record<string, string>}
   */
  unsent(doc, saved) {
    const key = doc.scan?.picture;
    const own = key && key !== saved?.scan?.picture && this.#own.get(key);
    return key && own ? { [key]: own.data } : {};
  }

  /**
   * @param {File} file
   * @returns {Promise<{key: string, width: number, height: number}>}
   */
  async add(file) {
    if (file.size > LARGEST_FILE_MB * 2 ** 20) {
      throw new Error(
        t("“{name}” is larger than the limit of {limit} MB.", { name: file.name, limit: LARGEST_FILE_MB }),
      );
    }
    const picture = await createImageBitmap(file).catch(() => {
      throw new Error(t("“{name}” is not a picture that can be opened. Choose a PNG or a JPEG.", { name: file.name }));
    });
    let data = "";
    for (let side = LONGEST_SIDE; !data || data.length * 0.75 > MOST_BYTES; side *= 0.8) data = asJpeg(picture, side);
    const key = freshId();
    this.keep(key, data);
    return { key, width: picture.width, height: picture.height };
  }
}

/**
 * @param {ImageBitmap} picture
 * @param {number} side
 */
function asJpeg(picture, side) {
  const scale = Math.min(side / Math.max(picture.width, picture.height), 1);
  const [width, height] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  // JPEG has no transparency, and would make it black.
  Object.assign(pen, { fillStyle: "#fff", imageSmoothingQuality: "high" }).fillRect(0, 0, width, height);
  pen.drawImage(picture, 0, 0, width, height);
  return canvas.toDataURL("image/jpeg", 0.85).split(",")[1] ?? "";
}

/**
 * @param {Doc} doc
 * @param {Record<string, string>} pictures
 */
export const withPictures = (doc, pictures) => ({
  ...doc,
  pictures: Object.fromEntries(Object.entries(pictures).map(([key, data]) => [key, { data }])),
});
