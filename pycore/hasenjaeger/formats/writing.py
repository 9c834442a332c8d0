"""Writing a machine as text. Each writer is a module of this package, and a line here."""

from __future__ import annotations

from collections.abc import Iterator
from importlib import import_module
from typing import Final, Protocol, cast

from ..machines.program import Program
from .registry import FORMATS
from .shared.diagnostics import quote

_WRITERS: Final = {
    "quintuples": "own.quintuples",
    "wang": "own.wang",
    "three-tape": "own.three_tape",
    "morphett": "tools.morphett",
    "turingmachine-io": "tools.turingmachine_io",
    "standard": "tools.standard",
}
WRITABLE: Final = tuple(_WRITERS)


class Writer(Protocol):
    """A writer's module. It needs only `fits` and `lines`."""

    def fits(self, program: Program) -> bool: ...

    def lines(self, program: Program, name: str, comment: str) -> Iterator[str]: ...

    def instructions(self, program: Program) -> list[str]:
        """What its user must do with a written text in the format's own tool."""


def _writer(format: str) -> Writer:
    return cast(Writer, import_module(f".{_WRITERS[format]}", __package__))


def fits(program: Program, format: str) -> bool:
    """Whether the format can hold this program, with its input."""
    return format in WRITABLE and _writer(format).fits(program)


def lines(program: Program, format: str, *, name: str = "", comment: str = "") -> Iterator[str]:
    """The text in pieces, made as they are asked for. Raises ValueError unless it `fits`."""
    if not fits(program, format):
        raise ValueError(f"this machine cannot be written as {FORMATS.get(format, quote(format))}")
    return _writer(format).lines(program, name, comment)


def instructions(program: Program, format: str) -> list[str]:
    """What to do with the written text in the other tool, to get the same run. Often nothing."""
    writer = _writer(format)
    return writer.instructions(program) if hasattr(writer, "instructions") else []


def write(program: Program, format: str, *, name: str = "", comment: str = "") -> str:
    return "".join(lines(program, format, name=name, comment=comment))


def size(program: Program, format: str, *, name: str = "", comment: str = "") -> int:
    """The text's exact size in bytes of UTF-8, found without holding it."""
    return sum(map(len, map(str.encode, lines(program, format, name=name, comment=comment))))
