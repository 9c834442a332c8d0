"""What each binary step costs in unary, in Wang's manner, by closed forms.

The engine takes seconds to run the Wang program of a large number; these take microseconds. The
cost of a rule's instructions follows from how often each of its jumps is taken, and those counts
are polynomials in the two numbers that stand for the tape.
"""

from __future__ import annotations

from collections.abc import Callable
from itertools import accumulate
from operator import mul
from typing import Final, NamedTuple

from ..machines.turing import RIGHT, Rule
from ..stages.unary import STATE, Unary

#: No step takes fewer Wang steps than this.
CHEAPEST: Final = 88

#: What the instruction at a place costs, given the bit under the head.
Cost = Callable[[int, int], int]


class Numbers(NamedTuple):
    """A binary tape: the bit under the head, and the two sides with their nearest cells lowest."""

    left: int
    bit: int
    right: int

    def after(self, rule: Rule) -> Numbers:
        if rule.move == RIGHT:
            return Numbers(2 * self.left + rule.write, self.right & 1, self.right >> 1)
        return Numbers(self.left >> 1, self.left & 1, 2 * self.right + rule.write)

    @property
    def reach(self) -> int:
        """The distance from the head to the farthest 1."""
        return max(self.left, self.right).bit_length()


def jumps(tape: Numbers, rule: Rule) -> list[int]:
    """How often one step takes each jump of its rule, in the order of the program."""
    a, _, b = tape
    if rule.move == RIGHT:
        return _doubling(a, b, rule.write) + _halving(b, 2 * a + rule.write)
    return _halving(a, b) + _doubling(b, a >> 1, rule.write)


def _doubling(x: int, y: int, w: int) -> list[int]:
    """Write 2x + w beyond y, with a round trip for each unit of x."""
    ticks, passing, copy = x * (x + 1) >> 1, x * (y + 1), x * (x + w)
    return [
        y + 1,
        *(copy + x + w, passing + y + 1, ticks, x),  # Back to the next unit of x.
        *(x + 1, y + 1, 1),  # There is none, so leave.
        *(ticks, passing, copy, x),  # Carry it out, and write two.
    ]


def _halving(x: int, y: int) -> list[int]:
    """Write half of x beyond y, with a round trip for each two units of x."""
    half, odd = divmod(x, 2)
    ticks, passing, even = half * (half + 1) >> 1, half * (y + 1), 1 - odd
    return [
        y + 1,
        *(ticks, passing + y + 1, 2 * ticks, half + odd),  # Back to the next unit of x.
        *(even * (x + 1), even * (y + 1), even),  # There is none, so leave.
        half,  # There is a second.
        *(odd * (x + 1), odd * (y + 1), odd * (half + 1), odd * (half + 1), odd),  # Set the bit.
        *(2 * ticks, passing, ticks, half),  # Carry both out, and write one.
    ]


class Weights:
    """Turns the counts of `jumps` into the steps of one level."""

    def __init__(self, stage: Unary, cost: Cost) -> None:
        self._stage, self._instructions = stage, stage.lower.instructions
        self._cost = cost
        self._rules: dict[tuple[int, int], tuple[int, list[int]]] = {}

    @property
    def halting(self) -> int:
        """The cost of the final M."""
        return self._cost(len(self._instructions) - 1, 1)

    def step(self, state: int, bit: int, counts: list[int]) -> int:
        if (state, bit) not in self._rules:
            self._rules[state, bit] = self._weigh(state, bit)
        straight, weights = self._rules[state, bit]
        return straight + sum(map(mul, weights, counts))

    def _weigh(self, state: int, bit: int) -> tuple[int, list[int]]:
        """The cost of a rule if it took no jump, and what each jump that it takes adds to that.

        A jump back adds the instructions that are run again, and a jump forward saves some.
        """
        cost, start = self._cost, state * STATE
        places = self._stage.rows(2 * state + bit)
        before = [0, *accumulate(cost(place, 0) for place in places)]
        weights = []
        for offset, place in enumerate(places):
            if isinstance(target := self._instructions[place], int):
                landing = places.index(target) if target in places else len(places)
                weights.append(cost(place, 1) + before[offset] - before[landing])
        return cost(start, 1) + cost(start + 1, bit) + before[-1], weights
