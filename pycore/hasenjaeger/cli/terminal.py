"""Writing for people. Users' text never reaches a terminal as control characters."""

from __future__ import annotations

import sys
from collections.abc import Callable
from time import monotonic
from typing import TypeVar

from ..formats import Diagnostic
from ..formats.shared.diagnostics import printable
from ..tasks import Task

T = TypeVar("T")


def say(line: str = "") -> None:
    print(printable(line))


def complain(line: str) -> None:
    print(printable(line), file=sys.stderr)


def complain_at(name: str, diagnostic: Diagnostic) -> None:
    where = name if diagnostic.field == "text" else f"--{diagnostic.field}"
    kind = {"error": "", "warning": "warning: ", "info": "note: "}[diagnostic.severity]
    offer = f" (try --format {diagnostic.offer})" if diagnostic.offer else ""
    line, column, *_ = diagnostic.span
    complain(f"{where}:{line}:{column}: {kind}{diagnostic.message}{offer}")


def with_progress(work: Task[T], progress: Callable[[], str]) -> T:
    """Do some work. If it takes a while, a terminal gets a line on how far it is."""
    due, shown = monotonic() + 0.3, False
    try:
        while True:
            next(work)
            if monotonic() > due and sys.stderr.isatty():
                print(f"\r{progress()}\x1b[K", end="", file=sys.stderr, flush=True)
                due, shown = monotonic() + 0.1, True
    except StopIteration as stop:
        result: T = stop.value
        return result
    finally:
        if shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)


def write_out(text: str) -> None:
    """A whole text: exactly, unless it goes to a terminal."""
    if sys.stdout.isatty():
        for line in text.removesuffix("\n").split("\n"):
            say(line)
    else:
        sys.stdout.write(text)
