"""How soon the page draws and works, beside unmodified Pyodide loading bare.

Both are served alike, in profiles on disk, and timed from the start of navigation. For later
visits both come from the same service worker's cache. Their runs alternate.
"""

import json
import shutil
import statistics
import tempfile
from pathlib import Path

from tests.bench.harness import Row, megabytes, seconds
from tests.hosting import chromium_options, hosted
from web.builder.server import Handler
from web.builder.site import SERVICE_WORKER
from web.builder.wheels import PYODIDE

RUNS = 7
PYODIDE_FILES = [
    "pyodide.mjs",
    "pyodide.asm.mjs",
    "pyodide.asm.wasm",
    "python_stdlib.zip",
    "pyodide-lock.json",
]
BARE_PAGE = """<!doctype html><title>bare</title><link rel="icon" href="data:,"><script>
new Worker("bare.js", {type: "module"}).onmessage = () => {
    document.documentElement.dataset.state = "ready";
    navigator.serviceWorker.register("service-worker.js");
};
</script></html>"""
BARE_WORKER = 'import {loadPyodide} from "./pyodide.mjs"; await loadPyodide(); postMessage("up");'

# "Drawn" is the end of the first frame that shows a tape and the lit rule.
STOPWATCH = """window.times = {};
new MutationObserver(() => {
    const has = (selector) => document.querySelector(selector);
    if (!("drawn" in times) && has("[data-tape][data-head]") && has("[data-rule][aria-current]")) {
        times.drawn = null;
        requestAnimationFrame(() => setTimeout(() => { times.drawn = performance.now() / 1000; }));
    }
    if (has("html[data-state=ready]")) times.ready ??= performance.now() / 1000;
}).observe(document, {subtree: true, childList: true, attributes: true});"""
WHEN_READY = """() => new Promise((resolve) => {
    const look = () => (times.ready ? resolve(times) : setTimeout(look, 100));
    look();
})"""
STORED = "() => navigator.serviceWorker.controller?.state === 'activated'"


def write_bare_site(dist, folder):
    for name in PYODIDE_FILES:
        shutil.copy(PYODIDE / name, folder)
    (folder / "index.html").write_text(BARE_PAGE)
    (folder / "bare.js").write_text(BARE_WORKER)
    listing = {"build": "bare", "files": {path.name: "" for path in folder.iterdir()}}
    script = (dist / SERVICE_WORKER).read_text().partition("\n")[2]
    (folder / SERVICE_WORKER).write_text(f"const SITE = {json.dumps(listing)};\n{script}")


def visits(playwright, url):
    """The times of a first visit and of a later one, in a new profile."""
    with (
        tempfile.TemporaryDirectory() as profile,
        playwright.chromium.launch_persistent_context(
            profile, viewport={"width": 1366, "height": 768}, **chromium_options()
        ) as context,
    ):
        context.add_init_script(STOPWATCH)
        times = []
        for _ in range(2):
            page = context.new_page()
            page.wait_for_timeout(1500)  # The browser has work of its own at first.
            page.goto(url, wait_until="commit")
            times.append(page.evaluate(WHEN_READY))
            page.wait_for_function(STORED, polling=100)
            page.close()
        return times


def bytes_sent(bench, folder):
    """What the server sends to a first visit, with no storing for later, by the time it is idle."""
    sent = []

    class Counting(Handler):
        def send_header(self, keyword, value):
            if keyword == "Content-Length":
                sent.append(int(value))
            super().send_header(keyword, value)

    with (
        hosted(folder, Counting) as url,
        bench.browser.new_context(service_workers="block") as context,
    ):
        context.add_init_script(STOPWATCH)
        page = context.new_page()
        page.goto(url)
        page.evaluate(WHEN_READY)
        return sum(sent)


def ratio_row(work, ours, bare, limit):
    figure = f"{seconds(ours)}, {ours / bare:.2f} of the baseline"
    return Row(
        work, figure, f"bare Pyodide: {seconds(bare)}", f"{limit} of it", ours <= limit * bare
    )


def measure(bench):
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        write_bare_site(bench.dist, folder)
        size, bare_size = bytes_sent(bench, bench.dist), bytes_sent(bench, folder)
        with hosted(folder) as bare_site:
            runs = [
                [visits(bench.playwright, url) for url in (bench.site, bare_site)]
                for _ in range(RUNS)
            ]

    def middle(site, visit, moment):
        return statistics.median(run[site][visit][moment] for run in runs)

    drawn, bare_first = middle(0, 0, "drawn"), middle(1, 0, "ready")
    yield Row(
        "The opening machine drawn",
        seconds(drawn),
        f"bare Pyodide: {seconds(bare_first)}",
        "300 ms",
        drawn <= 0.3,
    )
    yield ratio_row("First visit, until Step works", middle(0, 0, "ready"), bare_first, 0.7)
    yield ratio_row("A later visit", middle(0, 1, "ready"), middle(1, 1, "ready"), 0.4)
    yield Row(
        "Downloaded before Step works, with gzip",
        megabytes(size),
        f"bare Pyodide: {megabytes(bare_size)}",
        "6.5 MB",
        size <= 6.5e6,
    )
