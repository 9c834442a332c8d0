/** What comparing two machines and marking many have in common. */

import { PlainInput } from "../parts/elements.jsx";

/** @import { Failure, MarkingInputs } from "../protocol.js" */

/**
 * The inputs on which a model answer is run, as part of a sentence.
 * @param {{inputs: MarkingInputs, set: (inputs: MarkingInputs) => void}} props
 */
export const Inputs = ({ inputs, set }) => (
  <p class="marking-inputs">
    <label class="setting">
      On every input of up to
      <input
        type="number"
        min="0"
        max="1000"
        required
        value={Number.isNaN(inputs.upTo) ? "" : inputs.upTo}
        onInput={({ currentTarget }) => set({ ...inputs, upTo: currentTarget.valueAsNumber })}
      />
    </label>{" "}
    <label class="setting">
      symbols from
      <PlainInput
        required
        placeholder="ab"
        value={inputs.alphabet}
        set={(alphabet) => set({ ...inputs, alphabet })}
      />
    </label>
  </p>
);

/** @param {{text: string|null, empty: string}} props */
export const Cells = ({ text, empty }) => (text ? <code>{text}</code> : <i>{empty}</i>);

/** @param {{failure: Failure}} props */
export const Expected = ({ failure: { expected } }) => (
  <Cells text={expected} empty={expected === null ? "a halt" : "a blank tape"} />
);
