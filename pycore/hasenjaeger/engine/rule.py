"""Inductive rules: a round of moves that changes only some runs' counts, each by a constant."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Final, NamedTuple

from ..tasks import Task
from .cost import Cost
from .formula import Formula
from .polynomial import Monomial, Polynomial
from .quadratic import Census
from .series import SCALE, Differences, scaled_sum
from .tape import ENDLESS, Stack

#: To make fewer moves than this one by one is quicker than to work out their cost by a rule.
LEAST_MOVES = 96
#: A rule that is used this often has its cost worked out as a polynomial, once and for all.
USES_TO_EXPAND = 24
MOST_EXPANDED: Final = 6


class Slot(NamedTuple):
    """A run that a rule needs, at index `at` from the head on `side`.

    Its count is `least` or more, or exactly that if it is `fixed`. A round adds `change`.
    """

    side: int
    at: int
    block: str
    least: int
    fixed: bool
    change: int


class Leg(NamedTuple):
    """Part of a round, made `repeats` times more than the count in slot number `slot`, if any."""

    cost: Cost
    repeats: int
    slot: int | None = None


class InductiveRule:
    def __init__(
        self, slots: Sequence[Slot], legs: Sequence[Leg], moves: int, change: Census
    ) -> None:
        self.slots = slots
        self.legs = legs
        self.moves = moves
        #: What a round does to the census.
        self.change = change
        #: The slots whose runs are crossed. A round's cost depends on their counts.
        self.crossed = sorted({leg.slot for leg in legs if leg.slot is not None})
        self._counts = sorted({count for leg in legs for count in leg.cost.by_count})
        self._uses = 0
        self._expanded: dict[int, list[dict[Monomial, int]]] = {}
        self.formula: Formula | None = None

    def match(self, stacks: tuple[Stack, Stack]) -> tuple[Rounds, int] | None:
        """The move that the rule makes from here, unless it does not hold or is not worth it."""
        rounds = None
        for side, at, block, least, fixed, change in self.slots:
            found, count = stacks[side][at]
            if found != block or (count != least if fixed else count < least):
                return None
            if change < 0:
                most = (count - least) // -change + 1
                rounds = most if rounds is None else min(rounds, most)
        if rounds is not None and (rounds < 2 or rounds * self.moves < LEAST_MOVES):
            return None
        counts = [
            stacks[slot.side][slot.at][1] for slot in map(self.slots.__getitem__, self.crossed)
        ]
        return Rounds(self, counts), ENDLESS if rounds is None else rounds

    def apply(self, stacks: tuple[Stack, Stack], rounds: int) -> None:
        for side, at, block, _, _, change in self.slots:
            if change:
                stacks[side][at] = block, stacks[side][at][1] + change * rounds

    def differences(self, census: Census, counts: Sequence[int]) -> dict[int, Differences]:
        """For each count that it adds to, the costs of the rounds from here on."""
        values = [*census, *counts]
        if self.formula:
            return self.formula.differences(values)
        return {
            count: [each // SCALE for each in self._scaled(count, values)] for count in self._counts
        }

    def use(self, dear: bool) -> Task[None]:
        """Expand the cost of a rule that is much used, or whose numbers are `dear` to multiply."""
        self._uses += 1
        wanted = (dear or self._uses >= USES_TO_EXPAND) and len(self.crossed) <= MOST_EXPANDED
        while wanted and not self.formula:
            self._expand()
            yield None
            # Short numbers can wait: one count on each use.
            wanted = dear

    def _expand(self) -> None:
        count = self._counts[len(self._expanded)]
        variables = [Polynomial({(each,): 1}) for each in range(4 + len(self.crossed))]
        scaled = self._scaled(count, variables)
        self._expanded[count] = [(Polynomial({}) + each).terms for each in scaled]
        if len(self._expanded) == len(self._counts):
            self.formula = Formula(self._expanded, self.change, len(self.crossed))

    def _scaled(self, count: int, values: Sequence[Any]) -> list[Any]:
        """A round's cost is a cubic in the round's number, so four rounds give its differences.

        The values are the census and the crossed counts, as numbers or as polynomials.
        """
        census, costs = Census(*values[:4]), []
        for number in range(4):
            counts = {
                slot: value + self.slots[slot].change * number
                for slot, value in zip(self.crossed, values[4:], strict=True)
            }
            total = 0
            for cost, repeats, slot in self.legs:
                times = repeats if slot is None else counts[slot] + repeats
                if count in cost.by_count:
                    first, rise, second_rise = cost.by_count[count]
                    if slot is None and repeats == 1:
                        total += SCALE * first.at(census)
                    else:
                        differences = first.at(census), rise.at(census), second_rise, 0
                        total += scaled_sum(differences, times)
                census = census.plus(cost.change, times)
            costs.append(total)
        a, b, c, d = costs
        return [a, b - a, c - 2 * b + a, d - 3 * (c - b) - a]


class Rounds:
    """A rule where it holds, with the counts of the runs that its first round crosses."""

    __slots__ = ("change", "counts", "rule")

    def __init__(self, rule: InductiveRule, counts: Sequence[int]) -> None:
        self.rule = rule
        self.counts = counts
        self.change = rule.change

    def differences(self, census: Census) -> dict[int, Differences]:
        return self.rule.differences(census, self.counts)
