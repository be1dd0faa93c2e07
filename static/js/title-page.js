// Once the title page is typed in, every download carries it, whichever button asks.

import { find, findAll } from "./dom.js";

const panel = find(document, ".title-page", HTMLDetailsElement);
const form = find(panel, "form", HTMLFormElement);
const inputs = findAll(form, "input[type=text]", HTMLInputElement);
const note = form.action;

// `maxlength` would cut pasted text short without a word.
for (const input of inputs) {
  input.addEventListener("input", () => {
    const tooLong = [...input.value.trim()].length > Number(form.dataset.limit);
    input.setCustomValidity(tooLong ? (form.dataset.tooLong ?? "") : "");
  });
}

for (const link of findAll(document, ".downloads > a", HTMLAnchorElement)) {
  link.addEventListener("click", (event) => {
    if (inputs.every((input) => input.value === input.defaultValue)) return;
    event.preventDefault();
    panel.open = !form.checkValidity();
    form.action = link.href;
    form.requestSubmit();
    form.action = note;
  });
}

document.addEventListener("pointerdown", (event) => {
  // On a narrow screen the form lies in the page, and closing it would move what is being pressed.
  const floats = getComputedStyle(form).position === "absolute";
  if (floats && !event.composedPath().includes(panel)) panel.open = false;
});
panel.addEventListener("keydown", (event) => {
  if (event.key !== "Escape") return;
  panel.open = false;
  find(panel, "summary", HTMLElement).focus();
});
