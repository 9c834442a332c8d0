/** What the panes share: a picture with a column beside it, and its legend's keys. */

import "./pane.css";

/** @import { ComponentChildren } from "preact" */

/** @param {{name: string, picture: ComponentChildren, children: ComponentChildren}} props */
export const Pane = ({ name, picture, children }) => (
  <div class={`picture ${name}`}>
    <div class="picture-layout">
      {picture}
      <div class="picture-side">{children}</div>
    </div>
  </div>
);

/** @param {{class: string, stale: boolean, error: string, children: ComponentChildren}} props */
export const Paper = ({ class: name, stale, error, children }) => (
  <div class={`${name} picture-paper`} aria-busy={stale}>
    {children}
    <p class="picture-problem" role="status">
      {error && !stale && `This could not be drawn: ${error}`}
    </p>
  </div>
);

/** @param {import("../parts/svg-file.js").Key} key */
export function Key({ label, colour, dash }) {
  if (!colour) return <span class="key-heading">{label}</span>;
  return (
    <span class="key">
      <svg viewBox={dash ? "0 0 24 12" : "0 0 12 12"} aria-hidden="true">
        {dash ? (
          <path
            d="M0 6h24"
            style={{ stroke: colour }}
            stroke-width={2.5}
            stroke-dasharray={dash.join(" ")}
          />
        ) : (
          <rect width={12} height={12} style={{ fill: colour, stroke: "var(--edge)" }} />
        )}
      </svg>
      {label}
    </span>
  );
}

/**
 * A handler that gives some keys their actions.
 * @param {Record<string, () => unknown>} keys
 */
export const onKeys = (keys) => (/** @type {KeyboardEvent} */ event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || !(event.key in keys)) return;
  event.preventDefault();
  keys[event.key]();
};
