/** What is typed and not yet saved stays in the tab, through a reload, a link followed or a lost connection. */

/** @type {(submission: string | undefined) => string} */
const keyOf = (submission) => `strilka:review:${submission}`;

/** @param {string} key A browser may be set to refuse storage. */
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(key) ?? "null");
  } catch {
    return null;
  }
}

/** @type {(key: string, value: unknown) => boolean} Null forgets. Says whether it could. */
export function remember(key, value) {
  try {
    if (value === null) sessionStorage.removeItem(key);
    else sessionStorage.setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

export class Draft {
  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.form = form;
    this.key = keyOf(form.dataset.submission);
    if (form.dataset.saved) remember(keyOf(form.dataset.saved), null);
    for (const [name, text] of Object.entries(recall(this.key) ?? {})) this.field(name).value = String(text);
    form.addEventListener("input", () => this.keep());
  }

  /** @type {(name: string) => HTMLInputElement} */
  field = (name) => /** @type {HTMLInputElement} */ (this.form.elements.namedItem(name));

  /** The names of the fields that differ from what is saved. */
  get changed() {
    const names = ["override", "reason", "defence", "remark", "comment"];
    return names.filter((name) => this.field(name).value.trim() !== (this.field(`was_${name}`)?.value.trim() ?? ""));
  }

  /** Says whether nothing would be lost with the page. */
  keep() {
    const names = this.changed.flatMap((name) => (name === "comment" ? [name, "spot"] : [name]));
    const typed = Object.fromEntries(names.map((name) => [name, this.field(name).value]));
    this.form.classList.toggle("unsaved", names.length > 0);
    return remember(this.key, names.length ? typed : null) || !names.length;
  }
}
