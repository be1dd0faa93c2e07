// The ways to start a project.

import { find, findAll } from "./dom.js";
import { complain, send } from "./home-requests.js";

/** @param {HTMLElement} section */
export function offerStarts(section) {
  for (const form of findAll(document, "form[data-start]", HTMLFormElement)) offerVariants(form);
  onClick("[data-opens]", ({ dataset }) => find(document, `#${dataset.opens}`, HTMLDialogElement).showModal());
  onClick("#start-blank", () => start({ start: "blank" }, "#plan"));
  onClick("#start-labs", () => start({ start: "labs" }, "#labs"));
  onClick("[data-example]", ({ dataset }) => start({ start: "example", example: dataset.example }, "#signalling"));
  onClick("[data-practice]", ({ dataset }) =>
    start({ start: "practice", practice: dataset.practice, line_tracks: dataset.lineTracks }, "#signalling"),
  );
  offerFiles(section);
}

/**
 * @param {string} selector
 * @param {(button: HTMLButtonElement) => void} act
 */
function onClick(selector, act) {
  for (const button of findAll(document, selector, HTMLButtonElement)) {
    button.addEventListener("click", () => act(button));
  }
}

/** Where the student is looking. */
function problemLine() {
  const inDialog = document.querySelector("dialog[open] [role=alert]");
  return inDialog instanceof HTMLElement ? inDialog : find(document, "#start-problem", HTMLElement);
}

/**
 * @param {object} asked
 * @param {string} step The hash of the workspace's step to open.
 */
async function start(asked, step) {
  const project = await send(problemLine(), "POST", "", asked);
  if (project) location.assign(`/projects/${project.id}/${step}`);
}

/** @param {HTMLFormElement} form */
function offerVariants(form) {
  const select = find(form, "select", HTMLSelectElement);
  const showFigures = () =>
    form.querySelector("output")?.replaceChildren(select.selectedOptions[0]?.dataset.figures ?? "");
  select.addEventListener("change", showFigures);
  // Coming back to the page restores the choice without a change.
  window.addEventListener("pageshow", showFigures);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const way = form.dataset.start;
    start({ start: way, variant: select.value }, way === "trace" ? "#plan" : "#signalling");
  });
}

/** @param {HTMLElement} section */
function offerFiles(section) {
  const input = find(section, "#file", HTMLInputElement);
  const card = find(section, "#choose-file", HTMLButtonElement);

  /** @param {File | undefined} file */
  function open(file) {
    if (!file) return;
    if (file.type.startsWith("image/")) {
      complain(problemLine(), input.dataset.picture ?? "");
      return;
    }
    // Refused before it is sent, which saves a long wait.
    if (file.size > Number(input.dataset.limit)) {
      complain(problemLine(), `${file.name}: ${input.dataset.tooLarge}`);
      return;
    }
    const form = new FormData();
    form.append("file", file);
    start(form, "");
  }

  card.addEventListener("click", () => input.click());
  input.addEventListener("change", () => {
    open(input.files?.[0]);
    // Or the same file, once corrected, could not be chosen again.
    input.value = "";
  });
  // A file dropped anywhere on the page is opened, instead of the browser leaving to show it.
  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    card.classList.add("dropping");
  });
  document.addEventListener("dragleave", () => card.classList.remove("dropping"));
  document.addEventListener("drop", (event) => {
    card.classList.remove("dropping");
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    open(event.dataTransfer.files[0]);
  });
}
