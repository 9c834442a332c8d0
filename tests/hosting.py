"""Serving a built site and opening browsers on it, for the page's tests and the benchmark."""

import os
import threading
from contextlib import contextmanager
from pathlib import Path

from web.builder import browsers
from web.builder.server import Handler, Server
from web.builder.tools import ROOT

READY = "html[data-state=ready]"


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


def launch_chromium(playwright):
    return playwright.chromium.launch(executable_path=browsers.chromium())
