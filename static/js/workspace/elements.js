/** Builds elements. Strings always become text, so nothing that a person typed can be read as markup. */

/**
 * @typedef {Node | string | number | false | null | undefined} Child
 * @typedef {Record<string, string | number | boolean | null | undefined | ((event: any) => unknown)>} Attributes
 *   A function is a listener, under a name such as `onclick`. `false`, null and undefined leave the attribute out.
 */

const SVG = "http://www.w3.org/2000/svg";

/** @type {WeakMap<EventTarget, Record<string, (event: Event) => unknown>>} Kept apart so that `patch` can swap them. */
const listeners = new WeakMap();

/** @param {Event} event */
function dispatch(event) {
  if (event.currentTarget) listeners.get(event.currentTarget)?.[event.type]?.(event);
}

/**
 * @param {Element} element
 * @param {Record<string, (event: Event) => unknown>} byType
 */
function listen(element, byType) {
  listeners.set(element, byType);
  for (const type of Object.keys(byType)) element.addEventListener(type, dispatch);
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, attributes = {}, ...children) {
  return dressed(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...(Child | Child[])} children
 * @returns {SVGElementTagNameMap[Tag]}
 */
export function s(tag, attributes = {}, ...children) {
  return dressed(document.createElementNS(SVG, tag), attributes, children);
}

/**
 * @param {Element} parent
 * @param {...(Child | Child[])} children
 */
export function fill(parent, ...children) {
  parent.replaceChildren(...nodes(children));
}

/**
 * As `fill`, but the elements that are there are brought up to date, so the focus, half-typed text and a click under
 * way all survive. Elements with different `data-key`s never stand for one another.
 * @param {Element} parent
 * @param {...(Child | Child[])} children Newly made.
 */
export function patch(parent, ...children) {
  const wanted = nodes(children).map((node) => (typeof node === "string" ? new Text(node) : node));
  const key = (/** @type {Node} */ node) =>
    node.nodeName + (node instanceof Element ? node.getAttribute("data-key") : "");
  let old = parent.firstChild;
  for (const [index, fresh] of wanted.entries()) {
    while (old && !wanted.some((each, later) => later >= index && key(each) === key(old ?? each))) {
      const gone = old;
      old = old.nextSibling;
      gone.remove();
    }
    if (old && key(old) === key(fresh)) {
      update(old, fresh);
      old = old.nextSibling;
    } else parent.insertBefore(fresh, old);
  }
  while (parent.childNodes.length > wanted.length) parent.lastChild?.remove();
}

/**
 * @param {Node} old
 * @param {Node} fresh
 */
function update(old, fresh) {
  if (!(old instanceof Element && fresh instanceof Element)) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  const isText = (/** @type {Element} */ each) =>
    each instanceof HTMLInputElement || each instanceof HTMLTextAreaElement;
  const typing = old === document.activeElement && isText(old) && old.value !== old.defaultValue;
  const { value, checked } = /** @type {HTMLInputElement} */ (fresh);
  for (const name of old.getAttributeNames())
    if (name !== "open" && !fresh.hasAttribute(name)) old.removeAttribute(name);
  for (const each of fresh.attributes)
    if (old.getAttribute(each.name) !== each.value) old.setAttribute(each.name, each.value);
  listen(old, listeners.get(fresh) ?? {});
  patch(old, [...fresh.childNodes]);
  if (old instanceof HTMLInputElement && old.type === "checkbox") old.checked = checked;
  else if ((old instanceof HTMLSelectElement || (isText(old) && !typing)) && old.value !== value) old.value = value;
}

/**
 * @param {() => void} render
 * @returns {() => void} Asks for it to be run before the next frame, once however often it is asked for.
 */
export function eachFrame(render) {
  let waiting = false;
  return () => {
    if (waiting) return;
    waiting = true;
    requestAnimationFrame(() => {
      waiting = false;
      render();
    });
  };
}

/**
 * A drawing that the server made, whose text it has escaped.
 * @param {string} markup
 */
export function drawing(markup) {
  return document.importNode(new DOMParser().parseFromString(markup, "image/svg+xml").documentElement, true);
}

/** @param {(Child | Child[])[]} children */
function nodes(children) {
  const shown = children.flat().filter((child) => child !== false && child !== null && child !== undefined);
  return shown.map((child) => (child instanceof Node ? child : String(child)));
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
function dressed(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") listen(element, { ...listeners.get(element), [name.slice(2)]: value });
    else if (name.startsWith("aria-") && typeof value === "boolean") element.setAttribute(name, String(value));
    else if (value === true) element.setAttribute(name, "");
    else if (value !== false && value !== null && value !== undefined) element.setAttribute(name, String(value));
  }
  element.append(...nodes(children));
  return element;
}
