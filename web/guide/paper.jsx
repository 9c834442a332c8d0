/** The index to the paper: each claim and each of our departures, beside a run that shows it. */

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { app } from "../app/app.js";
import { useAnswer } from "../parts/hooks.js";
import { CHAPTERS } from "./chapters.js";
import { Exhibit, useFigure } from "./exhibit.jsx";
import { ArXiv, GuideLink, OpenElsewhere, Prose } from "./prose.jsx";
import { pageOf } from "./scenes.js";
import "./paper.css";

/** @import { PaperEntry } from "../protocol.js" */
/** @import { Figure } from "./exhibit.jsx" */

const KINDS = { claims: "What it claims", departures: "Where we depart from it, and why" };

/** @param {{entry: PaperEntry, figure: Figure}} props */
function Entry({ entry, figure }) {
  const { id, section, carried_out, chapters } = entry;
  const { answer, error } = useAnswer(() => app.call("paperFigures", { entry: id }), [id]);
  return (
    <div class="chapter-prose">
      <Prose figure={figure} />
      <table class="figures" aria-busy={!answer && !error}>
        <thead>
          <tr>
            <td>{error}</td>
            <th scope="col">The paper</th>
            <th scope="col">Measured</th>
          </tr>
        </thead>
        <tbody>
          {answer?.map(({ what, paper, measured }) => (
            <tr key={what}>
              <th scope="row">{what}</th>
              <td>{paper || "–"}</td>
              <td>{measured.replaceAll(",", ",\u200b").replace(/≈ (.*) /, "≈\u00a0$1\u00a0")}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="aside">
        Section {section} of the paper. {carried_out && `Carried out by ${carried_out}. `}
        Explained in{" "}
        <GuideLink to={{ chapter: String(chapters[0]) }}>
          chapter {chapters[0]}, {CHAPTERS[chapters[0] - 1].short}
        </GuideLink>
        . <OpenElsewhere figure={figure} />
      </p>
    </div>
  );
}

/** @param {{entries: PaperEntry[], params: Record<string, string>}} props */
export function Paper({ entries, params }) {
  const entry = entries.find(({ id }) => id === params.entry) ?? entries[0];
  const page = useMemo(() => pageOf(entry), [entry]);
  const figure = useFigure(page, { chapter: "paper", entry: entry.id }, params);
  const open = useRef(/** @type {HTMLLIElement|null} */ (null));
  useLayoutEffect(() => {
    if (params.entry) open.current?.scrollIntoView({ block: "start" });
  }, [entry]);
  return (
    <article class="chapter paper">
      <header>
        <h2 tabindex={-1}>The paper, claim by claim</h2>
        <p>
          Neary, Woods, Murphy and Glaschick, Journal of Complexity 30 (2014) 634–646, <ArXiv />.
          Choose an entry, and the machine goes to the step that shows it.
        </p>
      </header>
      <Exhibit figure={figure} />
      <div class="chapter-text">
        {Object.entries(KINDS).map(([kind, heading]) => (
          <section key={kind}>
            <h3>{heading}</h3>
            <ul class="entries">
              {entries
                .filter((it) => it.kind === kind)
                .map((it) => (
                  <li key={it.id} ref={it === entry ? open : undefined}>
                    <GuideLink to={{ chapter: "paper", entry: it.id }} aria-current={it === entry}>
                      <b>{it.name}.</b> {it.title}
                    </GuideLink>
                    {it === entry && <Entry entry={entry} figure={figure} />}
                  </li>
                ))}
            </ul>
          </section>
        ))}
      </div>
    </article>
  );
}
