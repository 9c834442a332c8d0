/** The tabs under the chosen level, and the pane of the open one. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { app } from "../app/app.js";
import { Button, Close } from "../parts/elements.jsx";
import { Choices } from "./choices.jsx";
import { Branches, Cost, Listings, SpaceTime, States, Trace } from "./late.jsx";
import { layout, reveal } from "./layout.js";
import "./panes.css";

const PANES = { States, Branches, Trace, Listing: Listings, "Space-time": SpaceTime, Cost };
/** With more tapes than this, a pane has room only if the user asks for it. */
const MOST_TAPES = { usually: 3, lecturing: 1 };

const tabsOf = () =>
  Object.keys(PANES).filter((tab) => tab !== "Branches" || app.workbench.state.machine?.branch);

/** Until the user says, a level above the bottom shows its states, unless the editor does. */
export function openTab(drawing = false) {
  const { workbench } = app;
  const { tab, folded } = layout.state;
  if (app.embedded || tab === null) return null;
  if (tab && tabsOf().includes(tab)) return tab;
  const most = app.state.lecture && !folded ? MOST_TAPES.lecturing : MOST_TAPES.usually;
  if (workbench.atBottom || (workbench.chosen?.tapes.length ?? 0) > most) return null;
  return drawing && !app.state.lecture ? "Trace" : "States";
}

/** @param {{tab: string|null, enlarged: boolean}} props */
export function Panes({ tab, enlarged }) {
  const Pane = PANES[/** @type {keyof typeof PANES} */ (tab)];
  const element = useRef(/** @type {HTMLDivElement|null} */ (null));
  useLayoutEffect(() => reveal(layout.state.tab ? element.current : null), [layout.state.tab]);
  /** @param {MouseEvent} event */
  function close({ detail }) {
    // This button, which a key pressed, is about to go.
    if (!detail) element.current?.querySelector("button")?.focus();
    layout.set({ tab: null, enlarged: false });
  }
  return (
    <div class="panes" ref={element}>
      <div class="tabs">
        <Choices
          role="tablist"
          label="Pictures and listings"
          names={tabsOf()}
          chosen={tab}
          choose={(to) =>
            to === layout.state.tab ? reveal(element.current) : layout.set({ tab: to })
          }
          more={(name) => ({ "aria-controls": name === tab ? "pane" : undefined })}
        />
        {tab && (
          <Button class="link enlarge" onClick={() => layout.set({ enlarged: !enlarged, tab })}>
            {enlarged ? "Shrink" : "Enlarge"}
          </Button>
        )}
        {tab && app.workbench.atBottom && <Close label="Close the tab" onClick={close} />}
      </div>
      {tab && (
        <div key={tab} class="pane" id="pane" role="tabpanel" tabindex={0} aria-label={tab}>
          <Pane session={app.workbench} />
        </div>
      )}
    </div>
  );
}
