/** The index to the paper: each claim and each of our departures, beside a run that shows it. */

import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { Headings, Link } from "../parts/elements.jsx";
import { useCall } from "../parts/hooks.js";
import { painted } from "../runtime/moments.js";
import { CHAPTERS } from "./chapters.js";
import { Exhibit } from "./exhibit.jsx";
import { useFigure } from "./figure.js";
import { ArXiv, OpenElsewhere, Prose } from "./prose.jsx";
import { pageOf } from "./scenes.js";
import "./paper.css";

/** @import { PaperEntry } from "../protocol.js" */
/** @import { Figure } from "./figure.js" */

const KINDS = { claims: "What it claims", departures: "Where we depart from it, and why" };

/** A long count may break after a comma, and its ratio has a line of its own. */
const laidOut = (/** @type {string} */ figure) =>
  figure.replace(/^\S+/, (count) => count.replaceAll(",", ",\u200b")).replace(" ≈", "\n≈");

/** @param {{entry: PaperEntry, figure: Figure, chosen: boolean}} props */
function Entry({ entry, figure, chosen }) {
  const { id, section, carried_out, chapters } = entry;
  const { answer, error } = useCall("paperFigures", { entry: id });
  const ref = useRef(/** @type {HTMLDivElement|null} */ (null));
  // The entry and the figure over it both grow as they are filled in. Its heading matters most.
  useLayoutEffect(() => {
    painted().then(() => {
      for (const part of [ref.current, ref.current?.previousElementSibling]) {
        if (chosen) part?.scrollIntoView({ block: "nearest" });
      }
    });
  }, [answer, figure.session.state.machine]);
  return (
    <div class="chapter-prose" ref={ref}>
      <Prose figure={figure} />
      <table class="figures" aria-busy={!answer && !error}>
        <Headings of={[error, "The paper", "Measured"]} />
        <tbody>
          {answer?.map(({ what, paper, measured }) => (
            <tr key={what}>
              <th scope="row">{what.replaceAll(" = ", "\u00a0=\u00a0")}</th>
              <td>{paper || "–"}</td>
              <td>{laidOut(measured)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <p class="aside">
        Section {section} of the paper. {carried_out && `Carried out by ${carried_out}. `}
        Explained in{" "}
        <Link to={{ chapter: String(chapters[0]) }}>
          chapter {chapters[0]}, {CHAPTERS[chapters[0] - 1].short}
        </Link>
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
                  <li key={it.id}>
                    <Link to={{ chapter: "paper", entry: it.id }} aria-current={it === entry}>
                      <b>{it.name}.</b> {it.title}
                    </Link>
                    {it === entry && (
                      <Entry {...{ entry, figure }} chosen={it.id === params.entry} />
                    )}
                  </li>
                ))}
            </ul>
          </section>
        ))}
      </div>
    </article>
  );
}
