/** What is said beside the machine: that it is not the editor's text, its verdict, and offers. */

import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { isRefused } from "../app/session.js";
import { withStorage } from "../app/storage.js";
import { sameRun } from "../app/work.js";
import { Button } from "../parts/elements.jsx";
import { Narration } from "../parts/narration.jsx";
import { wantsVerdict } from "./assumed.js";
import { Proof } from "./late.jsx";
import { faceOf, layout, reveal, showSetting, showText } from "./layout.js";

const ANSWER_KEY = "hasenjaeger.own-level.v1";

export function Staleness() {
  const { state } = app.workbench;
  const refused = isRefused(state);
  if (!refused && (sameRun(state.work, app.state.work) || state.busy)) return null;
  return (
    <p class="advice stale">
      {refused ? "Your text has a mistake." : "Reading your text was stopped."} This is the last
      machine that could be read.{" "}
      {!refused && (
        <Button class="link" onClick={() => app.workbench.load(app.state.work)}>
          Read it again
        </Button>
      )}
    </p>
  );
}

/**
 * A Turing machine's steps are far apart at the bottom, so its own level is offered, once. The
 * answer then holds for every machine that comes with no level of its own.
 */
export function Offer() {
  const { workbench } = app;
  const { machine, work, level } = workbench.state;
  const [answer, setAnswer] = useState(() => withStorage((kept) => kept.getItem(ANSWER_KEY)));
  /** The last work in which the user has been to another level, and so knows the way. */
  const knows = useRef(-1);
  if (level) knows.current = app.state.opened;
  const open =
    machine?.kind === "turing" &&
    machine.levels.length > 1 &&
    knows.current !== app.state.opened &&
    sameRun(work, app.state.work);
  const watch = () => machine && workbench.choose(machine.levels[0].name);
  useLayoutEffect(() => {
    if (open && answer === "yes" && app.state.origin === "outside") watch();
  }, [open, machine]);
  // One question at a time: the input comes first.
  if (!open || answer || machine.needsInput) return null;

  /** @param {"yes"|"no"} given */
  function remember(given) {
    setAnswer(given);
    withStorage((kept) => kept.setItem(ANSWER_KEY, given));
    if (given === "yes") watch();
  }
  return (
    <p class="advice offer">
      <span>This is the machine that runs yours.</span>
      <Button class="small primary" onClick={() => remember("yes")}>
        Watch your own machine
      </Button>
      <Button class="small" onClick={() => remember("no")}>
        Stay here
      </Button>
    </p>
  );
}

/** A textbook's tape may have a left end, which shows only when the head goes past it. */
export function Hint() {
  const hint = app.workbench.state.frame?.hint;
  if (!hint || app.state.work.tape) return null;
  return (
    <p class="advice">
      {hint}{" "}
      <Button class="small" onClick={() => showSetting("tape")}>
        Choose the tape
      </Button>
    </p>
  );
}

async function addRule() {
  const { work } = app.state;
  const missing = app.workbench.state.frame?.missing;
  if (!missing) return;
  const added = await app.call("addRule", { work, ...missing });
  if (work !== app.state.work) return;
  app.edit({ text: added.text });
  if (faceOf() !== "Drawing") return showText(added.span);
  app.set({ lecture: false });
  reveal(document.querySelector(".drawn"));
}

/** What can be done about a run's outcome. */
function Remedies() {
  const { machine, frame } = app.workbench.state;
  if (!machine || !frame?.result || app.embedded) return null;
  const { accepted, verdict } = frame.result;
  const judged =
    accepted === null &&
    machine.kind === "turing" &&
    wantsVerdict(machine, app.state.work) &&
    (verdict || !["chosen", "undecided"].includes(machine.branch?.outcome ?? ""));
  return (
    <span class="remedies">
      {judged && (
        <Button class="link verdict" onClick={() => showSetting("accept")}>
          {verdict === null
            ? "Which states accept?"
            : `${verdict ? "Accepted" : "Rejected"}, if it accepts in ${machine.settings?.accept.join(", ")}.`}
        </Button>
      )}{" "}
      {frame.missing && !machine.branch && (
        <Button class="small" onClick={() => app.during(addRule())}>
          Add this rule
        </Button>
      )}
    </span>
  );
}

export function Words() {
  const session = app.workbench;
  if (!app.embedded && session.state.machine?.needsInput && !isRefused(session.state)) {
    return (
      <div class="narration">
        <p class="advice prompt">
          <span>On a blank tape this machine halts at once.</span>
          <Button class="small primary" onClick={() => showSetting("input")}>
            Give it an input
          </Button>
          <Button class="small" onClick={() => app.edit({ input: "" })}>
            Keep the blank tape
          </Button>
        </p>
      </div>
    );
  }
  return (
    <Narration session={session}>
      <Remedies />
      {session.state.extent?.outcome === "never" && (
        <Proof session={session} onCompare={() => layout.set({ tab: "Trace" })} />
      )}
    </Narration>
  );
}
