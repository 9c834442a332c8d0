/** The workbench: the user's text, the chosen level, and the bottom machine with its rules. */

import { app } from "../app/app.js";
import { Controls } from "../parts/controls.jsx";
import { Button } from "../parts/elements.jsx";
import { RulesPanel } from "../parts/rules.jsx";
import { Hint, Offer, Staleness, Words } from "./advice.jsx";
import { Divider, shareOf } from "./divider.jsx";
import { Chosen, Underneath } from "./exhibit.jsx";
import { Intro } from "./intro.jsx";
import { Choice } from "./late.jsx";
import { faceOf, layout, titleOf } from "./layout.js";
import { Levels } from "./levels.jsx";
import { openTab, Panes } from "./panes.jsx";
import { SourcePanel } from "./source-panel.jsx";
import { Tools, wire } from "./tools.jsx";
import "./workbench.css";

/** On a narrow screen the editor is below the machine, and a run would go by unseen. */
function showRun() {
  const [text, tapes] = [".source-panel", ".chosen"].map((part) =>
    document.querySelector(part)?.getBoundingClientRect(),
  );
  if (!text || !tapes || text.top < tapes.bottom) return;
  const editing = text.top < innerHeight && text.bottom > innerHeight / 2;
  if (editing && tapes.top < 0) scrollTo(0, 0);
}

/** The machine's name and the way to its text, for where the editor is out of view. */
const Title = () => (
  <p class="bench-title">
    <span>{titleOf()}</span>
    <Button class="link" onClick={() => document.getElementById("source")?.scrollIntoView()}>
      Edit the text
    </Button>
  </p>
);

/** @param {{tab: string|null, enlarged: boolean}} props */
function Machine({ tab, enlarged }) {
  const session = app.workbench;
  const { machine } = session.state;
  const full = !app.embedded;
  const folded = layout.state.folded || enlarged;
  const under = session.atBottom ? null : folded ? "folded" : "open";
  return (
    <div class="machine" data-under={under} data-pane={tab && (enlarged ? "enlarged" : "open")}>
      {full && app.state.work.text === app.examples[0].text && <Intro />}
      <div class="level-row">
        <Levels session={session} />
        {full && <Tools />}
      </div>
      {full && (
        <div class="advices">
          <Title />
          <Staleness />
          <Offer />
          <Hint />
        </div>
      )}
      {machine && <Chosen session={session} machine={machine} whole={!tab} />}
      <Words />
      {full && machine?.branch && (
        <div class="choice-row">
          <Choice session={session} />
        </div>
      )}
      {full && <Panes tab={tab} enlarged={enlarged} />}
      {machine && under && <Underneath session={session} machine={machine} folded={folded} />}
      <RulesPanel session={session} onRestore={full ? () => wire("restoreTable1") : undefined} />
    </div>
  );
}

export function View() {
  const full = !app.embedded;
  const drawing = faceOf() === "Drawing";
  const tab = openTab(drawing);
  const enlarged = Boolean(tab) && layout.state.enlarged;
  const share = shareOf(drawing);
  return (
    <div class="workbench" data-arriving={app.workbench.state.arriving || null}>
      <div class={full && !enlarged ? "bench" : "bench whole"} style={{ "--share": share }}>
        {full && <SourcePanel />}
        {full && <Divider share={share} />}
        <Machine tab={tab} enlarged={enlarged} />
      </div>
      <Controls session={app.workbench} compact={!full} onRun={showRun} />
    </div>
  );
}
