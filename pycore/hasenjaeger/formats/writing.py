"""Writing a machine as text. Each writer is a module of this package, and a line here."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module
from types import ModuleType
from typing import Final, NamedTuple

from ..machines.ends import TWO_WAY
from ..machines.multitape import MOST_TAPES, Table
from ..machines.nondeterministic import NondeterministicMachine
from ..machines.program import Program
from ..machines.three_tape import Device
from ..machines.turing import TuringMachine
from ..machines.wang import WangProgram
from .shared.diagnostics import quote
from .shared.document import Document
from .shared.places import Places
from .shared.unread import read_by


class Export(NamedTuple):
    """A format that is written, and what it can hold.

    Its module has `lines(program, name, comment)`, with a fourth parameter if it has `places`.
    It has `obstacle(program)` if it is `particular`, and may have `instructions(program)`.
    """

    title: str
    module: str
    extension: str = "txt"
    #: Phones add the extension of a type that they know, so it must be this one's or none.
    media_type: str = "text/plain"
    #: The kind of machine, unless that is a Turing machine.
    kind: type | None = None
    tapes: int = 1
    states: int | None = None
    choices: bool = False
    left_end: bool = False
    places: bool = False
    #: Whether it shows which states accept, even where that was guessed.
    verdicts: bool = False
    #: Whether there is more that it cannot hold. Only then is its module imported to ask.
    particular: bool = False


_TEX: Final = ("tex", "application/x-tex")
#: The formats that books use hold any Turing machine.
_IN_PRINT: Final = partial(Export, tapes=MOST_TAPES, choices=True, left_end=True, verdicts=True)
EXPORTS: Final = {
    "quintuples": Export(
        "quintuples", "own.quintuples_writer", tapes=MOST_TAPES, choices=True, left_end=True
    ),
    "wang": Export("a Wang program", "own.wang", kind=WangProgram),
    "three-tape": Export("a three-tape machine", "own.three_tape", kind=Device),
    "morphett": Export("Morphett", "tools.morphett_writer", particular=True),
    "turingmachine-io": Export(
        "turingmachine.io", "tools.turingmachine_io_writer", "yaml", "application/yaml", places=True
    ),
    "standard": Export("standard text", "tools.standard", particular=True),
    "jflap": Export(
        *("JFLAP", "tools.jflap_writer", "jff", "application/octet-stream"),
        tapes=5,
        states=50_000,
        choices=True,
        places=True,
        verdicts=True,
    ),
    "textbook": _IN_PRINT("δ lines", "textbook.writer", states=100_000, particular=True),
    "latex": _IN_PRINT("a LaTeX table", "typeset.latex", *_TEX, states=10_000),
    "tikz": _IN_PRINT("a TikZ diagram", "typeset.tikz", *_TEX, states=200, places=True),
}
WRITABLE: Final = tuple(EXPORTS)
#: Those for Turing machines.
TURING: Final = tuple(format for format, export in EXPORTS.items() if not export.kind)
_KINDS: Final = {WangProgram: "a Wang program", Device: "a three-tape machine"}


def _writer(format: str) -> ModuleType:
    return import_module(f".{EXPORTS[format].module}", __package__)


def obstacle(program: Program, format: str) -> str | None:
    """Why the format cannot hold this program with its input, if it cannot."""
    if format not in EXPORTS:
        return f"the format {quote(format)} cannot be written"
    cause = _cause(program, EXPORTS[format])
    if not cause and EXPORTS[format].particular:
        cause = _writer(format).obstacle(program)
    return cause and f"this machine does not fit the format {format}: {cause}"


def _cause(program: Program, export: Export) -> str | None:
    machine = program.machine
    if not isinstance(machine, TuringMachine | Table):
        return None if export.kind is type(machine) else f"it is {_KINDS[type(machine)]}"
    if export.kind:
        return f"it is a Turing machine, not {export.title}"
    if isinstance(machine, NondeterministicMachine) and not export.choices:
        return "it is nondeterministic"
    if program.ends != TWO_WAY and not export.left_end:
        return f"its tape is {program.ends}, and that format's is two-way"
    if isinstance(machine, Table) and machine.tapes > export.tapes:
        return f"it has {machine.tapes} tapes, and that format holds {export.tapes}"
    if export.states and len(machine.states) > export.states:
        return f"it has {len(machine.states):,} states, past the limit of {export.states:,}"
    return None


def fits(program: Program, format: str) -> bool:
    return obstacle(program, format) is None


def subject(document: Document, format: str) -> Program:
    """What to write of a document's own machine."""
    if format not in EXPORTS or not EXPORTS[format].verdicts:
        return document.program
    program, machine = document.judged, document.judged.machine
    if not (document.guessed and isinstance(machine, TuringMachine) and machine.accepting):
        return program
    # A state called accept may only write the answer. It is not marked if it can never halt.
    halting = (n for n in machine.accepting if len(read_by(machine, n)) < len(machine.symbols))
    return replace(program, machine=replace(machine, accepting=frozenset(halting)))


def lines(
    program: Program,
    format: str,
    *,
    name: str = "",
    comment: str = "",
    places: Places | None = None,
) -> Iterator[str]:
    """The text in pieces, made as they are asked for. Raises ValueError unless it `fits`."""
    if cause := obstacle(program, format):
        raise ValueError(cause)
    more = [places or {}] if EXPORTS[format].places else []
    pieces: Iterator[str] = _writer(format).lines(program, name, comment, *more)
    return pieces


def instructions(program: Program, format: str) -> list[str]:
    """What to do with the written text in the other tool, to get the same run. Often nothing."""
    writer = _writer(format)
    return writer.instructions(program) if hasattr(writer, "instructions") else []


def write(
    program: Program,
    format: str,
    *,
    name: str = "",
    comment: str = "",
    places: Places | None = None,
) -> str:
    return "".join(lines(program, format, name=name, comment=comment, places=places))


def size(program: Program, format: str, *, name: str = "", comment: str = "") -> int:
    """The text's exact size in bytes of UTF-8, found without holding it."""
    return sum(map(len, map(str.encode, lines(program, format, name=name, comment=comment))))
