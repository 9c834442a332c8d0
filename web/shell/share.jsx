/** Share: the link to this moment, a snippet to embed it, and a file that opens on it. */

import { useId, useState } from "preact/hooks";
import { app } from "../app/app.js";
import { messageOf } from "../app/python.js";
import { isRefused } from "../app/session.js";
import { Dialog } from "../parts/dialog.jsx";
import { copy, download } from "../parts/dom.js";
import { Button, PlainInput } from "../parts/elements.jsx";
import { useAnswer } from "../parts/hooks.js";
import { exact } from "../parts/numbers.js";
import { shareBase, singleFileWith } from "../runtime/edition.js";
import "./share.css";

/** @param {string} address */
function snippet(address) {
  const src = address.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  return `<iframe src="${src}" title="Hasenjaeger’s machine" width="100%" height="700"></iframe>`;
}

async function makeLinks() {
  const { active } = app;
  active?.pause();
  await active?.settled();
  // The branch is written out, so that whoever opens the link need not search for it.
  const choices = active && !isRefused(active.state) && active.state.machine?.settings?.choices;
  const branch = choices ? { choices } : {};
  const [link, embed] = [await app.link(branch), await app.link({ ...branch, embed: true })];
  const base = shareBase();
  const copied = base !== null && (await copy(base + link.fragment));
  const status =
    base === null
      ? "This copy runs from a disk, so it has no address to send."
      : `${copied ? "The link is copied." : "Copy the link below."} It opens on this very step.`;
  return { ...link, embed: embed.fragment, base, status };
}

/** @param {{label: string, value: string, action: string, say: (words: string) => void}} props */
function Field({ label, value, action, say }) {
  const id = useId();
  async function onClick() {
    const copied = await copy(value);
    if (!copied) document.getElementById(id)?.focus();
    say(copied ? "Copied." : "The browser would not copy it. It is selected for you.");
  }
  return (
    <div class="share-field">
      <label class="field">
        {label}
        <PlainInput id={id} readOnly value={value} onFocus={(it) => it.currentTarget.select()} />
      </label>
      <Button onClick={onClick}>{action}</Button>
    </div>
  );
}

/** @param {{onClose: () => void}} props */
export function Share({ onClose }) {
  const { answer, error } = useAnswer(makeLinks, []);
  const [said, say] = useState("");
  const { base, fragment = "", long, embed } = answer ?? {};
  const save = () =>
    singleFileWith(fragment).then(
      (file) => download(file, "hasenjaeger-shared.html"),
      (failure) => say(messageOf(failure)),
    );
  const status = error ? `The link could not be made: ${error}` : answer?.status;
  const fields = base
    ? [
        ["Link", base + fragment, "Copy link"],
        ["To embed in a web page", snippet(base + embed), "Copy snippet"],
      ]
    : [["A code, to paste into any copy of this page", fragment, "Copy code"]];
  return (
    <Dialog title="Share this moment" onClose={onClose}>
      <p role="status">{said || status || "Making the link…"}</p>
      {answer && (
        <div class="share">
          {app.active && isRefused(app.active.state) && (
            <p class="warning">The link holds the text as it is now, with its mistake.</p>
          )}
          {long && (
            <p class="warning">
              This link has {exact(fragment.length)} characters, which is too long for mail and
              chat: they may cut it off. Send the file instead.
            </p>
          )}
          {fields.map(([label, value, action]) => (
            <Field key={label} {...{ label, value, action, say }} />
          ))}
          <div class="share-field">
            <p class="aside">
              The whole exhibit in one file. It opens on this moment, with no network.
            </p>
            <Button class={long || !base ? "primary" : undefined} onClick={save}>
              Save as a file
            </Button>
          </div>
        </div>
      )}
    </Dialog>
  );
}
