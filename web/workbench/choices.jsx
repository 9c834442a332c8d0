/** A row of buttons of which one is chosen: it is one stop for Tab, and the arrows move along it. */

import { onKeys } from "../parts/dom.js";
import { Button } from "../parts/elements.jsx";

/** @type {(by: number) => (event: KeyboardEvent & {currentTarget: Element}) => void} */
const move =
  (by) =>
  ({ currentTarget, target }) => {
    const buttons = [...currentTarget.querySelectorAll("button")].filter((it) => !it.hidden);
    const next = buttons.at((buttons.indexOf(/** @type {any} */ (target)) + by) % buttons.length);
    next?.focus();
    if (next !== target) next?.click();
  };
const onKeyDown = onKeys({ ArrowLeft: move(-1), ArrowRight: move(1) });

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
 * @template {string} Name
 * @param {{role: "radiogroup"|"tablist", label: string, class?: string, names: readonly Name[],
 *   chosen: Name|null, choose: (name: Name) => void, more?: (name: Name) => object}} props
 *   `more` gives each button's other props
 */
export const Choices = ({ label, names, chosen, choose, more, ...rest }) => (
  <div {...{ ...rest, "aria-label": label, onKeyDown, onMouseDown: dropFocus }}>
    {names.map((name) => (
      <Button
        key={name}
        role={rest.role === "tablist" ? "tab" : "radio"}
        tabindex={name === (chosen ?? names[0]) ? 0 : -1}
        onClick={() => choose(name)}
        {...{ [rest.role === "tablist" ? "aria-selected" : "aria-checked"]: name === chosen }}
        {...{ children: name, ...more?.(name) }}
      />
    ))}
  </div>
);
