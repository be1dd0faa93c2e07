/** The project's pictures. The document holds only their keys, so that saving and undoing stay light. */

import { PROJECT } from "../api.js";
import { freshId } from "../drawing/entries.js";
import { t } from "../wording.js";

/** @import { Doc } from "../types.js" */

/** @typedef {{side: number, bytes: number, sharp?: boolean}} Bounds A `sharp` picture is a PNG where that fits. */

/** @type {Bounds} Enough to trace over, and small enough for the browser's own storage and the project file. */
const OF_SCAN = { side: 2400, bytes: 1_000_000 };
const LARGEST_FILE_MB = 40;

/** @type {(doc: Doc | null) => string[]} Those of the scan and of the note's figures. */
export function pictureKeys(doc) {
  const passages = Object.values(doc?.note?.sections ?? {}).flat();
  return [...new Set([doc?.scan, ...passages].flatMap((each) => each?.picture || []))];
}

/** @type {(key: string) => string} On the server. */
export const pictureAddress = (key) => `${PROJECT}pictures/${encodeURIComponent(key)}/`;

export class Pictures {
  /** @type {Map<string, {data: string, address: string}>} Those added in this tab. */
  #own = new Map();

  /** @param {string} key */
  address(key) {
    return this.#own.get(key)?.address ?? pictureAddress(key);
  }

  /**
   * @param {string} key
   * @param {string} data In Base64.
   */
  keep(key, data) {
    const bytes = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
    const type = data.startsWith("iVBOR") ? "image/png" : "image/jpeg";
    this.#own.set(key, { data, address: URL.createObjectURL(new Blob([bytes], { type })) });
  }

  /**
   * @param {string} key
   * @returns {Promise<string | null>} In Base64; null where neither the server nor the offline copy gives it.
   */
  async data(key) {
    const own = this.#own.get(key);
    if (own) return own.data;
    const response = await fetch(this.address(key)).catch(() => null);
    if (!response?.ok) return null;
    return btoa(Array.from(new Uint8Array(await response.arrayBuffer()), (byte) => String.fromCharCode(byte)).join(""));
  }

  /** @param {string} key */
  async size(key) {
    return bytesIn((await this.data(key)) ?? "");
  }

  /**
   * @param {Doc} doc
   * @returns {Promise<Record<string, string>>} All of its pictures that can be had.
   */
  async of(doc) {
    const found = await Promise.all(pictureKeys(doc).map(async (key) => [key, await this.data(key)]));
    return Object.fromEntries(found.filter(([, data]) => data));
  }

  /**
   * @param {Doc} doc
   * @param {Doc | null} saved
   * @returns {Record<string, string>}
   */
  unsent(doc, saved) {
    const [used, sent] = [pictureKeys(doc), pictureKeys(saved)];
    const fresh = [...this.#own].filter(([key]) => used.includes(key) && !sent.includes(key));
    return Object.fromEntries(fresh.map(([key, { data }]) => [key, data]));
  }

  /**
   * @param {File} file
   * @param {Bounds} [bounds]
   * @returns {Promise<{key: string, width: number, height: number}>}
   */
  async add(file, bounds = OF_SCAN) {
    if (file.size > LARGEST_FILE_MB * 2 ** 20) {
      throw new Error(
        t("“{name}” is larger than the limit of {limit} MB.", { name: file.name, limit: LARGEST_FILE_MB }),
      );
    }
    const picture = await createImageBitmap(file).catch(() => {
      throw new Error(t("“{name}” is not a picture that can be opened. Choose a PNG or a JPEG.", { name: file.name }));
    });
    let side = Math.min(bounds.side, Math.max(picture.width, picture.height));
    let data = bounds.sharp ? encoded(picture, side, "image/png") : "";
    for (; !data || bytesIn(data) > bounds.bytes; side *= 0.8) data = encoded(picture, side, "image/jpeg");
    const key = freshId();
    this.keep(key, data);
    return { key, width: picture.width, height: picture.height };
  }
}

/** @type {(data: string) => number} */
const bytesIn = (data) => data.length * 0.75;

/**
 * @param {ImageBitmap} picture
 * @param {number} side
 * @param {"image/png" | "image/jpeg"} type
 */
function encoded(picture, side, type) {
  const scale = Math.min(side / Math.max(picture.width, picture.height), 1);
  const [width, height] = [Math.ceil(picture.width * scale), Math.ceil(picture.height * scale)];
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  // JPEG has no transparency, and would make it black.
  Object.assign(pen, { fillStyle: "#fff", imageSmoothingQuality: "high" }).fillRect(0, 0, width, height);
  pen.drawImage(picture, 0, 0, width, height);
  return canvas.toDataURL(type, 0.85).split(",")[1] ?? "";
}

/**
 * @param {Doc} doc
 * @param {Record<string, string>} pictures
 */
export const withPictures = (doc, pictures) => ({
  ...doc,
  pictures: Object.fromEntries(Object.entries(pictures).map(([key, data]) => [key, { data }])),
});
