"""The methods of the Trace tab, and the proof that a run never halts."""

from __future__ import annotations

from itertools import islice
from typing import Final, TypedDict

from ..digits import decimal, integer
from ..levels.moment import Position
from ..levels.names import LevelName
from ..refusal import Refusal
from ..tasks import Task
from ..timeline.position import read_step
from ..traces.lines import SCREEN, TEXT, Line, Width, line
from ..traces.proof import proof
from ..traces.steps import steps_from, up_to_the_halt
from ..traces.writing import TraceFormat, Written, document, written
from .session import Session

MOST_COPIED: Final = 2000


class Compared(TypedDict):
    step: str
    configuration: Written


class NeverHalts(TypedDict):
    """A `claim` about a level, with the configuration C(n) if it is an inductive `rule`.

    `check` says what to see in the two steps that are `compared`.
    """

    level: LevelName
    claim: str
    rule: Written | None
    check: str
    compared: list[Compared]


def trace(session: Session, level: LevelName, first: str, count: int) -> Task[list[Written]]:
    """The configurations from a step on. They are fewer if the run ends."""
    lines = yield from _lines(session, level, integer(first), count, SCREEN)
    return [written(session.compiled.level(level), each) for each in lines]


def trace_text(
    session: Session, level: LevelName, first: str, last: str, format: TraceFormat
) -> Task[str]:
    """The steps are as people type them."""
    start, stop = sorted(map(read_step, (first, last)))
    if stop - start >= MOST_COPIED:
        raise Refusal(f"at most {MOST_COPIED:,} lines can be copied; hasenjaeger trace prints more")
    if not (lines := (yield from _lines(session, level, start, stop - start + 1, TEXT))):
        raise Refusal("the run ends before that step")
    compiled, text = session.compiled, []
    for each in document(compiled.chain, compiled.level(level), lines, format):
        text.append(f"{each}\n")
        yield None
    return "".join(text)


def _lines(session: Session, name: str, first: int, count: int, width: Width) -> Task[list[Line]]:
    level, timeline, lines = session.compiled.level(name), session.compiled.timeline, []
    start = yield from timeline.seek(Position(name, first))
    # Steps after the halt are only for one who has gone there.
    if not session.moment.ended or session.moment.counts[name] <= timeline.explored()[name]:
        count = yield from up_to_the_halt(timeline, Position(name, first), count)
    for moment in islice(steps_from(timeline, level, start), count * (start.counts[name] == first)):
        lines.append(line(level, moment, width))
        yield None
    return lines


def never_halts(session: Session) -> Task[NeverHalts | None]:
    if not (found := (yield from proof(session.compiled.timeline))):
        return None
    return {
        "level": found.level.name,
        "claim": found.claim,
        "rule": found.rule,
        "check": found.check,
        "compared": [
            {"step": decimal(step), "configuration": each} for step, each in found.compared.items()
        ],
    }


METHODS: Final = {"trace": trace, "traceText": trace_text, "proof": never_halts}
