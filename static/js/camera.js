/**
 * Which part of a sheet a window shows. Sheet positions are millimetres; window positions are pixels.
 * @typedef {{ x: number, y: number }} Point
 * @typedef {{ x: number, y: number, width: number, height: number }} Box
 */

const MAX_PIXELS_PER_MM = 30;
const FIT_SHARE = 0.99;
// The smallest lettering is 2.5 mm. About 7 pixels of it is a fair price for seeing everything; a part should read better.
const LEAST_WHOLE_PIXELS_PER_MM = 2.9;
const LEAST_PART_PIXELS_PER_MM = 3.3;
const EASY_PIXELS_PER_MM = 4;
const ORDINATE_TABLE_MM = 40;

export class Camera {
  /** Pixels per millimetre. */
  scale = 1;
  /** @type {Point} */
  centre = { x: 0, y: 0 };
  window = { width: 1, height: 1 };

  /** @param {Box} sheet */
  constructor(sheet) {
    this.sheet = sheet;
  }

  /** @returns {Box} */
  get view() {
    const width = this.window.width / this.scale;
    const height = this.window.height / this.scale;
    return { x: this.centre.x - width / 2, y: this.centre.y - height / 2, width, height };
  }

  fit() {
    const { x, y, width, height } = this.sheet;
    this.look({ x: x + width / 2, y: y + height / 2 }, 0);
  }

  get legibleWhole() {
    return this.#fitting >= LEAST_WHOLE_PIXELS_PER_MM;
  }

  /** The whole sheet if it can be read so; failing that its whole length; failing that its left end. */
  fitLegibly() {
    this.fit();
    if (this.legibleWhole) return;
    const { x, width, height } = this.sheet;
    const lengthwise = (FIT_SHARE * this.window.width) / width;
    const scale =
      lengthwise >= LEAST_PART_PIXELS_PER_MM ? Math.min(lengthwise, EASY_PIXELS_PER_MM) : EASY_PIXELS_PER_MM;
    // Where height is short, the ordinates above the track are the first to go.
    const lower = clamp(height - this.window.height / scale, 0, ORDINATE_TABLE_MM) / 2;
    this.look({ x: x + Math.min(width, this.window.width / scale) / 2, y: this.centre.y + lower }, scale);
  }

  /**
   * The sheet can be neither lost from sight nor shrunk to a speck.
   * @param {Point} centre
   * @param {number} scale
   */
  look(centre, scale) {
    const { x, y, width, height } = this.sheet;
    this.scale = this.#allowed(scale);
    this.centre = { x: clamp(centre.x, x, x + width), y: clamp(centre.y, y, y + height) };
  }

  /** @param {Point} pixels */
  pan(pixels) {
    this.look({ x: this.centre.x - pixels.x / this.scale, y: this.centre.y - pixels.y / this.scale }, this.scale);
  }

  /**
   * @param {number} factor
   * @param {Point} [about] the pixel that stays still
   */
  zoom(factor, about = { x: this.window.width / 2, y: this.window.height / 2 }) {
    const scale = this.#allowed(this.scale * factor);
    const shift = 1 / this.scale - 1 / scale;
    const x = this.centre.x + (about.x - this.window.width / 2) * shift;
    const y = this.centre.y + (about.y - this.window.height / 2) * shift;
    this.look({ x, y }, scale);
  }

  /** @param {number} scale */
  #allowed(scale) {
    return clamp(scale, this.#fitting, MAX_PIXELS_PER_MM);
  }

  get #fitting() {
    return FIT_SHARE * Math.min(this.window.width / this.sheet.width, this.window.height / this.sheet.height);
  }
}

/**
 * @param {number} value
 * @param {number} least
 * @param {number} most
 */
function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}
