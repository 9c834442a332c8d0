/** Plain DOM: elements drawn by hand, in which strings always become text; keys; and files to save. */

/** @typedef {HTMLElementTagNameMap} Tags */

/**
 * Set an attribute if it differs. Null and false remove it.
 * @param {Element} element
 * @param {string} name
 * @param {string|number|boolean|null|undefined} value
 */
export function setAttribute(element, name, value) {
  const text = value === true ? "" : value === false || value == null ? null : String(value);
  if (element.getAttribute(name) === text) return;
  if (text === null) element.removeAttribute(name);
  else element.setAttribute(name, text);
}

/**
 * Set an element's text if it differs, keeping its text node.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  const node = element.firstChild;
  if (!(node instanceof Text) || node.nextSibling) element.textContent = text;
  else if (node.data !== text) node.data = text;
}

/** @type {<Tag extends keyof Tags>(tag: Tag, fields?: Partial<Tags[Tag]>) => Tags[Tag]} */
export const h = (tag, fields) => Object.assign(document.createElement(tag), fields);

/**
 * Give a parent exactly `count` children: those that it has, and copies of a model.
 * @type {<Model extends Element>(parent: Element, count: number, model: Model) => Model[]}
 */
export function pool(parent, count, model) {
  while (parent.childElementCount > count) parent.lastElementChild?.remove();
  while (parent.childElementCount < count) parent.append(model.cloneNode(true));
  return /** @type {any[]} */ ([...parent.children]);
}

/**
 * A handler that gives some keys their actions. With Ctrl, Alt or ⌘ they are the browser's.
 * @type {<Pressed extends KeyboardEvent>(keys: Record<string, false|undefined|((event: Pressed) =>
 *   unknown)>) => (event: Pressed) => void}
 */
export const onKeys = (keys) => (event) => {
  const act = keys[event.key] ?? keys[event.key.toLowerCase()];
  if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  act(event);
};

/**
 * The keys that move through rows.
 * @type {(move: (rows: number) => () => unknown, page: number) => Record<string, () => unknown>}
 */
export const upAndDown = (move, page) => ({
  ArrowUp: move(-1),
  ArrowDown: move(1),
  PageUp: move(-page),
  PageDown: move(page),
  Home: move(-Infinity),
  End: move(Infinity),
});

/** @param {Event} event */
export const prevent = (event) => event.preventDefault();

/** The pixels in one unit of a drawing. Sixteen make a rem, which grows on a projector. */
export const unit = () =>
  Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;

export const motionAllowed = () => !matchMedia("(prefers-reduced-motion: reduce)").matches;

/**
 * Offer some text or bytes as a file to save.
 * @param {Blob|string} content
 * @param {string} filename
 */
export function download(content, filename) {
  // An iPhone adds ".txt" to the name of anything that says it is plain text.
  const type = "application/octet-stream";
  const blob = content instanceof Blob ? content : new Blob([content], { type });
  const href = URL.createObjectURL(blob);
  h("a", { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * @param {string} text
 * @returns {Promise<boolean>} false where the browser forbids it
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
