"""Why a machine never halts, in words that a sceptic can check against its trace."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

from ..digits import counted, readable
from ..levels.level import Level
from ..levels.moment import Position
from ..levels.telling import listed
from ..tasks import Task
from ..timeline.timeline import Timeline
from .cycles import Cycle, cycle
from .induction import Induction, induction
from .lines import SCREEN, line
from .writing import Written, abridged, as_text, written


class Proof(NamedTuple):
    """`claim` ends in a colon if it has a `rule`, C(n). `check` is on the two `compared` steps."""

    level: Level[Any]
    found: Cycle | Induction
    claim: str
    rule: Written | None
    check: str
    compared: dict[int, Written]


def proof(timeline: Timeline) -> Task[Proof | None]:
    """None unless the run has been proved endless."""
    if not (rounds := timeline.run.endless):
        return None
    level = timeline.chain.top
    period, *rises = rounds.costs[level.name]
    found: Cycle | Induction
    if any(rises):
        found = yield from induction(timeline, rounds)
        level, steps, exponents = found.level, found.steps.at(found.n), iter(found.exponents)
        rule = written(level, found.shape, lambda _: str(next(exponents)))
        claim, check = _of_induction(found)
    else:
        # The engine's round may begin inside one of the source's steps, or on a tape's left end.
        found = yield from cycle(timeline, rounds.start[level.name] + period, period)
        steps, rule = found.period, None
        claim, check = _of_cycle(found, level)
    compared = {}
    for step in (found.first, found.first + steps):
        moment = yield from timeline.seek(Position(level.name, step))
        compared[step] = written(level, line(level, moment, SCREEN))
    return Proof(level, found, claim, rule, check, compared)


def proof_lines(timeline: Timeline) -> Task[list[str]]:
    """For a terminal."""
    if not (found := (yield from proof(timeline))):
        return []
    places = [str(Position(found.level.name, step)) for step in found.compared]
    return [
        found.claim,
        *([f"  C(n) = {as_text(found.rule)}"] if found.rule else []),
        found.check,
        *(
            f"  {place:<{len(places[-1])}}  {as_text(each)}"
            for place, each in zip(places, found.compared.values(), strict=True)
        ),
    ]


def _of_induction(found: Induction) -> tuple[str, str]:
    n, level = found.n, found.level.name
    return (
        f"At the level {level}, C(n) becomes C(n+1) in {found.steps} steps, for every n from 0 up:",
        f"The run reaches C({abridged(n)}), and so C({abridged(n + 1)}) and each one after it.",
    )


def _of_cycle(found: Cycle, level: Level[Any]) -> tuple[str, str]:
    names = [name for name, tape in level.start.tapes.items() if not tape.length]
    subjects = ["the head"] if len(names) == 1 else [f"the head on {name}" for name in names]
    moves = [
        f"{subject} moves {counted(abs(shift), 'cell')} {'right' if shift > 0 else 'left'}"
        for subject, shift in zip(subjects, found.shifts, strict=True)
        if shift
    ]
    steps = counted(found.period, "step").removeprefix("1 ")
    repeats = f"From step {readable(found.first)} on it repeats every {steps}"
    if not moves:
        return f"{repeats}, with no shift.", "These two configurations are the same."
    shifted = f"{repeats}, in which {listed(moves)}."
    if found.behind is None:
        return shifted, "These two are one period apart."
    return shifted, (
        f"These two have the same state, and the same symbols {listed(list(_seen(found, names)))}. "
        "In between, it reads no others."
    )


def _seen(found: Cycle, names: list[str]) -> Iterator[str]:
    """The cells of each tape that a period can depend on."""
    for name, shift, behind in zip(names, found.shifts, found.behind or (), strict=True):
        on = f"on {name} " * (len(names) > 1)
        back, ahead = ("left", "right") if shift > 0 else ("right", "left")
        start = f"{counted(behind, 'cell')} {back} of the head" if behind else "the head"
        yield f"{on}from {start} {ahead}wards" if shift else f"{on}throughout"
