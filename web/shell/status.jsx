/** What the page says of itself: loading, notices, `data-state`, and speech for screen readers. */

import { effect, untracked } from "@preact/signals";
import { app } from "../app/app.js";
import { latest } from "../app/latest.js";
import { python, startPython } from "../app/python.js";
import { Button, Close } from "../parts/elements.jsx";
import { useSize } from "../parts/hooks.js";
import { brief, exact, LONGEST_EXACT } from "../parts/numbers.js";
import { outcomeOf } from "../parts/outcome.js";
import { failure, retry } from "../runtime/late-scripts.js";

/** @import { Notice } from "../app/app.js" */

function stateOf() {
  const { status } = python.state;
  if (failure.value) return "error";
  if (status !== "up") return status === "failed" ? "error" : "loading";
  if (app.active?.state.playing) return "playing";
  return app.active?.state.busy || app.state.tasks ? "busy" : "ready";
}

/** Work shows at once, but `ready` waits until its result is drawn. */
export function reflectState() {
  const drawn = latest();
  effect(() => {
    const state = stateOf();
    const write = () => document.documentElement.setAttribute("data-state", state);
    drawn.stop();
    if (state !== "ready") return write();
    drawn(async (signal) => {
      await new Promise(requestAnimationFrame);
      if (!signal.aborted) write();
    });
  });
}

export function Loading() {
  const { status, label, fraction } = python.state;
  if (status !== "loading") return null;
  return (
    <div class="loading">
      <progress aria-label="Loading Python" value={fraction} />
      <span class="aside">{label}</span>
    </div>
  );
}

/** @returns {Notice|null} what the page could not load, and the way to mend that */
function loadingFailure() {
  const { status, label } = python.state;
  if (failure.value === "replaced" || failure.value === "broken") {
    const cause = failure.value === "broken" ? "A download broke off" : "The site has been updated";
    const message = `${cause}, and this page needs a reload. Your drafts are kept.`;
    return { message, problem: true, action: { label: "Reload", run: () => location.reload() } };
  }
  if (status !== "failed" && !failure.value) return null;
  const message =
    status === "failed"
      ? `The machine cannot run without Python. ${label}`
      : "Part of this page could not be downloaded.";
  function run() {
    retry();
    if (status === "failed") startPython();
  }
  return { message, problem: true, action: { label: "Retry", run } };
}

/** @param {{notice: Notice, closable?: boolean}} props */
function NoticeBar({ notice, closable }) {
  const { message, problem, action } = notice;
  const dismiss = () => app.dismiss((other) => other === notice);
  function act() {
    dismiss();
    action?.run();
  }
  return (
    <div class={problem ? "notice problem" : "notice"} role={problem ? "alert" : "status"}>
      <p>{message}</p>
      {action && <Button onClick={act}>{action.label}</Button>}
      {closable && <Close label="Dismiss" onClick={dismiss} />}
    </div>
  );
}

export function Status() {
  const failed = loadingFailure();
  // A view that fills the window gives up this much of it.
  useSize(
    () => document.getElementById("notices"),
    ({ contentRect: { height } }) =>
      document.body.style.setProperty("--notices", height ? `${height}px` : ""),
  );
  return (
    <>
      <div id="notices">
        {failed && <NoticeBar notice={failed} />}
        {app.state.notices.map((notice) => (
          <NoticeBar key={notice.message} notice={notice} closable />
        ))}
      </div>
      <Announcer />
    </>
  );
}

/** Speaks each single step and the halt. Play is silent until it stops. */
function Announcer() {
  const { active } = app;
  const quiet = !active || active.state.playing || active.state.busy;
  const frame = quiet ? null : active.state.frame;
  const words = untracked(() => {
    if (!active || !frame || active.state.cause === "load") return "";
    const outcome = outcomeOf(active.state);
    const step = active.stepOf();
    const count = step.length > LONGEST_EXACT ? brief(step) : exact(step);
    const end = outcome
      ? ` ${outcome.headline} ${outcome.detail} ${outcome.tapes.join(", ").slice(0, 80)}`
      : "";
    return `Step ${count}. ${active.now()?.sentence}${end}`;
  });
  return (
    <p id="announcer" class="visually-hidden" role="status">
      {words}
    </p>
  );
}
