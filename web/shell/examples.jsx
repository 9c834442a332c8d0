/** The menu of examples, and of the user's own drafts. */

import { useState } from "preact/hooks";
import { app } from "../app/app.js";
import { listDrafts, removeDraft, writeDraft } from "../app/drafts.js";
import { workOfExample } from "../app/work.js";
import { Dialog } from "../parts/dialog.jsx";
import { Button } from "../parts/elements.jsx";
import "./examples.css";

/** @import { Draft } from "../app/drafts.js" */
/** @typedef {(to: import("../app/navigation.js").Destination) => void} Open */

/** @type {Intl.DateTimeFormatOptions} */
const WHEN = { dateStyle: "medium", timeStyle: "short" };

/** @param {{title: string, line: string, disabled?: boolean, onClick: () => void}} props */
const Choice = ({ title, line, ...more }) => (
  <Button class="choice" {...more}>
    <strong>{title}</strong> <span class="aside">{line}</span>
  </Button>
);

/** @param {{draft: Draft, open: Open}} props */
function DraftItem({ draft, open }) {
  const [removed, setRemoved] = useState(false);
  function toggle() {
    setRemoved(!removed);
    if (removed) return writeDraft(draft);
    // The open draft would be stored again.
    if (draft.id === app.state.draft?.id) {
      app.navigate({ work: app.opening, origin: "example" });
    }
    removeDraft(draft.id);
  }
  const { text, name } = draft.work;
  const title = text.trim().slice(0, 60).replace(/\s+/g, " ") || "Tests, with no machine yet";
  const line = [name, new Date(draft.saved).toLocaleString("en-GB", WHEN)]
    .filter(Boolean)
    .join(" · ");
  return (
    <li class="draft">
      <Choice title={title} line={line} disabled={removed} onClick={() => open({ draft })} />
      <Button class="small" onClick={toggle}>
        {removed ? "Undo" : "Remove"}
      </Button>
    </li>
  );
}

/** @param {{onClose: () => void}} props */
export function Examples({ onClose }) {
  const [drafts] = useState(listDrafts);
  /** @type {Open} */
  function open(to) {
    onClose();
    app.navigate(to);
  }
  /** @param {import("../protocol.js").Example} example */
  const item = (example) => (
    <li key={example.name}>
      <Choice
        title={example.title}
        line={example.watch}
        onClick={() => open({ work: workOfExample(example, app.state.work), origin: "example" })}
      />
    </li>
  );
  return (
    <Dialog title="Examples" onClose={onClose} wide>
      {app.state.draft && (
        <p class="aside">
          What you have written is kept under Your drafts, at the end of this list.
        </p>
      )}
      {[...new Set(app.examples.map(({ group }) => group))].map((name) => (
        <>
          {name && <h3>{name}</h3>}
          <ul class="choices">{app.examples.filter(({ group }) => group === name).map(item)}</ul>
        </>
      ))}
      {drafts.length > 0 && (
        <>
          <h3>Your drafts</h3>
          <p class="aside">
            They are in this browser only, and Safari deletes them after a week with no visit. Save
            what you want to keep.
          </p>
          <ul class="choices">
            {drafts.map((draft) => (
              <DraftItem key={draft.id} draft={draft} open={open} />
            ))}
          </ul>
        </>
      )}
    </Dialog>
  );
}
