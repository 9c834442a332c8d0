/** The input, and the line of what was assumed with the settings that correct it. */

import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { isRefused } from "../app/session.js";
import { visible } from "../parts/cells.js";
import { Button, PlainInput, Select } from "../parts/elements.jsx";
import { FORMATS } from "../protocol.js";
import { phrasesOf, TAPES, toggled } from "./assumed.js";
import { layout, reveal, showSetting } from "./layout.js";

/** @import { Machine } from "../protocol.js" */

const MOST_OFFERED = 8;

/**
 * What every setting's control has. It takes the focus when it is asked for.
 * @param {"input"|"start"|"format"|"blank"|"accept"|"tape"|"choices"} name
 */
function useSetting(name) {
  const ref = useRef(/** @type {any} */ (null));
  const wanted = layout.state.setting === name;
  useLayoutEffect(() => {
    if (!wanted) return;
    ref.current.focus();
    ref.current.select?.();
    layout.set({ setting: null });
  }, [wanted]);
  const set = (/** @type {string} */ value) =>
    app.edit({ [name]: value || (name === "input" ? "" : null) }, { typing: true });
  const invalid = isRefused(app.workbench.state, name);
  return { ref, value: app.state.work[name] ?? "", set, "aria-invalid": invalid };
}

export function Input() {
  const { work } = app.state;
  const { machine, arriving } = app.workbench.state;
  const own = (!arriving && machine?.ownInput) || null;
  const overrides = own && work.input != null && work.input !== own;
  return (
    <>
      <label class="field input">
        Input
        <PlainInput
          {...useSetting("input")}
          value={work.input ?? own ?? ""}
          placeholder="a blank tape"
        />
      </label>
      {overrides && (
        <p class="aside overrides">
          This overrides the text’s own input.{" "}
          <Button class="link" onClick={() => app.edit({ input: null })}>
            Use the text’s
          </Button>
        </p>
      )}
    </>
  );
}

/** @param {{name: "start"|"blank"|"accept"|"choices", label: string, machine: Machine|null}} props */
function Named({ name, label, machine }) {
  const id = useId();
  const { work } = app.state;
  const assumed = machine?.assumed.find(({ setting }) => setting === name);
  const states = machine?.states ?? [];
  const known = { start: states, accept: states, blank: machine?.levels[0].symbols, choices: [] };
  // A click must not reorder the list under the pointer.
  const [likely] = useState(assumed?.choices ?? []);
  const offered = [...new Set([...likely, ...(known[name] ?? [])])].filter(
    (it) => name === "blank" || states.includes(it),
  );
  const accepts = work.accept?.split(",").map((it) => it.trim()) ?? machine?.settings?.accept ?? [];
  const unsaid = String(machine?.settings?.[name] ?? "");
  return (
    <div class={`named named-${name}`}>
      <label class="field">
        {label}
        <PlainInput {...useSetting(name)} list={id} placeholder={unsaid} />
      </label>
      <datalist id={id}>
        {offered.slice(0, 200).map((value) => (
          <option key={value} value={value} label={visible(value)} />
        ))}
      </datalist>
      {name === "accept" &&
        offered.slice(0, MOST_OFFERED).map((state) => (
          <Button
            key={state}
            class="small"
            aria-pressed={accepts.includes(state)}
            onClick={() => app.edit({ accept: toggled(accepts, state) })}
          >
            {state}
          </Button>
        ))}
    </div>
  );
}

/** @param {{name: "format"|"tape", label: string, unsaid: string, options: Record<string, string>}} props */
const Listed = ({ name, label, unsaid, options }) => (
  <label class="field">
    {label}
    <Select {...useSetting(name)} options={Object.entries({ "": unsaid, ...options })} />
  </label>
);

export function Settings() {
  const { work } = app.state;
  const { state } = app.workbench;
  const { setting } = layout.state;
  const machine = isRefused(state, "text") ? null : state.machine;
  const [opened, open] = useState(false);
  const asked = Boolean(setting) && setting !== "input";
  if (asked && !opened) open(true);
  const phrases = machine ? phrasesOf(machine, work) : [["format", "Format and settings"]];
  const turing = !machine || machine.kind === "turing";
  /** @param {MouseEvent} event */
  function onClick({ target, detail }) {
    const name = detail && target instanceof HTMLElement && target.dataset.setting;
    if (!opened && name && name !== "columns") showSetting(name);
    else open(!opened);
  }
  return (
    <div class="assumed">
      <Button
        class="disclosure"
        aria-expanded={opened}
        title="Correct any of these"
        onClick={onClick}
      >
        {phrases.map(([name, phrase], index) => (
          <>
            {index > 0 && " · "}
            <span data-setting={name}>{phrase}</span>
          </>
        ))}
      </Button>
      {opened && (
        <div class="assumed-settings" ref={reveal} key={app.state.opened}>
          <Listed name="format" label="Format" unsaid="detect it" options={FORMATS} />
          {(turing || work.tape) && (
            <Listed name="tape" label="Tape" unsaid="as the text says" options={TAPES} />
          )}
          <Named name="start" label="Start state" machine={machine} />
          {(turing || work.blank) && <Named name="blank" label="Blank" machine={machine} />}
          {(turing || work.accept) && (
            <Named name="accept" label="Accepting states" machine={machine} />
          )}
          {(machine?.branch || work.choices) && (
            <Named name="choices" label="Choices" machine={machine} />
          )}
          <p class="assumed-edits">
            {machine?.assumed
              .flatMap(({ edits }) => edits)
              .map(([label, text]) => (
                <Button key={label} class="small" onClick={() => app.edit({ text })}>
                  {label}
                </Button>
              ))}
            {machine?.format !== "quintuples" &&
              machine?.levels[0].exports.includes("quintuples") && (
                <Button class="small" onClick={app.convert}>
                  Convert to quintuples
                </Button>
              )}
          </p>
        </div>
      )}
    </div>
  );
}
