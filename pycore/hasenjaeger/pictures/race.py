"""The race: what a Turing machine's steps cost by the paper's chain, and in unary."""

from __future__ import annotations

from dataclasses import replace
from itertools import islice, pairwise
from typing import Final, NamedTuple, TypedDict

from ..digits import counted, decimal, readable
from ..levels.moment import Position
from ..levels.names import LevelName
from ..machines.runs import Runs, runs_of
from ..machines.tape import Tape
from ..refusal import Refusal
from ..stages.chain import CONSTRUCTIONS, Construction, compile_chain
from ..stages.unary import Unary, live_cells, numbers
from ..stages.words import Words
from ..tasks import Task
from ..timeline.timeline import Timeline
from .sampling import spread, visit
from .unary_costs import CHEAPEST, Numbers, Weights, jumps

SAMPLES: Final = 32
#: The binary steps that are summed exactly. One with long numbers counts as several.
MOST_STEPS: Final = 10_000
_BITS_A_STEP: Final = 256
#: With a 1 further than this from the head, the numbers are not worked out.
MOST_REACH: Final = 3000
#: What a longer tape holds would not fit in a caption.
_LONG: Final = 10**9
#: To find where the chain wins, the input is tried so many times over, for so many slices each.
_REPEATS: Final = (2, 4, 8, 16, 32)
_SLICES: Final = 20


class WorkTape(TypedDict):
    """The first cells of the live part of Wang's tape, and what it `holds` in words.

    If `power` is given, `length` means nothing, and the tape is longer than 10 to that power.
    """

    cells: list[int]
    length: str
    power: str | None
    holds: str


class Longer(TypedDict):
    """The input so many `times` over, which is so many `symbols`."""

    times: int
    symbols: int


class Point(NamedTuple):
    """What the source's first `step` steps cost at Wang's level, and at the bottom.

    Unless it is `exact`, `unary` is a lower bound, and so is 10 ** `power` if that is given.
    """

    step: int
    halted: bool
    copying: tuple[int, ...]
    unary: tuple[int, ...]
    exact: bool = True
    power: int | None = None

    def dearer(self, level: int) -> bool | None:
        """Whether unary is behind, if that is known."""
        if self.power or self.unary[level] > self.copying[level]:
            return True
        return False if self.exact else None


def reach(tape: Tape) -> int:
    """The distance from a binary tape's head to its farthest 1."""
    runs = runs_of(tape).trimmed()
    return max(tape.head - runs.first, runs.end - 1 - tape.head) if runs.runs else 0


def _digits(bits: int) -> int:
    """A power of ten that is no more than 2 ** `bits`."""
    return bits * 3_010_299 // 10**7


