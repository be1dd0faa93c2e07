/** The note's pages as pictures. Only those in sight are asked for, and an old one stays until its successor has come. */

import { PROJECT } from "../workspace/api.js";
import { eachFrame, h } from "../workspace/elements.js";
import { setup } from "../workspace/setup.js";
import { t } from "../workspace/wording.js";
import { Viewer } from "./viewer.js";

/** @import { Edition } from "./types.js" */

/** Pages that are scrolled past are not worth drawing. */
const SETTLE_MS = 120;
const HEADING_MARGIN = 90;

export class NotePages {
  /** The one that is being read, from 1. */
  current = 1;
  /** @type {Edition | null} */
  #edition = null;
  /** @type {HTMLElement[]} */
  #pages = [];
  /** @type {{section: string, passage: number | undefined} | null} What is being written. */
  #followed = null;
  /** The page and height at which it was last found. The reader may scroll away until it moves. */
  #found = "";
  #timer = 0;

  /** @param {() => void} moved */
  constructor(moved) {
    this.viewer = new Viewer(
      t("The note's pages"),
      eachFrame(() => {
        this.#look();
        moved();
      }),
    );
    this.viewer.element.classList.add("of-note");
  }

  /**
   * @param {Edition | null} edition
   * @param {boolean} [again] Asks again for the pages that did not come.
   */
  show(edition, again = false) {
    if (edition === this.#edition && !again) return;
    this.#edition = edition;
    const sizes = edition?.pages ?? [];
    for (const page of this.#pages.splice(sizes.length)) page.remove();
    for (const [index, [width, height]] of sizes.entries()) {
      this.#pages[index] ??= this.viewer.paper.appendChild(h("div", { class: "leaf", "data-page": index + 1 }));
      this.#pages[index].style.aspectRatio = `${width} / ${height}`;
    }
    this.#look();
  }

  /**
   * @param {string} section Or "title", or "references".
   * @param {number} [passage]
   */
  turnTo(section, passage) {
    const same = passage !== undefined && this.#followed?.section === section && this.#followed.passage === passage;
    if (!same) this.#found = "";
    this.#followed = { section, passage };
    this.#look();
  }

  /**
   * @param {number} number
   * @param {number} [top] As a part of the page's height.
   */
  open(number, top = 0) {
    const page = this.#pages[Math.min(number, this.#pages.length) - 1];
    if (page) this.viewer.element.scrollTop = page.offsetTop + Math.max(top * page.offsetHeight - HEADING_MARGIN, -8);
  }

  #look() {
    const { element } = this.viewer;
    if (!this.#edition || !element.clientHeight) return;
    this.#follow();
    const reading = element.scrollTop + Math.min(element.clientHeight / 4, 100);
    const atEnd = element.scrollTop > 0 && element.scrollTop + element.clientHeight >= element.scrollHeight - 1;
    this.current = atEnd
      ? this.#pages.length
      : this.#pages.findIndex((page) => page.offsetTop + page.offsetHeight > reading) + 1;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#load(), SETTLE_MS);
  }

  #follow() {
    const { section = "", passage } = this.#followed ?? {};
    const spot = spotOf(this.#edition?.sections ?? {}, section, passage);
    if (!spot || this.#found === `${spot.page} ${spot.top}`) return;
    this.#found = `${spot.page} ${spot.top}`;
    const { scrollTop, clientHeight } = this.viewer.element;
    const page = this.#pages[spot.page - 1];
    const below = page ? page.offsetTop + spot.top * page.offsetHeight - scrollTop : -1;
    if (passage === undefined || below < 0 || below > clientHeight * 0.6) this.open(spot.page, spot.top);
  }

  #load() {
    const { scrollTop, clientHeight } = this.viewer.element;
    const { widths } = setup.writing;
    const needed = this.viewer.paper.clientWidth * Math.max(devicePixelRatio, 1.25);
    const width = widths.find((each) => each >= needed) ?? widths.at(-1);
    if (!clientHeight) return;
    for (const [index, page] of this.#pages.entries()) {
      const near =
        page.offsetTop < scrollTop + clientHeight * 1.5 && page.offsetTop + page.offsetHeight > scrollTop - 200;
      const address = `${PROJECT}note/preview/${this.#edition?.edition}/${index + 1}.png?width=${width}`;
      if (page.dataset.address === address) continue;
      if (near) draw(page, address, index + 1);
      else if (page.dataset.address) clear(page);
    }
  }
}

/**
 * @param {Edition["sections"]} places
 * @param {string} section
 * @param {number | undefined} passage
 */
function spotOf({ conclusions, ...others }, section, passage) {
  if (section === "title") return { page: 1, top: 0 };
  if (section === "references") return conclusions && { page: conclusions.page + conclusions.pages, top: 0 };
  const place = section === "conclusions" ? conclusions : others[section];
  return passage === undefined ? place : place?.passages?.[passage];
}

/** @param {HTMLElement} page */
function clear(page) {
  delete page.dataset.address;
  page.replaceChildren();
}

/**
 * @param {HTMLElement} page
 * @param {string} address
 * @param {number} number
 */
function draw(page, address, number) {
  page.dataset.address = address;
  /** @type {HTMLImageElement} */
  const picture = h("img", {
    alt: t("Page {number}", { number }),
    draggable: "false",
    onload: () => page.dataset.address === address && page.replaceChildren(picture),
    onerror: () => {
      if (page.dataset.address !== address) return;
      clear(page);
      page.append(h("p", { class: "muted" }, t("This page did not come. Refresh the preview.")));
    },
  });
  picture.src = address;
}
