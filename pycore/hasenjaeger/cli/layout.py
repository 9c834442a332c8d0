"""Moments laid out for people to read."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final

from ..formats import FORMATS
from ..frames.listings import counted
from ..frames.result import result
from ..frames.subject import Subject
from ..frames.windows import tapes_of
from ..machines.tape import Tape
from ..stages.chain import Level
from ..timeline.moment import Moment

RESULT_CELLS: Final = 200
TRACE_RADIUS: Final = 8


def _tape(subject: Subject, level: Level, tape: Tape, radius: int) -> str:
    cells = tape.window(radius)
    left, head, right = (
        subject.spell(level, part)
        for part in (cells[:radius], [cells[radius]], cells[radius + 1 :])
    )
    return f"{left}[{head}]{right}"


def _next(subject: Subject, moment: Moment, level: Level) -> str:
    listing = subject.listings[level]
    row = listing.current(moment)
    if row is None:
        return f"{listing.state(moment)}: halted"
    return f"{listing.label(row)}: {listing.text(row)}"


def _verdict(subject: Subject, moment: Moment, reached: bool) -> str:
    steps = counted(moment.steps[subject.chain.levels[0]], "step")
    if moment.halted:
        return f"Halted after {steps}."
    if reason := subject.timeline.never_halts:
        return f"Never halts: {reason}. Shown after {steps}."
    return f"Still running after {steps}." + ("" if reached else " Use --max-steps to go further.")


def summary(subject: Subject, moment: Moment, radius: int, reached: bool) -> Iterator[str]:
    document, found = subject.document, result(subject, moment, RESULT_CELLS)
    yield ", ".join(filter(None, [document.name, f"read as {FORMATS[document.format]}"]))
    yield _verdict(subject, moment, reached)
    verdict = {None: "", True: " (accepted)", False: " (rejected)"}[found.accepted]
    yield f"  state  {found.state}{verdict}"
    yield f"  head   on cell {found.head:,}"
    if found.first is None:
        yield "  tape   blank"
    else:
        yield f"  tape   {found.tape}{'…' * (found.length > RESULT_CELLS)}"
        noun = "one" if subject.symbols(subject.chain.levels[0]) == ["0", "1"] else "symbol"
        marks = "" if found.marks is None else f"{counted(found.marks, noun)} in "
        yield f"         {marks}{counted(found.length, 'cell')} from cell {found.first:,}"
    for level, listing in subject.listings.items():
        yield ""
        heading = f"{level:<12} step {moment.steps[level]:,}"
        if subject.chain.same_as_above(level):
            yield f"{heading}  (the same as above)"
            continue
        yield f"{heading}  ({listing.size})"
        yield f"  next   {_next(subject, moment, level)}"
        for name, tape in tapes_of(moment, level).items():
            yield f"  {name}      {_tape(subject, level, tape, radius)}  cell {tape.head:,}"


def trace_line(subject: Subject, moment: Moment, level: Level) -> str:
    tapes = tapes_of(moment, level).items()
    cells = "  ".join(f"{name} {_tape(subject, level, tape, TRACE_RADIUS)}" for name, tape in tapes)
    return f"{moment.steps[level]:>6}  {cells}  {_next(subject, moment, level)}"
