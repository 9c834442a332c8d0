/** The small things that every view is made of. */

import { useEffect, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { copy } from "./dom.js";
import { abridged, brief, exact, LONGEST_EXACT, lastDigits } from "./numbers.js";

/** @import { ComponentChildren, JSX } from "preact" */

/** Drawn on a 16 × 16 grid. */
const ICONS = {
  reset: "M2 3h2v10H2zM14 3v10L5 8z",
  back: "M11 2.5l1.4 1.4L8.3 8l4.1 4.1L11 13.5 5.5 8z",
  play: "M4 2l10 6-10 6z",
  pause: "M3 2h4v12H3zM9 2h4v12H9z",
  step: "M5 2.5L3.6 3.9 7.7 8l-4.1 4.1L5 13.5 10.5 8z",
  more: "M0 6.5h3v3H0zM6.5 6.5h3v3h-3zM13 6.5h3v3h-3z",
  end: "M12 3h2v10h-2zM2 3v10l9-5z",
};
const COPIED_MS = 1200;

/** @param {{name: keyof typeof ICONS}} props */
export const Icon = ({ name }) => (
  <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={ICONS[name]} />
  </svg>
);

/** @param {JSX.IntrinsicElements["button"]} props */
export const Button = (props) => <button type="button" {...props} />;

/** @param {{label: string, onClick: (event: MouseEvent) => void}} props */
export const Close = ({ label, onClick }) => (
  <Button class="close" aria-label={label} onClick={onClick}>
    ×
  </Button>
);

/**
 * A link to a view. It acts in place, but can still be opened in another tab.
 * @param {Omit<import("preact").HTMLAttributes<HTMLAnchorElement>, "role"> &
 *   {view?: string, to?: Record<string, string>}} props
 */
export function Link({ view = "guide", to, ...rest }) {
  /** @param {MouseEvent} event */
  function onClick(event) {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (to || view !== app.state.view) app.navigate({ view, params: to });
  }
  return <a href={`#${new URLSearchParams({ v: "1", view, ...to })}`} {...{ ...rest, onClick }} />;
}

/**
 * A box for tapes, names and numbers, which the browser must not correct.
 * @param {Omit<import("preact").InputHTMLAttributes<HTMLInputElement>, "type"|"role"|"list"> &
 *   {set?: (text: string) => void, list?: any, ref?: import("preact").Ref<HTMLInputElement>}} props
 */
export const PlainInput = ({ set, ...rest }) => (
  <input
    type="text"
    autocomplete="off"
    autocapitalize="off"
    spellcheck={false}
    onInput={({ currentTarget }) => set?.(currentTarget.value)}
    {...rest}
  />
);

/**
 * @param {Omit<import("preact").HTMLAttributes<HTMLSelectElement>, "role"> &
 *   {options: string[][], value: string, set: (value: any) => void}} props values and their titles
 */
export const Select = ({ options, set, ...rest }) => (
  <select onChange={({ currentTarget }) => set(currentTarget.value)} {...rest}>
    {options.map(([value, title = value]) => (
      <option key={value} value={value}>
        {title}
      </option>
    ))}
  </select>
);

/** @param {Omit<import("preact").HTMLAttributes<HTMLFormElement>, "role"> & {submit: () => void}} props */
export const Form = ({ submit, ...rest }) => (
  <form
    onSubmit={(event) => {
      event.preventDefault();
      submit();
    }}
    {...rest}
  />
);

/** A table's row of headings. @param {{of: string[]}} props */
export const Headings = ({ of }) => (
  <thead>
    <tr>
      {of.map((name) =>
        name ? (
          <th key={name} scope="col">
            {name}
          </th>
        ) : (
          <td key="" />
        ),
      )}
    </tr>
  </thead>
);

/** @param {{rows: ComponentChildren[][], class?: string}} props terms and their meanings */
export const Terms = ({ rows, ...rest }) => (
  <dl {...rest}>
    {rows.map(([term, meaning]) => [<dt key="term">{term}</dt>, <dd key="meaning">{meaning}</dd>])}
  </dl>
);

/** A paragraph of small print for each line. @param {{lines: unknown[], class?: string}} props */
export const Asides = ({ lines, class: kind = "" }) =>
  lines.filter(Boolean).map((line, index) => (
    <p key={index} class={`aside ${kind}`}>
      {String(line)}
    </p>
  ));

/** @param {{checked: boolean, set: (checked: boolean) => void, children: ComponentChildren}} props */
export const Checkbox = ({ checked, set, children }) => (
  <label class="setting">
    <input type="checkbox" checked={checked} onChange={(it) => set(it.currentTarget.checked)} />
    {children}
  </label>
);

/**
 * Whether a text was copied a moment ago, and the way to copy one.
 * @returns {[boolean, (text: string) => Promise<boolean>]} false where the browser forbids it
 */
export function useCopy() {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = copied ? setTimeout(setCopied, COPIED_MS, false) : 0;
    return () => clearTimeout(timer);
  }, [copied]);
  /** @param {string} text */
  async function copyText(text) {
    const done = await copy(text);
    setCopied(done);
    return done;
  }
  return [copied, copyText];
}

/**
 * A count, with its exact value beside it to copy when the short form is not exact.
 * @param {{value: string|number|bigint}} props
 */
export function Count({ value }) {
  const digits = String(value);
  const [copied, copyText] = useCopy();
  const [spelled, spell] = useState("");
  /** @param {{currentTarget: Element}} event */
  async function onClick({ currentTarget }) {
    if (await copyText(digits)) return;
    spell(digits);
    getSelection()?.selectAllChildren(currentTarget);
  }
  const shown = digits.length > LONGEST_EXACT ? lastDigits(digits) : exact(digits);
  const short = brief(digits);
  return (
    <span class="count">
      <span class="count-brief">{short}</span>{" "}
      {short !== shown && (
        <Button
          class="count-exact"
          title={`Copy ${abridged(digits)}`}
          data-copied={copied || null}
          onClick={onClick}
        >
          <bdi dir="ltr">{spelled === digits ? digits : shown}</bdi>
        </Button>
      )}
    </span>
  );
}
