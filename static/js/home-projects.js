// The list of a person's projects.

import { find, findAll } from "./dom.js";
import { send } from "./home-requests.js";
import { forgetDraft } from "./local-copies.js";

const MINUTE_MS = 60_000;
const DAY_MINUTES = 24 * 60;

/** @param {HTMLElement} list */
export function manageProjects(list) {
  for (const time of findAll(list, "time", HTMLTimeElement)) time.textContent = when(new Date(time.dateTime));
  for (const row of findAll(list, "[data-project]", HTMLElement)) {
    const id = row.dataset.project ?? "";
    const name = find(row, ".project-name", HTMLElement).textContent ?? "";
    const menu = find(row, "details", HTMLDetailsElement);
    for (const [action, act] of Object.entries({ rename, copy, delete: remove })) {
      find(row, `[data-action=${action}]`, HTMLButtonElement).addEventListener("click", () => {
        menu.open = false;
        // A dialog hands the focus back to where it took it from, which must not be a hidden item.
        find(menu, "summary", HTMLElement).focus();
        act(id, name);
      });
    }
  }
}

/**
 * In the reader's time zone, which the server does not know.
 * @param {Date} moment
 */
function when(moment) {
  const language = document.documentElement.lang;
  const minutes = Math.max(1, Math.round((Date.now() - moment.getTime()) / MINUTE_MS));
  if (minutes >= DAY_MINUTES) return moment.toLocaleDateString(language, { dateStyle: "long" });
  const relative = new Intl.RelativeTimeFormat(language);
  return minutes < 60 ? relative.format(-minutes, "minute") : relative.format(-Math.floor(minutes / 60), "hour");
}

/**
 * @param {string} id
 * @param {string} name
 */
function rename(id, name) {
  const dialog = find(document, "#rename", HTMLDialogElement);
  const input = find(dialog, "input", HTMLInputElement);
  input.value = name;
  ask(dialog, (problem) => send(problem, "PATCH", `${id}/`, { name: input.value }));
  input.select();
}

/** @param {string} id */
async function copy(id) {
  if (await send(find(document, "#project-problem", HTMLElement), "POST", `${id}/copy/`)) location.reload();
}

/**
 * @param {string} id
 * @param {string} name
 */
function remove(id, name) {
  const dialog = find(document, "#delete", HTMLDialogElement);
  find(dialog, ".doomed", HTMLElement).textContent = name;
  ask(dialog, async (problem) => {
    const reply = await send(problem, "DELETE", `${id}/`);
    if (reply) forgetDraft(id);
    return reply;
  });
}

/**
 * The handlers are assigned, not added, since one dialog serves every project.
 * @param {HTMLDialogElement} dialog
 * @param {(problem: HTMLElement) => Promise<object | null>} confirmed
 */
function ask(dialog, confirmed) {
  const problem = find(dialog, "[role=alert]", HTMLElement);
  problem.textContent = "";
  find(dialog, "[data-closes]", HTMLButtonElement).onclick = () => dialog.close();
  dialog.onsubmit = async (event) => {
    event.preventDefault();
    if (await confirmed(problem)) location.reload();
  };
  dialog.showModal();
}
