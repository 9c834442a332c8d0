"""Runs the named topics, or all of them, and prints a Markdown table."""

import importlib
import os
import pkgutil
import platform
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.bench.harness import Bench
from tests.hosting import built_site, hosted, launch_chromium

VERDICTS = {True: "yes", False: "**no**", None: ""}


def topics():
    names = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)])]
    modules = {
        name: importlib.import_module(f"tests.bench.{name}") for name in names if name != "__main__"
    }
    return {name: module for name, module in modules.items() if hasattr(module, "measure")}


def line(*cells):
    print("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |", flush=True)


def main(names):
    known = topics()
    if unknown := [name for name in names if name not in known]:
        sys.exit(f"No such topic: {', '.join(unknown)}. There are: {', '.join(known)}.")
    dist, missed = built_site(), 0
    with (
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
        hosted(dist) as site,
    ):
        machine = f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}"
        print(f"Chromium {browser.version}, CPython {platform.python_version()}, {machine}\n")
        line("Work", "Figure", "Baseline", "Target", "Holds")
        line(*["---"] * 5)
        for name in names or known:
            for row in known[name].measure(Bench(playwright, browser, dist, site)):
                line(row.work, row.figure, row.baseline, row.target, VERDICTS[row.holds])
                missed += row.holds is False
    if missed:
        sys.exit(f"Targets missed: {missed}")


if __name__ == "__main__":
    main(sys.argv[1:])
