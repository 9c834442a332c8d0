"""One module a command."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from importlib import import_module
from typing import Final, Protocol, cast

NAMES: Final = (
    "run",
    "trace",
    "compile",
    "link",
    "save",
    "restrictions",
    "test",
    "mark",
    "examples",
)


class Command(Protocol):
    PURPOSE: str

    def add_flags(self, parser: ArgumentParser) -> None: ...

    def main(self, args: Namespace) -> int:
        """Returns the exit status."""


def command(name: str) -> Command:
    """Imported when needed, since importing them all takes longer than a short run."""
    return cast(Command, import_module(f".{name}", __package__))
