// Names the chosen file, and saves a long wait: one that is too large is refused before it is sent.

import { find } from "./dom.js";

const form = find(document, "#upload", HTMLFormElement);
const input = find(form, "input[type=file]", HTMLInputElement);
const problem = find(form, "#upload-problem", HTMLElement);
const name = find(form, "#file-name", HTMLElement);
const invitation = name.textContent;

function describeFile() {
  const file = input.files?.[0];
  const reason = file && file.size > Number(input.dataset.limit) ? `${file.name}: ${input.dataset.tooLarge}` : "";
  name.textContent = file?.name ?? invitation;
  problem.textContent = reason;
  input.setCustomValidity(reason);
  input.setAttribute("aria-invalid", String(Boolean(reason)));
}

input.addEventListener("change", describeFile);
// Going back to this page restores the chosen file without a change.
window.addEventListener("pageshow", () => input.value && describeFile());
find(form, ".picker", HTMLElement).classList.add("live");

// A file dropped anywhere on the page goes into the form, instead of the browser leaving to show it.
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  const single = new DataTransfer();
  single.items.add(file);
  input.files = single.files;
  describeFile();
  input.focus();
});
