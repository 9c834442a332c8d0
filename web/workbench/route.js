/** The two choices in the chain: the machine at its bottom, and the construction on the way. */

import { h, uniqueId } from "../parts/dom.js";

/** @import { Construction, Target } from "../protocol.js" */
/** @import { App } from "../app/app.js" */

/** @type {Record<Target, string>} */
export const TARGETS = { hasenjaeger: "Hasenjaeger’s", "one-state": "One-state" };
/** @type {Record<Construction, string>} */
const CONSTRUCTIONS = { copying: "copying, as in the paper", unary: "unary, in Wang’s manner" };

/** @param {App} app */
function createTarget({ source, workbench }) {
  const name = uniqueId("target");
  const radios = Object.keys(TARGETS).map((value) => {
    const onchange = () => source.retarget(/** @type {Target} */ (value));
    return h("input", { type: "radio", name, value, onchange });
  });
  const element = h(
    "div",
    { class: "targets", role: "radiogroup", "aria-label": "Bottom machine" },
    h("span", { class: "aside" }, "Machine"),
    ...Object.values(TARGETS).map((title, index) => h("label", {}, radios[index], title)),
  );
  source.watch(["work"], ({ work }) => {
    for (const radio of radios) radio.checked = radio.value === work.target;
  });
  workbench.watch(["machine", "diagnostics"], ({ machine }) => {
    element.hidden = machine?.kind === "three-tape" && source.state.work.target !== "one-state";
  });
  return element;
}

/** @param {App} app */
function createConstruction({ source, workbench }) {
  const select = h(
    "select",
    { onchange: () => source.reconstruct(/** @type {Construction} */ (select.value)) },
    ...Object.entries(CONSTRUCTIONS).map(([value, title]) => h("option", { value }, title)),
  );
  const element = h(
    "label",
    { class: "construction" },
    h("span", { class: "aside" }, "Construction"),
    select,
  );
  function draw() {
    const { construction } = source.state.work;
    select.value = construction ?? "copying";
    element.hidden = workbench.state.machine?.kind !== "turing" && !construction;
  }
  source.watch(["work"], draw);
  workbench.watch(["machine"], draw);
  return element;
}

/** @param {App} app */
export const createRoute = (app) =>
  h("div", { class: "route" }, createTarget(app), createConstruction(app));