class Racers:
    """The chain is run, by `timeline`. Unary is summed."""

    def __init__(self, timeline: Timeline, unary: Unary, words: Words) -> None:
        self.timeline, self.unary, self.words = timeline, unary, words
        self._binary = unary.upper
        self.levels = [timeline.chain.levels[each.name] for each in (words.upper, words.lower)]
        self._weights = [Weights(unary, cost) for cost in (lambda *_: 1, words.cost)]
        #: The exact costs of the first binary steps, and where the binary machine then stands.
        self._sums = [(0, 0)]
        start = self._binary.now(timeline.start())
        self._state, self._tape = start.state, self._numbers(start.tape)
        self._allowed = MOST_STEPS

    @classmethod
    def of(cls, timeline: Timeline) -> Task[Racers]:
        """For a run by either construction."""
        chain, (copying, unary) = timeline.chain, CONSTRUCTIONS
        # Only the unary program is needed, and a long input would be refused.
        alone = replace(chain.program, tape=(), head=0, choices=None)
        rival = yield from compile_chain(alone, chain.target, unary)
        stage = next((each for each in rival.stages if isinstance(each, Unary)), None)
        if chain.construction != copying:
            timeline = Timeline((yield from compile_chain(chain.program, chain.target, copying)))
        if not (stage and rival.words and timeline.chain.words):
            raise Refusal("a race needs a Turing machine that has all its levels")
        return cls(timeline, stage, rival.words)

    @staticmethod
    def _numbers(tape: Tape) -> Numbers | None:
        if reach(tape) > MOST_REACH:
            return None
        left, right = numbers(tape)
        return Numbers(left, tape.symbol, right)

    def tapes(self, step: int, count: int) -> Task[dict[Construction, WorkTape]]:
        """The first live cells of Wang's tape after some steps, by each construction."""
        moment = yield from self.timeline.seek(Position(self.timeline.chain.top.name, step))
        wang, tape = self.levels[0], self._binary.now(moment).tape
        whole, bits = runs_of(wang.now(moment).tape), runs_of(tape)
        live = Runs(whole.cut(wang.telling.spent(moment) or whole.first, whole.end))
        copying = _shown(live, count, f"for {counted(bits.end - bits.first, 'bit')}")
        if found := self._numbers(tape):
            holds = f"for the numbers {readable(found.left)} and {readable(found.right)}"
            return {"copying": copying, "unary": _shown(live_cells(*found), count, holds)}
        # All that can be seen is the left number, or the right one if the left is short.
        near = Runs(bits.cut(tape.head - count, tape.head))
        left = count if bits.marks(tape.head - count) else numbers(Tape(near, count))[0]
        unary = _shown(live_cells(left, tape.symbol, count), count, "")
        unary["power"] = decimal(_digits(reach(tape)))
        return {"copying": copying, "unary": unary}

    def points(self, last: int) -> Task[list[Point]]:
        """Some steps up to `last`, with the two between which the lead last changes."""
        # In a far run, all the exact sums would fall between two samples.
        early = spread(MOST_STEPS, SAMPLES // 4) if last > MOST_STEPS**2 else []
        points = []
        for step in sorted({*spread(last, SAMPLES), *early}):
            points.append((yield from self.point(step)))
        for level in range(len(self.levels)):
            if change := _last_change(points, level):
                points = sorted({*points, *(yield from self._narrowed(*change, level))})
        return _rising(points)

    def _narrowed(self, before: Point, after: Point, level: int) -> Task[tuple[Point, Point]]:
        while after.exact and after.step - before.step > 1:
            middle = yield from self.point((before.step + after.step) // 2)
            if middle.dearer(level) == before.dearer(level):
                before = middle
            else:
                after = middle
        return before, after

    def point(self, step: int) -> Task[Point]:
        moment = yield from visit(self.timeline, self.timeline.chain.top.name, step)
        if moment.halted:
            moment = yield from self.timeline.end()
        binary = moment.counts[self._binary.name]
        yield from self._sum_to(binary)
        copying = tuple(moment.counts[level.name] for level in self.levels)
        if binary < len(self._sums):
            ends = [weights.halting * moment.halted for weights in self._weights]
            unary = tuple(map(sum, zip(self._sums[binary], ends, strict=True)))
            return Point(step, moment.halted, copying, unary)
        # The last step wrote a number of `bits` bits, which costs more than its square.
        bits = reach(self._binary.now(moment).tape)
        rest = CHEAPEST * (binary + 1 - len(self._sums))
        power = _digits(2 * bits - 2) if bits > MOST_REACH else None
        if not power:
            rest = max(rest, 4**bits // 4)
        unary = tuple(total + rest for total in self._sums[-1])
        return Point(step, moment.halted, copying, unary, False, power)

    def _sum_to(self, binary: int) -> Task[None]:
        while len(self._sums) <= binary and self._allowed > 0 and (tape := self._tape):
            state, (wang, bottom) = self._state, self._sums[-1]
            if not (rule := self._binary.rule(state, tape.bit)):
                return
            counts = jumps(tape, rule)
            costs = [weights.step(state, tape.bit, counts) for weights in self._weights]
            self._sums.append((wang + costs[0], bottom + costs[1]))
            self._state, self._tape = rule.next, tape.after(rule)
            self._allowed -= 1 + tape.reach // _BITS_A_STEP
            yield None


def longer(racers: Racers) -> Task[dict[LevelName, Longer]]:
    """For each level that is raced, the first of some longer inputs on which the chain wins."""
    chain, found = racers.timeline.chain, dict[LevelName, Longer]()
    program = chain.program
    # A branch belongs to its own input.
    for times in _REPEATS if program.tape and program.choices is None else ():
        again = replace(program, tape=[*program.tape] * times)
        timeline = Timeline((yield from compile_chain(again, chain.target)))
        yield from islice(timeline.explore(), _SLICES)
        if not timeline.halts:
            break
        end = yield from Racers(timeline, racers.unary, racers.words).point(
            timeline.frontier().step
        )
        for place, level in enumerate(racers.levels):
            if end.dearer(place):
                found.setdefault(level.name, {"times": times, "symbols": len(again.tape)})
        if len(found) == len(racers.levels):
            break
    return found


def _shown(live: Runs, count: int, holds: str) -> WorkTape:
    cells, holds = list(live.read(0, min(count, live.end))), holds * (live.end < _LONG)
    return {"cells": cells, "length": decimal(live.end), "power": None, "holds": holds}


def crossing(points: list[Point], level: int) -> int | None:
    """The step at which the lead last changes."""
    change = _last_change(points, level)
    return change[1].step if change else None


def _last_change(points: list[Point], level: int) -> tuple[Point, Point] | None:
    known = [point for point in points if point.step and point.dearer(level) is not None]
    changes = [(a, b) for a, b in pairwise(known) if a.dearer(level) != b.dearer(level)]
    return changes[-1] if changes else None


def _rising(points: list[Point]) -> list[Point]:
    """Costs only grow, so a bound on an earlier step is one on a later step too."""
    risen = points[:1]
    for point in points[1:]:
        before = risen[-1]
        unary = tuple(map(max, before.unary, point.unary))
        power = max(before.power or 0, point.power or 0) or None
        risen.append(point if point.exact else point._replace(unary=unary, power=power))
    return risen
