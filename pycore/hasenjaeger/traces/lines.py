"""A configuration as `u q v`: the cells left of the head, the state, and the rest."""

from __future__ import annotations

from typing import Any, Final, NamedTuple

from ..levels.level import Level
from ..levels.moment import Moment
from ..levels.telling import visible
from ..machines.runs import Run, Runs, as_cells, runs_of
from ..machines.tape import Tape
from .powers import powers

#: Of a tape that is not held as runs, such as P, so many cells are shown on each side of the head.
RADIUS: Final = 12


class Width(NamedTuple):
    """A line of more than `plain` symbols has powers. A side is cut after about `side` symbols."""

    plain: int
    side: int


TEXT: Final = Width(200, 5000)
SCREEN: Final = Width(40, 120)


class Side(NamedTuple):
    """From left to right. It is `cut` if it has more cells, further from the head."""

    runs: list[Run]
    cut: bool = False


class Track(NamedTuple):
    """One tape, without the blanks outside its marks and its head."""

    left: Side
    head: str
    right: Side


class Line(NamedTuple):
    state: str
    tracks: list[Track]


def line(level: Level[Any], moment: Moment, width: Width) -> Line:
    tapes = list(moment.tapes(level.name).values())
    marks = [_marks(tape) for tape in tapes]
    spans = [_span(*each) for each in zip(tapes, marks, strict=True)]
    plain = sum(end - first for first, end in spans) <= width.plain
    tracks = [
        _written_out(tape, *span, cut=not runs and span[1] - span[0] != tape.length)
        if plain or not runs
        else _in_powers(runs, tape.head, *span, width.side)
        for tape, runs, span in zip(tapes, marks, spans, strict=True)
    ]
    return Line(visible(level.state(moment)), tracks)


def _marks(tape: Tape) -> Runs | None:
    return runs_of(tape).trimmed() if isinstance(tape.cells, Runs) else None


def _span(tape: Tape, marks: Runs | None) -> tuple[int, int]:
    """The first cell to show, and the one after the last."""
    head = tape.head
    if marks:
        return (
            (min(marks.first, head), max(marks.end, head + 1)) if marks.runs else (head, head + 1)
        )
    if tape.length and tape.length <= 2 * RADIUS + 1:
        return 0, tape.length
    return head - RADIUS, head + RADIUS + 1


def _written_out(tape: Tape, first: int, end: int, cut: bool) -> Track:
    cells, head = as_cells(tape.read(first, end - first)), tape.head - first
    left, right = ([(side, 1)] * bool(side) for side in (cells[:head], cells[head + 1 :]))
    return Track(Side(left, cut), cells[head], Side(right, cut))


def _in_powers(runs: Runs, head: int, first: int, end: int, most: int) -> Track:
    """Both sides are taken from the head outwards."""
    left, cut = powers(_reversed(list(runs.cut(first, head))), most)
    right = Side(*powers(runs.cut(head + 1, end), most))
    return Track(Side(_reversed(left), cut), chr(runs.symbol(head)), right)


def _reversed(runs: list[Run]) -> list[Run]:
    return [(cells[::-1], times) for cells, times in reversed(runs)]
