"""What a table and a diagram say alike."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from ...machines.ends import ONE_WAY, ONE_WAY_HALT
from ...machines.program import Program
from ...machines.turing import MOVE_NAMES
from ..shared import tex
from ..shared.chart import Chart
from ..shared.diagnostics import quote

_ENDS = {
    ONE_WAY: "The tape has a left end, where a move left leaves the head in place.",
    ONE_WAY_HALT: "The tape has a left end, and a move left from it halts without accepting.",
}


def heading(program: Program, chart: Chart, notes: Iterable[str]) -> Iterator[str]:
    """What the figure does not show, for its caption, and what its names need."""
    start, blank = quote(chart.states[chart.start]), quote(chart.symbols[0])
    facts = f"It starts in {start}, and the blank is {blank}.", _ENDS.get(program.ends, "")
    yield from tex.comments([*notes, *facts])
    yield from tex.preamble([*chart.states, *chart.symbols])


def cells(chart: Chart, symbols: Iterable[int | None], otherwise: str) -> str:
    """A symbol for each tape, or a word where the rule names none."""
    word = rf"\mathit{{{otherwise}}}"
    return r"\;".join(word if n is None else tex.symbol(chart.symbols[n]) for n in symbols)


def moves(directions: Iterable[int]) -> str:
    return r"\;".join(MOVE_NAMES[move] for move in directions)
