"""Adding up what a log of moves costs."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from operator import add
from typing import Any, Final, NamedTuple

from ..tasks import Task, finish
from .cost import Cost
from .counts import unpack
from .formula import Formula
from .macro import MacroStep
from .moves import Move
from .quadratic import Census
from .series import SCALE, Differences, sum_of
from .stand_in import StandIn

#: The most that some counts may come to.
Limits = Mapping[int, int]
#: With fewer cells and repeats than these, a slice's cost fits in packed counts.
FEW_CELLS = 1 << 24
FEW_REPEATS: Final = 1 << 16
#: Numbers of more bits than this are dear to multiply.
CHEAP_BITS = 600
#: A stand-in is used if it is this many times as short as the numbers.
LEAST_SAVING = 1.5
#: The terms that are added between two yields, if their numbers are cheap.
MOST_TERMS = 4096
#: More single moves in a row than this seldom come again.
MOST_JOINED: Final = 64


class Tally(NamedTuple):
    census: Census
    counts: list[int]

    @property
    def dear(self) -> bool:
        """Whether its numbers are so long that their products take a while."""
        return self.census.cells.bit_length() > CHEAP_BITS

    def within(self, limits: Limits) -> bool:
        return all(self.counts[count] <= limit for count, limit in limits.items())

    def after(self, log: Iterable[Move]) -> Task[Tally]:
        """It yields only where huge numbers or a rule's expansion make the work long."""
        tally, moves = self, iter(log)
        while True:
            if tally.census.cells < FEW_CELLS:
                tally, move = _packed(tally, moves)
            else:
                formulas, numbers, move = _terms(moves)
                tally = yield from _summed(tally, formulas, numbers)
            if not move:
                return tally
            if not isinstance(move[0], MacroStep):
                yield from move[0].rule.use(tally.dear)
            tally = tally.repeated(move[0].change, move[0].differences(tally.census), move[1])
            if tally.dear:
                yield None

    def single(self, step: MacroStep) -> Tally:
        return finish(self.after([(step, 1)]))

    def repeated(self, change: Census, costs: Mapping[int, Differences], times: int) -> Tally:
        counts = self.counts[:]
        for count, differences in costs.items():
            counts[count] += sum_of(differences, times)
        return Tally(self.census.plus(change, times), counts)


def _packed(start: Tally, moves: Iterator[Any]) -> tuple[Tally, Move | None]:
    """Add the moves in packed counts, up to one that is too large for them. That is returned."""
    (h, m, n, o), total, large = start.census, 0, None
    for step, repeats in moves:
        if repeats == 1:
            dh, dm, dn, do, hn, ho, h1, mn, mo, m1, nn, no, n1, oo, o1, constant = step.flat
            # This is Quadratic.at, written out, because nearly all the time goes here.
            if hn or ho or mn or mo:
                total += (hn * n + ho * o) * h + (mn * n + mo * o) * m
            total += (nn * n + no * o + n1) * n + (oo * o + o1) * o + h1 * h + m1 * m + constant
            h, m, n, o = h + dh, m + dm, n + dn, o + do
        elif repeats < FEW_REPEATS and isinstance(step, MacroStep):
            (first, rise, second_rise), census = step.repeated, (h, m, n, o)
            pairs = repeats * (repeats - 1) // 2
            total += first.at(census) * repeats + rise.at(census) * pairs
            total += second_rise * (pairs * (repeats - 2) // 3)
            dh, dm, dn, do = step.change
            h, m, n, o = h + dh * repeats, m + dm * repeats, n + dn * repeats, o + do * repeats
        else:
            large = step, repeats
            break
    counts = list(map(add, start.counts, unpack(total, len(start.counts))))
    return Tally(Census(h, m, n, o), counts), large


def _terms(moves: Iterator[Any]) -> tuple[list[Formula], list[int], Move | None]:
    """The moves' formulas, up to a rule that has none, which is returned. Single moves are joined.

    The numbers are, for each formula in turn, the counts that it crosses and its repeats.
    """
    formulas: list[Formula] = []
    numbers: list[int] = []
    singles: list[MacroStep] = []

    def join() -> None:
        formulas.append((_joined if len(singles) > MOST_JOINED else _remembered)(*singles))
        numbers.append(1)
        singles.clear()

    for move, repeats in moves:
        if repeats == 1:
            singles.append(move)
            continue
        if singles:
            join()
        if isinstance(move, MacroStep):
            formulas.append(move.formula)
        elif formula := move.rule.formula:
            formulas.append(formula)
            numbers += move.counts
        else:
            return formulas, numbers, (move, repeats)
        numbers.append(repeats)
    if singles:
        join()
    return formulas, numbers, None


def _joined(*steps: MacroStep) -> Formula:
    return Cost.sum(steps).once()


_remembered = lru_cache(maxsize=1024)(_joined)


def _summed(start: Tally, formulas: Sequence[Formula], numbers: Sequence[int]) -> Task[Tally]:
    """With a stand-in if there is a short one, and in halves if that is still too much work."""
    if not formulas:
        return start
    values, stand_in = [*start.census, *numbers], None
    if (bits := max(values).bit_length()) > CHEAP_BITS:
        norm = sum([formula.norm for formula in formulas])
        found = StandIn(values, norm + 1, 1 + sum([formula.reach for formula in formulas]))
        if found.width * LEAST_SAVING < bits:
            values, bits, stand_in = found.numbers, found.width, found
    # Karatsuba's multiplication takes this long.
    if len(formulas) > 1 and len(formulas) * max(bits / 600, 1) ** 1.6 > MOST_TERMS:
        half = len(formulas) // 2
        taken = half + sum([formula.crossed for formula in formulas[:half]])
        middle = yield from _summed(start, formulas[:half], numbers[:taken])
        yield None
        return (yield from _summed(middle, formulas[half:], numbers[taken:]))
    results = _added(formulas, values, len(start.counts))
    if stand_in:
        results = list(map(stand_in.restored, results))
    costs = [scaled // SCALE for scaled in results[4:]]
    return Tally(Census(*results[:4]), list(map(add, start.counts, costs)))


def _added(formulas: Sequence[Formula], values: Sequence[int], counts: int) -> list[int]:
    """From the census and the numbers: the census at the end, and SCALE times each count's cost."""
    uses: defaultdict[Formula, list[tuple[int, ...]]] = defaultdict(list)
    (h, m, n, o), at = values[:4], 4
    for formula in formulas:
        if crossed := formula.crossed:
            uses[formula].append((h, m, n, o, *values[at : at + crossed + 1]))
            at += crossed
        else:
            uses[formula].append((h, m, n, o, values[at]))
        repeats, at = values[at], at + 1
        dh, dm, dn, do = formula.change
        h, m, n, o = h + dh * repeats, m + dm * repeats, n + dn * repeats, o + do * repeats
    totals = [0] * counts
    for formula, each in uses.items():
        formula.add(each, totals)
    return [h, m, n, o, *totals]
