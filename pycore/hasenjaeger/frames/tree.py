"""A nondeterministic machine's tree of branches round one moment, pruned to fit a page."""

from __future__ import annotations

from collections import deque
from typing import Final, Literal, NamedTuple, TypedDict

from ..digits import decimal
from ..levels.moment import Moment, Position
from ..levels.multitape import NondeterministicLevel
from ..machines.multitape import fire
from ..machines.nondeterministic import Configuration
from ..machines.tape import Tape
from ..refusal import Refusal
from ..stages.chain import top_alone
from ..tasks import Task
from .branch import CHOICES_A_PAGE, page_of
from .compiled import Compiled

#: A tree has so many choices on a path, which overlaps the next page.
DEPTH: Final = CHOICES_A_PAGE + 2
#: No branch but the one that is run is opened beyond so many leaves, nor any choice shown wider.
LEAVES: Final = 14
#: The steps that a branch is followed in search of its next choice, and those for the one run.
STEPS: Final = 1000
STEPS_OF_THE_RUN: Final = 20_000

Ending = Literal["accepts", "rejects", "halts", "chooses", "runs"]


class Limb(TypedDict):
    """Rule `number` at a choice, and the steps after it `until` the next choice or a halt.

    One that `runs` was followed no further. The next choice has `limbs`, and `hidden` more that
    were pruned. `taken` is true along the branch that is run.
    """

    number: int
    rule: str
    state: str
    until: str
    ending: Ending
    taken: bool
    limbs: list[Limb]
    hidden: int


class Tree(TypedDict):
    """Its `root` is the run up to a choice, and `before` are the choices that lead there."""

    before: list[int]
    root: Limb


class _Tip(NamedTuple):
    limb: Limb
    now: Configuration
    step: int


def tree(compiled: Compiled, moment: Moment) -> Task[Tree]:
    top = compiled.chain.top
    judged = top_alone(compiled.document.judged).top
    if not (isinstance(top, NondeterministicLevel) and isinstance(judged, NondeterministicLevel)):
        raise Refusal("this machine has no branches: it is deterministic")
    first = page_of(top.now(moment).made) * CHOICES_A_PAGE
    moment = (
        (yield from _at_choice(compiled, first, moment)) if first else compiled.timeline.start()
    )
    taken = [*(top.choices or ()), *[1] * (first + DEPTH)]
    root = yield from _follow(judged, _copy(top.now(moment)), moment.counts[top.name], None, True)
    tips, leaves = deque([root]), 1
    while tips:
        limb, now, step = tips.popleft()
        rows = judged.machine.matching(now.state, now.symbols)
        limb["hidden"] = len(rows) * (limb["ending"] == "chooses")
        crowded = leaves + len(rows) - 1 > LEAVES and not limb["taken"]
        if crowded or not limb["hidden"] or now.made == first + DEPTH:
            continue
        for number, row in enumerate(rows, 1):
            run = limb["taken"] and number == taken[now.made]
            if run or number <= LEAVES:
                tip = yield from _follow(judged, _copy(now), step, (number, row), run)
                limb["limbs"].append(tip.limb)
                # The branch that is run is opened first, so that it gets its room.
                (tips.appendleft if run else tips.append)(tip)
        limb["hidden"] -= len(limb["limbs"])
        leaves += len(limb["limbs"]) - 1
    return {"before": taken[:first], "root": root.limb}


def _at_choice(compiled: Compiled, made: int, later: Moment) -> Task[Moment]:
    """The last step at which just so many choices have been made."""
    top, timeline = compiled.chain.top, compiled.timeline
    low, high = 0, later.counts[top.name]
    while high - low > 1:
        middle = (low + high) // 2
        there = yield from timeline.seek(Position(top.name, middle))
        low, high = (middle, high) if top.now(there).made <= made else (low, middle)
        yield None
    return (yield from timeline.seek(Position(top.name, low)))


def _copy(now: Configuration) -> Configuration:
    tapes = [Tape(tape.cells, tape.head) for tape in now.work]
    for copy, tape in zip(tapes, now.work, strict=True):
        copy.written.update(tape.written)
    return Configuration(now.state, tapes, now.made)


def _follow(
    level: NondeterministicLevel,
    now: Configuration,
    step: int,
    choice: tuple[int, int] | None,
    taken: bool,
) -> Task[_Tip]:
    """Take a choice's rule, given by its number and row, and go on while there is no other."""
    machine, last = level.machine, step + (STEPS_OF_THE_RUN if taken else STEPS)
    rows = [choice[1]] if choice else machine.matching(now.state, now.symbols)
    rule = level.telling.option(choice[1], now) if choice else ""
    now.made += bool(choice)
    while len(rows) == 1 and step < last and fire(machine.rules[rows[0]], now, level.ends):
        rows, step = machine.matching(now.state, now.symbols), step + 1
        if step % 512 == 0:
            yield None
    ending: Ending = "chooses" if len(rows) > 1 else "runs" if step == last else "rejects"
    if not rows:
        accepting = machine.accepting
        ending = (
            "halts" if accepting is None else "accepts" if now.state in accepting else "rejects"
        )
    limb: Limb = {
        "number": choice[0] if choice else 0,
        "rule": rule,
        "state": machine.states[now.state],
        "until": decimal(step),
        "ending": ending,
        "taken": taken,
        "limbs": [],
        "hidden": 0,
    }
    return _Tip(limb, now, step)
