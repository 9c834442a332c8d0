"""The cost of a fixed stretch of steps: once, or many times in a row."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from .counts import WIDTH, unpack
from .formula import Formula
from .polynomial import Monomial
from .quadratic import MONOMIALS, Census, Quadratic
from .series import SCALE, Differences


class Cost:
    """`quadratic` is packed, and takes the census from before the steps."""

    def __init__(self, steps: int, change: Census, quadratic: Quadratic) -> None:
        self.steps = steps
        self.change = change
        self.quadratic = quadratic

    @classmethod
    def sum(cls, costs: Iterable[Cost]) -> Cost:
        """Of stretches that follow one another."""
        steps, change, terms = 0, Census(), []
        for cost in costs:
            terms.append(cost.quadratic.shifted(change))
            steps, change = steps + cost.steps, change.plus(cost.change)
        return cls(steps, change, Quadratic.sum(terms))

    def times(self, repeats: int) -> Cost:
        if repeats == 1:
            return self
        half = self.times(repeats // 2)
        return Cost.sum([half, half, self][: 2 + repeats % 2])

    @cached_property
    def repeated(self) -> tuple[Quadratic, Quadratic, int]:
        """The cost of the first of many repeats, and its forward differences."""
        return _repeated(self.quadratic, self.change)

    def _unpacked(self) -> dict[int, Quadratic]:
        counts = max(map(int.bit_length, self.quadratic)) // WIDTH + 2
        fields = zip(*(unpack(each, counts) for each in self.quadratic), strict=True)
        return {count: Quadratic(*field) for count, field in enumerate(fields) if any(field)}

    @cached_property
    def by_count(self) -> dict[int, tuple[Quadratic, Quadratic, int]]:
        """The same unpacked, for each count that the steps add to."""
        return {count: _repeated(each, self.change) for count, each in self._unpacked().items()}

    @cached_property
    def formula(self) -> Formula:
        differences: dict[int, list[dict[Monomial, int]]] = {
            count: [_scaled(first), _scaled(rise), {(): SCALE * second_rise}]
            for count, (first, rise, second_rise) in self.by_count.items()
        }
        return Formula(differences, self.change)

    def once(self) -> Formula:
        """A formula that is only good for one repeat."""
        costs = {count: [_scaled(each)] for count, each in self._unpacked().items()}
        return Formula(costs, self.change)

    def differences(self, census: Sequence[int]) -> dict[int, Differences]:
        return {
            count: (first.at(census), rise.at(census), second_rise, 0)
            for count, (first, rise, second_rise) in self.by_count.items()
        }


def _scaled(quadratic: Quadratic) -> dict[Monomial, int]:
    terms = zip(MONOMIALS, quadratic, strict=True)
    return {monomial: SCALE * factor for monomial, factor in terms if factor}


def _repeated(quadratic: Quadratic, change: Census) -> tuple[Quadratic, Quadratic, int]:
    rise = quadratic.rise(change)
    return quadratic, rise, rise.at(change) - rise.constant
