/** The guide: one chapter at a time, each beside a machine, and then the index to the paper. */

import { useLayoutEffect, useRef } from "preact/hooks";
import { app } from "../app/app.js";
import { Link } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { CHAPTERS } from "./chapters.js";
import { Exhibit } from "./exhibit.jsx";
import { useFigure } from "./figure.js";
import { Paper } from "./paper.jsx";
import { ArXiv, inline, OpenElsewhere, Prose } from "./prose.jsx";
import "./guide.css";

/** @import { PaperEntry } from "../protocol.js" */

const TABS = [
  ...CHAPTERS.map(({ short, title }, index) => [String(index + 1), short, title]),
  ["paper", "The paper", "The paper, claim by claim"],
];

/** @param {{number: number, entries: PaperEntry[], params: Record<string, string>}} props */
function Chapter({ number, entries, params }) {
  const chapter = CHAPTERS[number - 1];
  const figure = useFigure(chapter, { chapter: String(number) }, params);
  const cite = (/** @type {PaperEntry["kind"]} */ kind) =>
    entries
      .filter((it) => it.kind === kind && it.chapters.includes(number))
      .flatMap(({ id, name }) => [
        <Link key={id} to={{ chapter: "paper", entry: id }}>
          {name}
        </Link>,
        " · ",
      ]);
  return (
    <article class="chapter">
      <header>
        <h2 tabindex={-1}>{chapter.title}</h2>
        <p>{inline(chapter.lead, figure)}</p>
      </header>
      <Exhibit figure={figure} />
      <div class="chapter-text">
        <div class="chapter-prose">
          <Prose figure={figure} />
          <p class="chapter-note">
            <strong>In the paper. </strong>
            {cite("claims")}
            <ArXiv />
          </p>
          {cite("departures").length > 0 && (
            <p class="chapter-note">
              <strong>Beside the paper. </strong>
              {inline(chapter.note ?? "", figure)} See {cite("departures").slice(0, -1)}.
            </p>
          )}
        </div>
        <OpenElsewhere figure={figure} />
        <p class="chapter-pager">
          {number > 1 && <Link to={{ chapter: String(number - 1) }}>← Previous</Link>}
          {number < CHAPTERS.length ? (
            <Link class="onward" to={{ chapter: String(number + 1) }}>
              Next chapter →
            </Link>
          ) : (
            <Link class="onward" view="workbench">
              To the workbench →
            </Link>
          )}
        </p>
      </div>
    </article>
  );
}

export function View() {
  // While another view is showing, the address's fields are that view's.
  const own = useRef(app.state.params);
  if (app.state.view === "guide") own.current = app.state.params;
  const params = own.current;
  const { chapter: asked = "1" } = params;
  const chapter = TABS.some(([name]) => name === asked) ? asked : "1";
  const { answer: entries } = useAnswer(() => {
    const listed = app.call("paperEntries", {});
    app.during(listed);
    return listed;
  }, []);

  const holder = useRef(/** @type {HTMLDivElement|null} */ (null));
  const shown = useRef(chapter);
  useLayoutEffect(() => {
    if (asked !== chapter) {
      const message = `This link names no chapter of the guide, which has 1 to ${CHAPTERS.length}.`;
      app.notify(message, { problem: true });
    }
    if (shown.current === chapter) return;
    shown.current = chapter;
    holder.current?.querySelector("h2")?.focus({ preventScroll: true });
    if (!params.entry) scrollTo(0, 0);
  }, [params]);

  return (
    <div ref={holder}>
      <nav class="chapters" aria-label="Chapters">
        {TABS.map(([name, short, title]) => (
          <Link
            key={name}
            to={{ chapter: name }}
            title={title}
            aria-current={name === chapter ? "step" : undefined}
          >
            <b>{name === "paper" ? "§" : name}</b> <span>{short}</span>
          </Link>
        ))}
      </nav>
      {chapter === "paper" ? (
        entries && <Paper entries={entries} params={params} />
      ) : (
        <Chapter key={chapter} number={Number(chapter)} entries={entries ?? []} params={params} />
      )}
    </div>
  );
}
