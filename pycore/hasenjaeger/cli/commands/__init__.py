"""One module a command."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Final, Protocol

from . import compile, examples, link, mark, restrictions, run, save, test, trace


class Command(Protocol):
    PURPOSE: str

    def add_flags(self, parser: ArgumentParser) -> None: ...

    def main(self, args: Namespace) -> int:
        """Returns the exit status."""


COMMANDS: Final[dict[str, Command]] = {
    "run": run,
    "trace": trace,
    "compile": compile,
    "link": link,
    "save": save,
    "restrictions": restrictions,
    "test": test,
    "mark": mark,
    "examples": examples,
}
