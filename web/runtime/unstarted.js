/** Inlined in the page, to say why the main script did not start: then nothing else can. */

const home = location.href.replace(/[?#].*/s, "");

/** @param {string} url */
const ask = (url) => fetch(url, { cache: "no-store" }).catch(() => null);

/**
 * A host may serve /machine/index.html at /machine, where relative addresses miss the folder.
 * @param {string} script
 * @returns {Promise<string|null>} the folder's address, if the script is there
 */
async function missedFolder(script) {
  if (/(\/|\.html)$/.test(home)) return null;
  const response = await ask(`${home}/${script}`);
  return response?.ok ? `${home}/` : null;
}

/** @param {string} script its address, relative to the page */
async function reason(script) {
  if (location.protocol === "file:") {
    return "This page needs a web server. From a disk, open hasenjaeger-offline.html.";
  }
  if (origin === "null") {
    return "This page cannot run in this frame: its sandbox needs allow-same-origin.";
  }
  const folder = await missedFolder(script);
  if (folder) {
    if ((await ask(folder))?.url !== folder) {
      return `This page must be served at ${folder}, and the server takes the last slash away.`;
    }
    location.replace(folder + location.search + location.hash);
    return null;
  }
  const response = await ask(script);
  const type = response?.headers.get("Content-Type") ?? "a file of no type";
  const failed = "This page’s script could not be loaded";
  if (!response) return `${failed}: the server could not be reached.`;
  if (!response.ok) return `${failed}: the server answered ${response.status}.`;
  if (/(java|ecma)script/i.test(type)) return `${failed}: part of it did not arrive.`;
  return `${failed}: the server sends it as ${type}, and must send text/javascript.`;
}

/** @param {string} message */
function tell(message) {
  if (document.documentElement.dataset.state === "error") return;
  const notice = Object.assign(document.createElement("p"), { className: "notice problem" });
  const reload = Object.assign(document.createElement("button"), { textContent: "Reload" });
  reload.onclick = () => location.reload();
  notice.setAttribute("role", "alert");
  notice.append(message, " ", location.protocol === "file:" ? "" : reload);
  document.body.prepend(notice);
  document.documentElement.dataset.state = "error";
}

// An error before the first view is drawn is the main script's, most likely in an old browser.
addEventListener("error", ({ message }) => {
  if (document.getElementById("view")?.childElementCount === 0) {
    tell(`This page could not start, perhaps because the browser is too old: ${message}`);
  }
});

addEventListener("DOMContentLoaded", async () => {
  if ("importLate" in self) return; // The main script has set it, in late-scripts.js.
  const script = document.querySelector("script[src]")?.getAttribute("src");
  const message = script ? await reason(script) : "This file is cut short. Download it again.";
  if (message) tell(message);
});
