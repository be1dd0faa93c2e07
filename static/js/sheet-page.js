// Ties the list of findings to their marks on the sheet, and an object on the sheet to its ordinate's sum.

import { find, findAll } from "./dom.js";
import { Viewer } from "./viewer.js";

const PICK_RADIUS_PIXELS = 10;

const viewer = new Viewer(find(document, ".viewer", HTMLElement));
const findings = findAll(document, "button.finding", HTMLButtonElement);
const marks = new Set(findings.map((finding) => finding.dataset.mark));
const sums = new Map(findAll(document, ".sum", HTMLElement).map((sum) => [sum.dataset.object, sum]));
const drawn = findAll(viewer.svg, "[data-object]", SVGGElement);
const [toggle] = findAll(document, ".findings-toggle", HTMLButtonElement);

/** @param {boolean} shown */
function showFindings(shown) {
  toggle?.setAttribute("aria-expanded", String(shown));
  find(document, ".panels", HTMLElement).classList.toggle("folded", !shown);
}

toggle?.addEventListener("click", () => showFindings(toggle.getAttribute("aria-expanded") !== "true"));
// A long plan takes the list's room, unless there are errors to mend or the list is below it anyway.
if (toggle && !("errors" in toggle.dataset) && !viewer.camera.legibleWhole) {
  const list = find(document, "#findings", HTMLElement).getBoundingClientRect();
  showFindings(list.left < viewer.stage.getBoundingClientRect().right);
}

/**
 * The ids of a finding's mark and of the objects that it is about.
 * @param {HTMLButtonElement} finding
 * @returns {string[]}
 */
function objectsOf(finding) {
  return [finding.dataset.mark, ...JSON.parse(finding.dataset.objects ?? "[]")];
}

/**
 * @param {HTMLButtonElement[]} chosen
 * @param {string} [picked] the id of an object whose sum is to be shown
 */
function select(chosen, picked) {
  const objects = new Set([picked, ...chosen.flatMap(objectsOf)]);
  for (const finding of findings) finding.setAttribute("aria-pressed", String(chosen.includes(finding)));
  for (const group of drawn) group.classList.toggle("chosen", objects.has(group.dataset.object));
  for (const [object, sum] of sums) sum.hidden = object !== picked;
}

/**
 * Symbols are thin, so a click need only be near one. A mark is drawn first, and so wins over what lies on it.
 * @param {MouseEvent} click
 */
function objectNear({ clientX: x, clientY: y }) {
  let nearest;
  let least = PICK_RADIUS_PIXELS;
  for (const group of drawn) {
    const object = group.dataset.object;
    if (!sums.has(object) && !marks.has(object)) continue;
    for (const shape of group.children) {
      const { left, right, top, bottom } = shape.getBoundingClientRect();
      const away = Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom));
      if (away < least) [nearest, least] = [object, away];
    }
  }
  return nearest;
}

/** @param {string} [mark] */
function pointAt(mark) {
  for (const group of drawn) group.classList.toggle("pointed", group.dataset.object === mark);
}

for (const finding of findings) {
  finding.addEventListener("pointerenter", () => pointAt(finding.dataset.mark));
  finding.addEventListener("pointerleave", () => pointAt());
  finding.addEventListener("click", () => {
    select([finding]);
    finding.scrollIntoView({ block: "nearest" });
    const [group] = objectsOf(finding).flatMap((object) => drawn.find((one) => one.dataset.object === object) ?? []);
    if (!group) return;
    const { x, y, width, height } = group.getBBox();
    viewer.show({ x: x + width / 2, y: y + height / 2 });
    viewer.stage.scrollIntoView({ block: "nearest" });
  });
}

viewer.stage.addEventListener("click", (event) => {
  if (viewer.dragged) return;
  const object = objectNear(event);
  const there = findings.filter((finding) => object && finding.dataset.mark === object);
  select(there, object);
  if (there.length) showFindings(true);
  there[0]?.focus();
});

// An ordinate can be followed back, sum by sum, to the axis.
for (const link of findAll(document, "[data-base]", HTMLElement)) {
  link.addEventListener("click", () => {
    select([], link.dataset.base);
    (sums.get(link.dataset.base)?.querySelector("button") ?? viewer.stage).focus();
  });
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape") select([]);
});
