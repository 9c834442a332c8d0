/** A row of buttons of which one is chosen: it is one stop for Tab, and the arrows move along it. */

/** @type {Record<string, number>} */
const MOVES = { ArrowLeft: -1, ArrowRight: 1 };

/** @param {HTMLElement} row */
export function listenForChoosing(row) {
  row.addEventListener("keydown", (event) => {
    if (!(event.key in MOVES) || event.altKey || event.ctrlKey || event.metaKey) return;
    const buttons = [...row.querySelectorAll("button")].filter(({ hidden }) => !hidden);
    const here = buttons.indexOf(/** @type {HTMLButtonElement} */ (event.target));
    const next = buttons.at((here + MOVES[event.key]) % buttons.length);
    event.preventDefault();
    next?.focus();
    if (next !== event.target) next?.click();
  });
  // A click leaves the focus nowhere, so that the arrows and Space go on driving the machine.
  row.addEventListener("mousedown", (event) => {
    event.preventDefault();
    let focused = document.activeElement;
    focused = focused?.shadowRoot?.activeElement ?? focused;
    if (focused instanceof HTMLElement) focused.blur();
  });
}
