"""Moments laid out for people to read."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, Final

from ..digits import counted, readable
from ..formats import FORMATS
from ..frames.compiled import Compiled
from ..frames.result import Contents, Result
from ..levels.level import Level
from ..levels.moment import Moment
from ..machines.tape import Tape
from ..tasks import finish

RESULT_CELLS: Final = 200
FURTHER: Final = " Use --max-steps to go further, such as --max-steps 1e39999."


def window(level: Level[Any], tape: Tape, radius: int) -> str:
    cells = tape.window(radius)
    left, head, right = map(
        level.telling.spell, (cells[:radius], [cells[radius]], cells[radius + 1 :])
    )
    return f"{left}[{head}]{right}"


def next_rule(level: Level[Any], moment: Moment) -> str:
    row = level.current(moment)
    if row is None:
        return f"{level.state(moment)}: halted"
    return f"{level.telling.label(row)}: {level.telling.text(row)}"


def _verdict(compiled: Compiled, moment: Moment, reached: bool) -> str:
    steps = counted(moment.counts[compiled.chain.top.name], "step")
    # Of a machine that guesses, the run shown is only one branch.
    opening = "This branch: " if compiled.branch else ""
    return opening + _ending(compiled, moment, reached, steps)


def _ending(compiled: Compiled, moment: Moment, reached: bool, steps: str) -> str:
    if moment.halted:
        return f"Halted after {steps}."
    if reason := compiled.timeline.never_halts:
        return f"Never halts: {reason}. Shown after {steps}."
    if not reached and (reason := compiled.timeline.stopped):
        return f"Still running after {steps}. It cannot be followed further: {reason}."
    return f"Still running after {steps}." + ("" if reached else FURTHER)


def _contents(name: str, tape: Contents) -> Iterator[str]:
    yield f"  head   on cell {readable(tape.head)}"
    if tape.first is None:
        yield f"  {name:<6} blank"
        return
    text = tape.text(RESULT_CELLS)
    if tape.length > RESULT_CELLS:
        # Runs that are cut short say less than the cells, unless they are long ones.
        runs = tape.as_runs()
        text = f"{text}…" if runs.endswith("…") and tape.length < RESULT_CELLS**2 else runs
    yield f"  {name:<6} {text}"
    marks = counted(
        tape.cells.marks(), "one" if list(tape.level.symbols) == ["0", "1"] else "symbol"
    )
    yield f"         {marks} in {counted(tape.length, 'cell')} from cell {readable(tape.first)}"


def summary(compiled: Compiled, moment: Moment, radius: int, reached: bool) -> Iterator[str]:
    document, result = compiled.document, Result(compiled.chain.top, moment)
    yield ", ".join(filter(None, [document.name, f"read as {FORMATS[document.format]}"]))
    if branch := compiled.branch:
        yield branch["says"]
    yield _verdict(compiled, moment, reached)
    if compiled.timeline.never_halts and not moment.halted:
        from ..traces.proof import proof_lines

        yield from (f"  {line}" for line in finish(proof_lines(compiled.timeline)))
    verdict = {None: "", True: " (accepted)", False: " (rejected)"}[result.accepted]
    yield f"  state  {result.state}{verdict}"
    for letter, contents in result.tapes.items():
        yield from _contents(letter if len(result.tapes) > 1 else "tape", contents)
    for name, level in compiled.chain.levels.items():
        yield ""
        heading = f"{name:<12} step {readable(moment.counts[name])}"
        if level.same:
            yield f"{heading}  (the same as above)"
            continue
        yield f"{heading}  ({level.telling.size})"
        yield f"  next   {next_rule(level, moment)}"
        for letter, tape in moment.tapes(name).items():
            yield f"  {letter:<6} {window(level, tape, radius)}  cell {readable(tape.head)}"
