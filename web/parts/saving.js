/** Save: the whole work as one file, at once. */

import { app } from "../app/app.js";
import { download } from "./dom.js";

export function save() {
  const session = app.active ?? app.workbench;
  const { work, machine } = session.state;
  const record = app.record(session);
  const title =
    (session === app.workbench && app.state.title) ||
    (work?.text === record.text && machine?.name) ||
    "";
  return app.during(
    app
      .call("saveFile", { work: record, title })
      .then(({ text, filename }) => download(text, filename)),
  );
}
