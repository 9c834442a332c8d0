/** Colours for the editor. They are only a reading aid: the core decides what a text means. */

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

/** @typedef {[RegExp, string|null][]} Tokens the first pattern that matches wins */

const LONGEST_COLOURED = 2000;

/** @type {Tokens} */
const WORDS = [
  [/^[01]+(?![\p{L}\d])/u, "number"],
  [/^[\p{L}\d_-]+/u, null],
];

/** @type {Tokens} */
const PAPER = [
  [/^(#|\/\/|;).*/, "comment"],
  [/^[A-Za-z][\w ]*:/, "propertyName"],
  [/^[LRMJ](?!\p{L})/u, "keyword"],
  [/^\d+\b/, "number"],
  ...WORDS,
];

/** @type {Record<string, Tokens>} */
const TOKENS = {
  textbook: [
    [/^(#|\/\/|%)\s+\p{L}{2}.*/u, "comment"],
    [/^(δ|\\?delta\b|[QΣΓF](?=\s*=))/, "propertyName"],
    [/^(start|accept|reject|blank|input|tape)( states?)?(?=\s*[:=])/i, "propertyName"],
    [/^([⊔□␣_](?![\p{L}\d{])|\\(sqcup|Box|square)\b)/u, "number"],
    [/^(\\[A-Za-z]+|[$|&`]|-{3,})/, "comment"],
    [/^[LRSN](?=\s*([,)|$;]|$))/, "keyword"],
    [/^[\p{L}\d](?=\s*([,)|$/→]|->|$))/u, "number"],
    [/^[\p{L}\d]+(_\{?[\p{L}\d]+\}?)*/u, null],
  ],
  standard: [
    [/^\d/, "number"],
    [/^[LR](?=[A-Z])/i, "keyword"],
    [/^[_-]+/, "comment"],
  ],
  morphett: [
    [/^;.*/, "comment"],
    [/^[lr*!](?!\S)/i, "keyword"],
    [/^halt[^\s;]*/i, "propertyName"],
    [/^\S(?!\S)/, "number"],
    [/^[^\s;]+/, null],
  ],
  "turingmachine-io": [
    [/^('[^']*'|"[^"]*")/, "number"],
    [/^#.*/, "comment"],
    [/^([LR]|write)\b/, "keyword"],
    [/^[A-Za-z][\w -]*(?=:)/, "propertyName"],
    ...WORDS,
  ],
  jflap: [
    [/^<!--.*?(-->|$)/, "comment"],
    [/^(<[/?]?[\w-]+|[/?]?>)/, "propertyName"],
    [/^"[^"]*"/, "number"],
    [/^[LRS]\b/, "keyword"],
    ...WORDS,
  ],
  turingmachinesimulator: [
    [/^\/\/.*/, "comment"],
    [/^(name|init|accept):/, "propertyName"],
    [/^[<>-]/, "keyword"],
    ...WORDS,
  ],
};

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
    { tag: tags.keyword, color: "var(--P)", fontWeight: "600" },
    { tag: tags.number, color: "var(--W)" },
    { tag: tags.propertyName, color: "var(--C)" },
  ]),
);

/** @param {string} format */
export function highlighting(format) {
  const tokens = TOKENS[format] ?? PAPER;
  const language = StreamLanguage.define({
    token(stream) {
      // Each match copies the rest of its line, so a very long line would freeze the page.
      if (stream.string.length > LONGEST_COLOURED) {
        stream.skipToEnd();
        return null;
      }
      if (stream.eatSpace()) return null;
      const found = tokens.find(([pattern]) => stream.match(pattern));
      if (!found) stream.next();
      return found?.[1] ?? null;
    },
  });
  return [language, colours];
}
