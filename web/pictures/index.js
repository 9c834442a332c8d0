// @ts-nocheck
// Until the guide uses index.jsx.
export const createCost = () => ({
  element: document.createElement("div"),
  show() {},
  redraw() {},
});
export const spacetime = () => document.createElement("div");
