"""Serving a built site and opening browsers on it, for the page's tests and the benchmark."""

import os
import threading
from contextlib import contextmanager
from pathlib import Path

from web.builder import browsers
from web.builder.server import Handler, Server
from web.builder.tools import ROOT

PUBLISHED = "https://example.org/machine/"
READY = "html[data-state=ready]"
# Chromium spends a second of each new profile on an address bar that nobody sees. Only the last
# list of features counts, so the rest here repeat what Playwright turns off.
FEATURES_OFF = [
    "WebUIOmniboxPopup",
    "WebUIOmniboxAimPopup",
    "AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose",
    "HttpsUpgrades",
    "MediaRouter",
    "NetworkTimeServiceQuerying",
    "OptimizationHints",
    "PaintHolding",
    "ThirdPartyStoragePartitioning",
    "Translate",
]


def built_site():
    folder = Path(os.environ.get("HASENJAEGER_DIST") or ROOT / "dist").resolve()
    if not (folder / "index.html").exists():
        raise FileNotFoundError(f"There is no site in {folder}: run `python build.py` first.")
    return folder


@contextmanager
def hosted(folder, handler=Handler, port=0):
    """Serve a folder on loopback, and give its address."""
    with Server(folder, port, handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield server.url
        finally:
            server.shutdown()


def until(page, condition):
    """Wait for an async function to give true. Playwright takes any promise for that."""
    for _ in range(300):
        if page.evaluate(condition):
            return
        page.wait_for_timeout(100)
    raise TimeoutError(f"This never held: {condition}")


def chromium_options(*flags, executable=None):
    off = f"--disable-features={','.join(FEATURES_OFF)}"
    return {"executable_path": executable or browsers.chromium(), "args": [off, *flags]}


def launch_chromium(playwright, *flags, executable=None):
    return playwright.chromium.launch(**chromium_options(*flags, executable=executable))
