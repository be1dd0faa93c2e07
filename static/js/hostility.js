// Asks the server why two routes are hostile: from a cell of the matrix, or for any two numbers typed.

import { find, findAll, textElement } from "./dom.js";

/**
 * @typedef {{ id: string, name: string }} Movement
 * @typedef {{ first: Movement, second: Movement, hostile: boolean, reasons: string[] }} Hostility
 */

const form = find(document, "#hostility", HTMLFormElement);
const answer = find(form, ".answer", HTMLElement);
const first = find(form, "[name=first]", HTMLInputElement);
const second = find(form, "[name=second]", HTMLInputElement);
const crosses = findAll(document, "button[data-first]", HTMLButtonElement);
let latest = 0;

/** @returns {Promise<HTMLElement[]>} */
async function fetchAnswer() {
  try {
    const response = await fetch(`${form.action}?${new URLSearchParams({ first: first.value, second: second.value })}`);
    const reply = await response.json();
    return response.ok ? describe(reply) : [textElement("p", reply.detail, "notice error")];
  } catch {
    return [textElement("p", form.dataset.offline ?? "", "notice error")];
  }
}

/** @param {Hostility} reply */
function describe(reply) {
  const verdict = textElement(
    "p",
    `№ ${reply.first.id} (${reply.first.name}) · № ${reply.second.id} (${reply.second.name}): `,
  );
  verdict.append(textElement("strong", (reply.hostile ? form.dataset.hostile : form.dataset.compatible) ?? ""));
  const reasons = document.createElement("ul");
  reasons.append(...reply.reasons.map((reason) => textElement("li", reason)));
  return [verdict, reasons];
}

/** @param {HTMLButtonElement} [cross] */
async function ask(cross) {
  for (const other of crosses) other.parentElement?.classList.toggle("chosen", other === cross);
  for (const heading of findAll(document, "[data-ref]", HTMLElement)) {
    heading.classList.toggle("chosen", [first.value, second.value].includes(heading.dataset.ref ?? ""));
  }
  const mine = ++latest;
  const elements = await fetchAnswer();
  if (mine !== latest) return;
  answer.replaceChildren(...elements);
  form.scrollIntoView({ block: "nearest" });
  cross?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/**
 * The next cross along the row or the column.
 * @param {HTMLButtonElement} from
 * @param {string} key
 */
function neighbour(from, key) {
  const shared = key === "ArrowLeft" || key === "ArrowRight" ? "first" : "second";
  const line = crosses.filter((cross) => cross.dataset[shared] === from.dataset[shared]);
  return line[line.indexOf(from) + (key === "ArrowLeft" || key === "ArrowUp" ? -1 : 1)];
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  ask();
});

// The matrix is one stop for Tab, however many crosses it has; the arrows move inside it.
let stop = crosses[0];
for (const cross of crosses) {
  cross.tabIndex = cross === stop ? 0 : -1;
  cross.addEventListener("focus", () => {
    if (stop) stop.tabIndex = -1;
    stop = cross;
    cross.tabIndex = 0;
  });
  cross.addEventListener("click", () => {
    first.value = cross.dataset.first ?? "";
    second.value = cross.dataset.second ?? "";
    ask(cross);
  });
  cross.addEventListener("keydown", (event) => {
    if (!event.key.startsWith("Arrow") || event.altKey) return;
    event.preventDefault();
    neighbour(cross, event.key)?.focus();
  });
}
