/** A row of buttons of which one is chosen: it is one stop for Tab, and the arrows move along it. */

/** @type {Record<string, number>} */
const MOVES = { ArrowLeft: -1, ArrowRight: 1 };

/** @param {KeyboardEvent & {currentTarget: Element}} event */
function onKeyDown(event) {
  if (!(event.key in MOVES) || event.altKey || event.ctrlKey || event.metaKey) return;
  const buttons = [...event.currentTarget.querySelectorAll("button")].filter((it) => !it.hidden);
  const here = buttons.indexOf(/** @type {HTMLButtonElement} */ (event.target));
  const next = buttons.at((here + MOVES[event.key]) % buttons.length);
  event.preventDefault();
  next?.focus();
  if (next !== event.target) next?.click();
}

/**
 * A click leaves the focus nowhere, so that the arrows and Space go on driving the machine.
 * @param {Event} event
 */
export function dropFocus(event) {
  event.preventDefault();
  const focused = document.activeElement?.shadowRoot?.activeElement ?? document.activeElement;
  if (focused instanceof HTMLElement) focused.blur();
}

/**
 * @param {{role: "radiogroup"|"tablist", label: string, class?: string,
 *   children: import("preact").ComponentChildren}} props
 */
export const Choices = ({ label, ...rest }) => (
  <div {...{ ...rest, "aria-label": label, onKeyDown, onMouseDown: dropFocus }} />
);
