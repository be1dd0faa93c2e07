// The first page's calls to the API. Each one that succeeds ends by leaving or reloading the page.

import { csrfToken } from "./csrf.js";
import { find, findAll } from "./dom.js";

const home = find(document, ".home", HTMLElement);

/**
 * One at a time, so that a double click does not start two projects.
 * @param {HTMLElement} problem Where a refusal is shown.
 * @param {"POST" | "PATCH" | "DELETE"} method
 * @param {string} path Below the projects' address.
 * @param {object} [body]
 * @returns {Promise<Record<string, any> | null>} The reply, or null if there is nothing to go on with.
 */
export async function send(problem, method, path, body) {
  if (home.ariaBusy === "true") return null;
  home.ariaBusy = "true";
  for (const earlier of findAll(home, "[role=alert]", HTMLElement)) earlier.textContent = "";
  const isForm = body instanceof FormData;
  const response = await fetch(`/api/v1/projects/${path}`, {
    method,
    headers: { "X-CSRFToken": csrfToken(), ...(isForm ? {} : { "Content-Type": "application/json" }) },
    body: isForm ? body : JSON.stringify(body ?? {}),
  }).catch(() => null);
  const reply = response?.status === 204 ? {} : await response?.json().catch(() => null);
  if (response?.ok && reply) return reply;
  home.ariaBusy = "false";
  complain(problem, reply?.detail ?? home.dataset.unreachable);
  return null;
}

/**
 * @param {HTMLElement} problem
 * @param {string} reason
 */
export function complain(problem, reason) {
  problem.textContent = reason;
  problem.scrollIntoView({ block: "nearest" });
}
