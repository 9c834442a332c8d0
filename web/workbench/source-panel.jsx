/** The user's side of the workbench: the text or its drawing, what is wrong, the input and the tests. */

import { useState } from "preact/hooks";
import { app } from "../app/app.js";
import { Button, Close, Terms } from "../parts/elements.jsx";
import { useCall } from "../parts/hooks.js";
import { brief } from "../parts/numbers.js";
import { FORMATS } from "../protocol.js";
import { Choices } from "./choices.jsx";
import { Drawing, Editor, Tests } from "./late.jsx";
import { faceOf, layout, reveal, showSetting, showText, titleOf } from "./layout.js";
import { Input, Settings } from "./settings.jsx";
import "./source-panel.css";

const MOST_LISTED = 20;
const SEVERITIES = { error: "Error", warning: "Warning", info: "Note" };
const KEYS = "Tab completes a name. A click on a line’s number, or F9, sets a breakpoint.";

function Diagnostics() {
  const { diagnostics, machine } = app.workbench.state;
  const mistakes = diagnostics.filter(({ severity }) => severity === "error");
  const all = [...mistakes, ...diagnostics.filter(({ severity }) => severity !== "error")];
  return (
    <div class="diagnostics-holder" aria-live="polite">
      <ul class="diagnostics">
        {all.slice(0, MOST_LISTED).map(({ severity, field, span, message, offer }, index) => (
          <li key={index} class={severity}>
            <Button
              class="link"
              onClick={() => (field === "text" ? showText(span) : showSetting(field))}
            >
              {`${SEVERITIES[severity]} at ${field === "text" ? `line ${span.line}` : field}, column ${span.column}`}
            </Button>
            : {message}{" "}
            {offer && (
              <Button class="small" onClick={() => app.edit({ format: offer })}>
                Read it as {FORMATS[offer] ?? offer}
              </Button>
            )}
          </li>
        ))}
        {all.length > MOST_LISTED && (
          <li>And {brief(all.length - MOST_LISTED)} more, marked in the text.</li>
        )}
        {!mistakes.length && machine?.notes.map((note) => <li key={note}>{note}</li>)}
      </ul>
    </div>
  );
}

/** The syntax card of the text's format. It stays open beside the editor while the user types. */
function Syntax(/** @type {{onClose: () => void}} */ { onClose }) {
  const format = app.state.work.format ?? app.workbench.state.machine?.format ?? "quintuples";
  const { answer } = useCall("syntax", { format });
  return (
    <section class="syntax" aria-label="Syntax" ref={answer ? reveal : null}>
      <div class="panel-head">
        <h3>{answer?.title ?? "Syntax"}</h3>
        <Close label="Close the syntax card" onClick={onClose} />
      </div>
      <Terms
        rows={answer?.rows.map((it) => [<code key={it.code}>{it.code}</code>, it.meaning]) ?? []}
      />
      <p class="aside">{KEYS}</p>
    </section>
  );
}

export function SourcePanel() {
  const { work, watch } = app.state;
  const [syntax, showSyntax] = useState(false);
  const face = faceOf();
  const example = app.examples.findIndex(({ text }) => text === work.text);
  function closeSyntax() {
    showSyntax(false);
    document.getElementById("syntax-opener")?.focus();
  }
  return (
    <section class="source-panel" id="source" aria-label="Your machine">
      <div class="panel-head">
        <h2>{titleOf()}</h2>
        {(syntax || (example < 0 && face !== "Drawing")) && (
          <Button
            id="syntax-opener"
            class="link"
            aria-expanded={syntax}
            onClick={() => showSyntax(!syntax)}
          >
            Syntax
          </Button>
        )}
        {face && (
          <Choices
            class="faces"
            role="radiogroup"
            label="Edit as"
            names={["Text", "Drawing"]}
            chosen={face}
            choose={(to) => layout.set({ face: to })}
            more={() => ({ class: "small" })}
          />
        )}
      </div>
      <p class="watch">{watch || null}</p>
      <div class="editor" hidden={face === "Drawing"}>
        <Editor />
        {example === 0 && (
          <p class="invitation">
            <strong>Paste a machine of your own here,</strong> or drop its file: a textbook’s rules,
            JFLAP, Morphett, a busy beaver and more.
          </p>
        )}
      </div>
      {face === "Drawing" && (
        <div class="editor drawn">
          <Drawing />
        </div>
      )}
      <Diagnostics />
      {syntax && <Syntax onClose={closeSyntax} />}
      <Settings />
      <Input />
      <Tests onRun={() => scrollTo(0, 0)} />
    </section>
  );
}
