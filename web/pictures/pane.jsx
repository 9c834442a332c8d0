/** What the panes share: a picture with a column beside it, and its legend's keys. */

import { Sample } from "../parts/svg-file.jsx";
import "./pane.css";

/** @import { ComponentChildren } from "preact" */

/**
 * @param {{name: string, paper: string, picture: ComponentChildren, stale: boolean, error: string,
 *   children: ComponentChildren}} props `name` and `paper` are classes
 */
export const Pane = ({ name, paper, picture, stale, error, children }) => (
  <div class={`picture ${name}`}>
    <div class="picture-layout">
      <div class={`${paper} picture-paper`} aria-busy={stale}>
        {picture}
        <p class="picture-problem" role="status">
          {error && !stale && `This could not be drawn: ${error}`}
        </p>
      </div>
      <div class="picture-side">{children}</div>
    </div>
  </div>
);

/** @param {import("../parts/svg-file.jsx").Key} key */
export function Key({ label, colour, dash }) {
  if (!colour) return <span class="key-heading">{label}</span>;
  return (
    <span class="key">
      <svg viewBox={dash ? "0 0 24 12" : "0 0 12 12"} aria-hidden="true">
        <Sample colour={colour} dash={dash} />
      </svg>
      {label}
    </span>
  );
}
