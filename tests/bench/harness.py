"""What a topic of the benchmark is given, and what it gives back."""

import os
import statistics
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.headless import Core
from tests.hosting import READY


@dataclass
class Row:
    """A line of the table. `holds` is None where there is no target, or the work was skipped."""

    work: str
    figure: str
    baseline: str = ""
    target: str = ""
    holds: bool | None = None


def seconds(value):
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def megabytes(count):
    return f"{count / 1e6:.2f} MB"


def median(measure, runs=5):
    return statistics.median(measure() for _ in range(runs))


@dataclass
class Bench:
    playwright: object
    browser: object
    dist: Path
    site: str

    @property
    def corpus(self):
        """The folder of other people's machines, or None."""
        folder = os.environ.get("HASENJAEGER_CORPUS")
        return Path(folder) if folder else None

    @property
    def baseline(self):
        """A built checkout of an earlier release, or None."""
        folder = os.environ.get("HASENJAEGER_BASELINE")
        return Path(folder) if folder else None

    @contextmanager
    def page(self, fragment=""):
        """The real page in a fresh profile, with Python up and idle."""
        size = {"width": 1366, "height": 768}
        with self.browser.new_context(viewport=size, service_workers="block") as context:
            page = context.new_page()
            page.goto(self.site + fragment)
            page.wait_for_selector(READY, state="attached", timeout=120_000)
            yield page

    @contextmanager
    def core(self):
        """A `Core` in a fresh profile, for timing calls."""
        with self.browser.new_context(service_workers="block") as context:
            yield Core(context.new_page(), self.site).started()
