/** Share: the link to this moment, a snippet to embed it, and a file that opens on it. */

import { messageOf } from "../app/python.js";
import { openDialog } from "../parts/dialog.js";
import { button, copy, download, h, setText } from "../parts/dom.js";
import { exact } from "../parts/numbers.js";
import { shareBase, singleFileWith } from "../runtime/edition.js";
import "./share.css";

/** @import { App } from "../app/app.js" */

/** @param {string} address */
function snippet(address) {
  const src = address.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  return `<iframe src="${src}" title="Hasenjaeger’s machine" width="100%" height="700"></iframe>`;
}

/** @param {App} app */
export async function showShare(app) {
  const status = h("p", { role: "status" }, "Making the link…");
  const body = h("div", { class: "share" });
  openDialog("Share this moment", status, body);

  /**
   * @param {string} label
   * @param {string} value
   * @param {string} action
   */
  function field(label, value, action) {
    const box = h("input", { type: "text", readonly: true, onfocus: () => box.select() });
    box.value = value;
    const copier = button(action, async () => {
      const copied = await copy(value);
      if (!copied) box.focus();
      setText(
        status,
        copied ? "Copied." : "The browser would not copy it. It is selected for you.",
      );
    });
    return h("div", { class: "share-field" }, h("label", { class: "field" }, label, box), copier);
  }

  /**
   * @param {string} fragment
   * @param {boolean} best the file is the better way to share
   */
  function fileOffer(fragment, best) {
    const save = () =>
      singleFileWith(fragment).then(
        (file) => download(file, "hasenjaeger-shared.html"),
        (error) => setText(status, messageOf(error)),
      );
    const about = "The whole exhibit in one file. It opens on this moment, with no network.";
    return h(
      "div",
      { class: "share-field" },
      h("p", { class: "aside" }, about),
      button("Save as a file", save, { class: best && "primary" }),
    );
  }

  try {
    app.active?.pause();
    await app.active?.settled();
    const { fragment, long } = await app.address.link();
    const embed = await app.address.link({ embed: true });
    const base = shareBase();
    const unread =
      app.active === app.workbench && app.workbench.state.work !== app.source.state.work;
    const warnings = [
      unread && "The editor’s text has not been read, so this is the last machine that could be.",
      long &&
        `This link has ${exact(fragment.length)} characters, which is too long for mail and chat: they may cut it off. Send the file instead.`,
    ];
    body.append(...warnings.flatMap((text) => (text ? h("p", { class: "warning" }, text) : [])));
    if (base === null) {
      body.append(
        fileOffer(fragment, true),
        field("Or a code, to paste into any copy of this page", fragment, "Copy code"),
      );
      return setText(status, "This copy runs from a disk, so it has no address to send.");
    }
    body.append(
      field("Link", base + fragment, "Copy link"),
      field("To embed in a web page", snippet(base + embed.fragment), "Copy snippet"),
      fileOffer(fragment, long),
    );
    const copied = await copy(base + fragment);
    setText(
      status,
      `${copied ? "The link is copied." : "Copy the link below."} It opens on this very step.`,
    );
  } catch (error) {
    setText(status, `The link could not be made: ${messageOf(error)}`);
  }
}
