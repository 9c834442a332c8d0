/** The chosen level's listing beside its neighbour's. Pointing at a rule lights its relations. */

import { useLayoutEffect, useState } from "preact/hooks";
import { useAsk } from "../parts/hooks.js";
import { layout } from "./layout.js";
import { Listing } from "./listing.jsx";

const HINT = "Point at a rule to light what it came from and became. Its circle sets a breakpoint.";

/** @param {{session: import("../app/session.js").Session}} props */
export function Listings({ session }) {
  const { machine } = session.state;
  const [pointed, point] = useState(
    /** @type {{level: import("../protocol.js").Level, row: number}|null} */ (null),
  );
  const { answer: related } = useAsk(session, "related", pointed);
  useLayoutEffect(() => {
    session.set({ lit: related?.cells ?? [] });
    return () => session.set({ lit: [] });
  }, [related]);

  const all = machine?.levels.filter(({ name, sameAs }) => !sameAs || name === session.level) ?? [];
  const first = Math.min(
    all.findIndex(({ name }) => name === session.level),
    all.length - 2,
  );
  const shown = layout.state.enlarged || first < 0 ? all : all.slice(first, first + 2);
  return (
    <div class="listings-pane">
      <div class="listings">
        {shown.map((level) => (
          <Listing
            key={level}
            session={session}
            level={level}
            pointed={pointed?.level === level.name ? pointed.row : null}
            lit={pointed?.level === level.name ? undefined : related?.rows[level.name]}
            onPoint={(row) => point(row === null ? null : { level: level.name, row })}
          />
        ))}
      </div>
      <p class="aside listings-hint">{HINT}</p>
    </div>
  );
}
