/** Where does my machine differ from this one? */

import { useEffect, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { Dialog } from "../parts/dialog.jsx";
import { Asides, Button, Headings } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { counted, exact } from "../parts/numbers.js";
import { after } from "../runtime/moments.js";
import { handedIn } from "./marker.js";
import { withFailures } from "./rows.js";
import { Cells, Expected, Inputs } from "./shared.jsx";
import "./marking.css";

/** @import { Difference } from "../protocol.js" */

const TYPING_PAUSE_MS = 250;

/** @param {{onClose: () => void}} props */
export function Differ({ onClose }) {
  const { work } = app.state;
  const [text, setText] = useState("");
  const [chosen, setChosen] = useState(/** @type {File|null} */ (null));
  const [inputs, setInputs] = useState({ alphabet: "", upTo: 6 });
  const [done, setDone] = useState(/** @type {number|undefined} */ (undefined));
  const guess = useAnswer((signal) => app.call("modelInfo", { work }, { signal }), []);
  useEffect(() => {
    setInputs({ ...inputs, alphabet: inputs.alphabet || (guess.answer?.alphabet ?? "") });
  }, [guess.answer]);

  const ready = Boolean((chosen || text.trim()) && inputs.alphabet && inputs.upTo >= 0);
  const { answer, error, stale } = useAnswer(
    async (signal) => {
      if (!ready) return null;
      setDone(undefined);
      await after(TYPING_PAUSE_MS);
      const other = await handedIn({ name: "", file: chosen ?? new Blob([text]) });
      /** @param {{fraction?: number|null}} progress */
      const onProgress = ({ fraction }) => setDone(fraction ?? undefined);
      return app.call("differ", { work, other, inputs }, { signal, onProgress });
    },
    [work, text, chosen, inputs],
  );
  return (
    <Dialog title="Where does mine differ?" onClose={onClose}>
      <label class="field">
        The other machine, in any format
        <textarea
          class="marking-text"
          rows={4}
          spellcheck={false}
          placeholder={chosen ? chosen.name : "Paste it here, or choose its file"}
          value={text}
          onInput={({ currentTarget }) => {
            setText(currentTarget.value);
            setChosen(null);
          }}
        />
      </label>
      <input
        type="file"
        class="marking-file"
        key={Boolean(text)}
        aria-label="The other machine’s file"
        onChange={({ currentTarget }) => {
          setChosen(currentTarget.files?.[0] ?? null);
          setText("");
        }}
      />
      <Inputs inputs={inputs} set={setInputs} />
      <div class="differences" role="status" aria-busy={stale}>
        {ready && stale && <progress value={done} aria-label="Comparing" />}
        {!stale && error && <p class="failed">✗ {error}</p>}
        {!stale && answer && <Differences {...answer} onClose={onClose} />}
      </div>
    </Dialog>
  );
}

/** @param {Difference & {onClose: () => void}} props */
function Differences({ mark: { passed, of, failures }, warnings, onClose }) {
  /** @param {Partial<import("../protocol.js").Work>} changes */
  function take(changes) {
    onClose();
    app.edit(changes);
  }
  const inputs = counted(of, "input");
  return (
    <>
      {failures.length ? (
        <p class="failed">
          ✗ They differ on {exact(of - passed)} of {inputs}.
        </p>
      ) : (
        <p class="passed">
          {of ? `✓ They agree on all ${inputs}.` : "There is nothing to compare."}
        </p>
      )}
      {failures.length > 0 && (
        <>
          <table>
            <Headings of={["Shortest inputs", "Mine", "The other"]} />
            <tbody>
              {failures.map((failure) => (
                <tr key={failure.input}>
                  <td>
                    <Button
                      class="link"
                      title="Run mine on this input"
                      onClick={() => take({ input: failure.input, choices: null })}
                    >
                      <Cells text={failure.input} empty="the empty input" />
                    </Button>
                  </td>
                  <td>
                    <Cells text={failure.got} empty="a blank tape" />
                  </td>
                  <td>
                    <Expected failure={failure} />
                  </td>
                </tr>
              ))}
            </tbody>
          </table>
          <Button
            class="differences-add"
            onClick={() => take({ tests: withFailures(app.state.work.tests, failures) })}
          >
            Add to my tests
          </Button>
        </>
      )}
      <Asides lines={warnings} />
    </>
  );
}
