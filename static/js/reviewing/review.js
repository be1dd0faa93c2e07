// The review page: its lists, the place of the next comment, and its keys.

import { find, findAll } from "../dom.js";
import { t } from "../workspace/wording.js";
import { Draft, recall, remember } from "./drafts.js";
import { spotOf, Work } from "./work.js";

/** @import { Spot } from "./work.js" */

const OUTLOOK = "strilka:review-outlook";
const ASK_EVERY_MS = 2000;

const form = find(document, "#marking", HTMLFormElement);
const save = find(form, "#save", HTMLButtonElement);
const work = new Work(find(document, ".work", HTMLElement));
const draft = new Draft(form);
const [comment, place] = [draft.field("comment"), draft.field("spot")];
let list = "deductions";
let sending = false;

/** @param {string} name The drawings are marked with what the open list is about. */
function openList(name) {
  list = name;
  work.root.dataset.marks = name;
  for (const each of findAll(document, "[data-list]", HTMLElement)) each.hidden = each.dataset.list !== name;
  for (const tab of findAll(document, "[data-list-tab]", HTMLElement)) {
    tab.setAttribute("aria-pressed", String(tab.dataset.listTab === name));
  }
}

/** @param {number} by */
function step(by) {
  const items = findAll(document, `[data-list=${list}] [data-spot]`, HTMLElement).filter(
    (item) => !item.closest("details:not([open])"),
  );
  const index = items.findIndex((item) => item.hasAttribute("aria-current"));
  const item = items.at(index < 0 ? Math.min(by, 0) : (index + by) % items.length);
  item?.focus({ preventScroll: true });
  item?.click();
}

/** @param {Spot | null} spot */
function aim(spot) {
  place.value = spot ? JSON.stringify(spot) : "";
  work.highlight(spot, "aimed");
  const label = spot && work.labelOf(work.tabOf(spot));
  find(form, "#comment-place", HTMLElement).textContent = label
    ? t("to the marked place: {part}", { part: label })
    : "";
  draft.keep();
}

const dropAim = () => comment.value.trim() || aim(null);

work.turned = dropAim;
work.picked = (spot) => {
  aim(spot);
  comment.focus();
};

for (const tab of findAll(document, "[data-list-tab]", HTMLElement)) {
  tab.addEventListener("click", () => openList(tab.dataset.listTab ?? ""));
}
for (const item of findAll(document, "[data-spot]", HTMLElement)) {
  item.addEventListener("click", () => {
    const own = item.closest("[data-list]");
    if (own instanceof HTMLElement && own.hidden) openList(own.dataset.list ?? "");
    // A comment half written keeps its place while the instructor looks elsewhere.
    if (!comment.value.trim()) aim(spotOf(item));
  });
}

for (const box of findAll(document, "[data-scan]", HTMLInputElement)) {
  const image = work.viewers
    .get("plan")
    ?.underlay(box.dataset.scan ?? "", (box.dataset.box ?? "").split(" ").map(Number));
  const show = () => image?.setAttribute("display", box.checked ? "inline" : "none");
  box.addEventListener("change", show);
  show();
}

form.addEventListener("submit", (event) => {
  if (sending) return event.preventDefault();
  sending = true;
  if (!comment.value.trim()) return;
  if (!place.value) {
    const part = work.panes.get(work.tab)?.dataset.part;
    aim(part ? { part, table: work.tab } : { part: work.tab });
  }
});

/** @type {Record<string, () => void>} */
const KEYS = {
  KeyJ: () => step(1),
  KeyK: () => step(-1),
  BracketLeft: () => work.turn(-1),
  BracketRight: () => work.turn(1),
  Equal: () => work.viewers.get(work.tab)?.zoomBy(1.5),
  Minus: () => work.viewers.get(work.tab)?.zoomBy(1 / 1.5),
  Digit0: () => work.viewers.get(work.tab)?.look(null),
  Escape: dropAim,
};
/** @type {Record<string, string>} */
const SAME_AS = { "Shift+Equal": "Equal", NumpadAdd: "Equal", NumpadSubtract: "Minus", Numpad0: "Digit0" };

const typing = () => document.activeElement?.matches("#marking :is(input, textarea)") ?? false;

// By `code`, which names the key itself, whatever letter the layout puts on it.
document.addEventListener("keydown", (event) => {
  if (typing()) {
    if (event.key === "Escape" && event.target instanceof HTMLElement) event.target.blur();
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    const reason = draft.field("reason");
    if (draft.field("override").value.trim() && !reason.value.trim()) reason.focus();
    else form.requestSubmit(save);
    return;
  }
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const pressed = event.shiftKey ? `Shift+${event.code}` : event.code;
  const control = document.querySelector(`[data-key="${CSS.escape(pressed)}"]`);
  const action = KEYS[SAME_AS[pressed] ?? pressed];
  if (action) action();
  else if (!(control instanceof HTMLElement)) return;
  else if (control.matches("input, textarea")) control.focus();
  // A key held down must not release a whole group.
  else if (!event.repeat) control.click();
  event.preventDefault();
});

/** @param {HTMLElement} notice Shows the page again once the background work has moved on. */
async function watch(notice) {
  const reply = await fetch(notice.dataset.address ?? "")
    .then((answer) => answer.json())
    .catch(() => null);
  const movedOn = reply && reply.progress !== notice.dataset.progress;
  if (movedOn && !sending && !typing() && draft.keep()) location.replace(form.action);
  else setTimeout(watch, ASK_EVERY_MS, notice);
}

const scrolled = () => findAll(document, ".list, .pane", HTMLElement);

addEventListener("pagehide", () => {
  const scrolls = scrolled().map((each) => [each.scrollLeft, each.scrollTop]);
  const current = findAll(document, "[data-spot]", HTMLElement).findIndex((item) => item.hasAttribute("aria-current"));
  remember(OUTLOOK, { submission: form.dataset.submission, list, work: work.outlook, scrolls, current });
});
addEventListener("pageshow", () => {
  sending = false;
});

const before = recall(OUTLOOK);
openList(list);
if (before?.submission === form.dataset.submission) {
  openList(before.list);
  work.outlook = before.work;
  const current = findAll(document, "[data-spot]", HTMLElement)[before.current];
  current?.setAttribute("aria-current", "true");
  work.highlight(current ? spotOf(current) : null, "chosen");
  for (const [index, each] of scrolled().entries()) each.scrollTo(...(before.scrolls[index] ?? [0, 0]));
}
aim(place.value ? JSON.parse(place.value) : null);
for (const notice of findAll(document, "[data-progress]", HTMLElement)) setTimeout(watch, ASK_EVERY_MS, notice);
document.body.dataset.ready = "true";
