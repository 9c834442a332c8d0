/** The syntax card of the text's format. It stays open beside the editor while the user types. */

import { latest } from "../app/one-at-a-time.js";
import { button, h, setAttribute, setText } from "../parts/dom.js";

/** @import { App } from "../app/app.js" */

const KEYS = "Tab completes a name. A click on a line’s number, or F9, sets a breakpoint.";

/** @param {App} app */
export function createSyntax({ source, workbench, call }) {
  const title = h("h3", {}, "Syntax");
  const rows = h("dl");
  const opener = button("Syntax", () => show(Boolean(card.hidden)), {
    class: "small",
    "aria-expanded": "false",
  });
  function onClose() {
    opener.focus();
    show(false);
  }
  const close = button("×", onClose, { class: "close", "aria-label": "Close the syntax card" });
  const card = h(
    "section",
    { class: "syntax", "aria-label": "Syntax", hidden: true },
    h("div", { class: "panel-head" }, title, close),
    rows,
    h("p", { class: "aside" }, KEYS),
  );

  const fill = latest(async () => {
    if (card.hidden) return;
    const format = source.state.work.format ?? workbench.state.machine?.format ?? "quintuples";
    const found = await call("syntax", { format });
    setText(title, found.title);
    rows.replaceChildren(
      ...found.rows.flatMap(({ code, meaning }) => [
        h("dt", {}, h("code", {}, code)),
        h("dd", {}, meaning),
      ]),
    );
  });

  /** @param {boolean} open */
  function show(open) {
    card.hidden = !open;
    setAttribute(opener, "aria-expanded", String(open));
    fill().then(() => open && card.scrollIntoView({ block: "nearest" }));
  }
  workbench.on(["machine", "diagnostics"], () => fill());
  return { opener, card };
}
