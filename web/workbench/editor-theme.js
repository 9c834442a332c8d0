/** The editor's looks. They go in its shadow root, which the page's stylesheets do not reach. */

import { EditorView } from "@codemirror/view";

export const theme = EditorView.theme({
  "&": { position: "absolute !important", inset: "0", color: "var(--ink)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.6" },
  ".cm-content": { caretColor: "var(--ink)", padding: "0.5em 0" },
  ".cm-gutters": { background: "var(--card)", color: "var(--muted)", border: "none" },
  ".cm-gutter-lint": { width: "1em" },
  ".cm-gutter-lint .cm-gutterElement": { padding: "0.4em 0.1em" },
  ".cm-lint-marker": { width: "0.8em", height: "0.8em" },
  // CodeMirror's own is a red dot, like a breakpoint.
  ".cm-lint-marker-error": {
    content: "normal",
    color: "var(--now)",
    "&::before": { content: '"×"', display: "block", font: "600 1.4em / 0.55 var(--mono)" },
  },
  ".cm-breakpoints, .cm-lineNumbers": { cursor: "pointer" },
  ".cm-breakpoints": { width: "1em" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "1.3em", padding: "0" },
  ".cm-lineNumbers .cm-gutterElement:hover": { color: "var(--now)" },
  ".cm-breakpoint": {
    display: "block",
    width: "0.7em",
    height: "0.7em",
    margin: "0.45em 0 0 0.25em",
    borderRadius: "50%",
    background: "var(--now)",
  },
  ".cm-line": { paddingLeft: "0" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--mono)", minWidth: "9rem" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": {
    background: "var(--ink)",
    color: "var(--paper)",
  },
  ".cm-placeholder": { color: "var(--muted)" },
  ".cm-running": { background: "var(--now-wash)", boxShadow: "0 2px var(--now)" },
  ".cm-tooltip": { background: "var(--card)", border: "1px solid var(--edge)", maxWidth: "24rem" },
});
