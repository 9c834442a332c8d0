"""The source's state and tape at a moment, in the user's own names."""

from __future__ import annotations

from typing import Final, NamedTuple

from ..machines.turing import TuringMachine
from ..timeline.lanes import largest
from ..timeline.moment import Moment
from .subject import Subject
from .windows import tapes_of

MOST_COUNTED: Final = 50_000


class Result(NamedTuple):
    """`tape` is the start of the `length` cells from `first` to the last that is not blank."""

    state: str
    accepted: bool | None
    tape: str
    length: int
    #: The cells that are not blank, unless there are too many blocks of bits to count.
    marks: int | None
    first: int | None
    head: int


def result(subject: Subject, moment: Moment, most_cells: int) -> Result:
    level, machine = subject.chain.levels[0], subject.chain.program.machine
    tape, live = tapes_of(moment, level)["W"], moment.source_live
    width = subject.chain.blocks.width if subject.chain.blocks else 1
    marks, cells = live.marks(live.end), live.end - live.first
    first, length = None, 0
    if marks:
        blanks = largest(lambda count: not live.marks(live.first + count), cells)
        last = largest(lambda count: live.marks(live.first + count) < marks, cells)
        first = (live.first + blanks) // width
        length = (live.first + last) // width + 1 - first
    symbols = tape.read(first or 0, min(length, max(most_cells, MOST_COUNTED)))
    accepted = None
    if isinstance(machine, TuringMachine) and machine.accepting is not None and moment.halted:
        accepted = moment.upper["source"].state in machine.accepting
    return Result(
        subject.listings[level].state(moment),
        accepted,
        subject.spell(level, symbols[:most_cells]),
        length,
        marks if width == 1 else length - symbols.count(0) if length == len(symbols) else None,
        first,
        tape.head,
    )
