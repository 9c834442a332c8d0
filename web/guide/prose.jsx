/** A page's text, with the words that light its figure and the buttons that change it. */

import { useId } from "preact/hooks";
import { Button, Terms } from "../parts/elements.jsx";
import { lampOf } from "./lighting.js";
import { isSights } from "./scenes.js";

/** @import { ComponentChildren } from "preact" */
/** @import { Figure } from "./figure.js" */

const MARKUP = /(\[[^\]]+\]\([^)]+\)|`[^`]+`|\*[^*]+\*)/;

export const ArXiv = () => (
  <a href="https://arxiv.org/abs/1304.0053" target="_blank" rel="noopener noreferrer">
    arXiv:1304.0053
  </a>
);

/**
 * It lights its part while it is pointed at or focused, and stays lit if it is pressed.
 * @param {{name: string, figure: Figure, children: ComponentChildren}} props
 */
function Word({ name, figure: { pressed, point, press }, children }) {
  const lamp = `${name}|${useId()}`;
  return (
    <Button
      class="lighting"
      style={{ "--word": lampOf(name).colour }}
      aria-pressed={pressed === lamp}
      aria-description="Lights this part of the figure"
      onPointerEnter={({ pointerType }) => point(pointerType === "touch" ? "" : lamp)}
      onPointerLeave={() => point("")}
      onFocus={({ currentTarget }) => point(currentTarget.matches(":focus-visible") ? lamp : "")}
      onBlur={() => point("")}
      onClick={() => press(pressed === lamp ? "" : lamp)}
    >
      {children}
    </Button>
  );
}

/**
 * @param {string} text
 * @param {Figure} figure
 * @returns {ComponentChildren}
 */
export const inline = (text, figure) =>
  text.split(MARKUP).map((piece, index) => {
    if (index % 2 === 0) return piece;
    const [words, name] = piece.slice(1, -1).split("](");
    const Tag = piece.startsWith("`") ? "code" : "em";
    if (!name) return <Tag key={index}>{words}</Tag>;
    return (
      <Word key={index} name={name} figure={figure}>
        {inline(words, figure)}
      </Word>
    );
  });

/** A passage is marked while one of its sights is the last shown. @param {{figure: Figure}} props */
export const Prose = ({ figure }) =>
  figure.page.body.map((block, index, { [index + 1]: next }) => {
    if (isSights(block)) return null;
    const labels = isSights(next) ? Object.keys(next) : [];
    const { show = figure.scene.label ?? "" } = figure.choice;
    return (
      <div key={index} class="passage" aria-current={labels.includes(show) || undefined}>
        {typeof block === "string" ? (
          <p>{inline(block, figure)}</p>
        ) : (
          <Terms rows={block.map((pair) => pair.map((text) => inline(text, figure)))} />
        )}
        {labels.length > 0 && (
          <div class="sights" role="group" aria-label="Show me">
            <span class="aside">Show me</span>
            {labels.map((label) => (
              <Button
                key={label}
                aria-current={label === show || undefined}
                onClick={() => figure.choose({ show: label })}
              >
                {label}
              </Button>
            ))}
          </div>
        )}
      </div>
    );
  });

/** @param {{figure: Figure}} props */
export const OpenElsewhere = ({ figure }) => (
  <Button class="link" onClick={figure.open}>
    Open in the {figure.scene.view ?? "workbench"}
  </Button>
);
