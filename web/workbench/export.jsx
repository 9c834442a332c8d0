/** The one dialog for taking a machine away: any level as text, and every picture. */

import { useState } from "preact/hooks";
import { app } from "../app/app.js";
import { messageOf } from "../app/python.js";
import { sameRun } from "../app/work.js";
import { Dialog } from "../parts/dialog.jsx";
import { download } from "../parts/dom.js";
import { Button, Select } from "../parts/elements.jsx";
import { EXPORTS } from "../protocol.js";
import { titleOf } from "./layout.js";
import { tapesFile } from "./picture.jsx";
import "./export.css";

/** @typedef {{content: Blob|string, filename: string, instructions?: string[]}} Made */
/** @typedef {Record<string, false|(() => Promise<Made>)>} Makers by their buttons' names */

/**
 * @param {string} extension
 * @param {() => Blob|string|Promise<Blob|string>} make
 */
const file = (extension, make) => async () => ({
  content: await make(),
  filename: await app.call("filename", { work: app.state.work, extension, title: titleOf() }),
});

/**
 * @param {string} extension
 * @param {(pictures: typeof import("../pictures/index.jsx")) => Promise<Blob>} make
 */
const picture = (extension, make) =>
  file(extension, () => import("../pictures/index.jsx").then(make));

/** The core's titles are for sentences: "a LaTeX table". @param {string} format */
const labelOf = (format) =>
  EXPORTS[format].replace(/^a /, "").replace(/^[a-z](?!.*\.)/, (first) => first.toUpperCase());

/** @param {{onClose: () => void}} props */
export function Export({ onClose }) {
  const session = app.workbench;
  const title = titleOf();
  const { machine, work } = session.state;
  const levels = machine?.levels.filter(({ exports }) => exports.length) ?? [];
  const [chosen, choose] = useState(levels[0]?.name);
  const [status, setStatus] = useState({ words: "", instructions: /** @type {string[]} */ ([]) });
  const level = levels.find(({ name }) => name === chosen) ?? levels[0];
  const chained = (machine?.levels.length ?? 0) > 1;

  /** @param {() => Promise<Made>} make */
  async function save(make) {
    setStatus({ words: "Writing the file…", instructions: [] });
    try {
      const { content, filename, instructions = [] } = await make();
      download(content, filename);
      const next = instructions.length ? " To get the same result in the other tool:" : "";
      setStatus({ words: `Saved as ${filename}.${next}`, instructions });
    } catch (error) {
      setStatus({ words: `Not saved: ${messageOf(error)}`, instructions: [] });
    }
  }

  /** @param {Makers} makers */
  const buttons = (makers) => (
    <div class="export-choices">
      {Object.entries(makers).map(
        ([label, make]) =>
          make && (
            <Button key={label} onClick={() => save(make)}>
              {label}
            </Button>
          ),
      )}
    </div>
  );

  /** @param {string} format */
  const text = (format) => async () => {
    const made = await session.ask("save", {
      level: level.name,
      format,
      work: { ...app.state.work, name: app.state.work.name ?? title },
    });
    return { ...made, content: made.text };
  };
  return (
    <Dialog title="Export" onClose={onClose}>
      {!sameRun(work, app.state.work) && (
        <p class="advice">
          Your text cannot be read just now, so these are of the last machine that could be. Save
          keeps your text as it is.
        </p>
      )}
      {level && (
        <section class="export" aria-label="As text">
          <label class="export-level">
            <h3>As text</h3>
            <Select
              aria-label="Level"
              options={levels.map(({ name, title, size }) => [name, `${title}, ${size}`])}
              value={level.name}
              set={choose}
            />
          </label>
          {buttons(Object.fromEntries(level.exports.map((it) => [labelOf(it), text(it)])))}
        </section>
      )}
      <section class="export" aria-label="As a picture">
        <h3>As a picture</h3>
        {buttons({
          Tapes: file("tapes.svg", () => tapesFile(session, title, false)),
          "Tapes, with the bottom machine":
            !session.atBottom && file("tapes.svg", () => tapesFile(session, title, true)),
          "State diagram": file("states.svg", async () =>
            (await import("../drawing/index.jsx")).diagramSvg(session, session.level),
          ),
          "Space-time": picture("space-time.svg", (it) => it.spaceTimeFile(session, "svg")),
          "Space-time, as PNG": picture("space-time.png", (it) => it.spaceTimeFile(session, "png")),
          "The race":
            machine?.kind === "turing" &&
            !!machine.table &&
            picture("race.svg", (it) => it.raceFile(session)),
          "Every level’s cost": chained && picture("cost.svg", (it) => it.growthFile(session)),
          "Every level’s cost, as CSV":
            chained && picture("cost.csv", (it) => it.costTable(session)),
        })}
        <p class="aside">
          These are SVG unless they say otherwise. They show the level that the workbench does, as
          it is now: {session.chosen?.title}.
        </p>
      </section>
      <div class="export-status" role="status">
        <p>{status.words || null}</p>
        <ul class="export-instructions">
          {status.instructions.map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      </div>
    </Dialog>
  );
}
