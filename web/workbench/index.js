import { createElement, render } from "preact";
import { View } from "./index.jsx";

/** @param {unknown[]} _ */
export function createWorkbench(..._) {
  const element = document.createElement("div");
  render(createElement(View, null), element);
  return element;
}
