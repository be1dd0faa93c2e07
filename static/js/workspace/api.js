import { csrfToken } from "../csrf.js";
import { setup } from "./setup.js";
import { t } from "./wording.js";

export const PROJECT = `/api/v1/projects/${setup.project}/`;

const PATIENCE_MS = 30_000;

export class ApiError extends Error {
  /**
   * @param {number} status 0 where the server could not be reached.
   * @param {any} reply
   */
  constructor(status, reply) {
    super(reply?.detail ?? (status ? t("The server could not do that. Try again.") : t("There is no connection.")));
    this.status = status;
    this.reply = reply;
  }
}

/**
 * @param {"GET" | "POST" | "PUT" | "DELETE"} method
 * @param {string} path Below the project's own address, unless it starts with a slash.
 * @param {unknown} [body]
 * @param {{keepalive?: boolean, signal?: AbortSignal}} [options]
 * @returns {Promise<any>}
 */
export async function call(method, path, body, options = {}) {
  const response = await fetch(path.startsWith("/") ? path : PROJECT + path, {
    method,
    headers: { Accept: "application/json", "Content-Type": "application/json", "X-CSRFToken": csrfToken() },
    body: body === undefined ? null : JSON.stringify(body),
    signal: AbortSignal.timeout(PATIENCE_MS),
    ...options,
  }).catch(() => null);
  // A captive portal or a proxy answers with a page of its own, which is as good as no answer.
  const reply = await response?.json().catch(() => undefined);
  if (!response || (reply === undefined && response.status !== 500)) throw new ApiError(0, null);
  if (!response.ok) throw new ApiError(response.status, reply);
  return reply;
}
