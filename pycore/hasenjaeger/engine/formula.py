"""What the repeats of a move cost, as polynomials in the numbers that they start from."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import repeat
from math import comb
from operator import mul

from .polynomial import Monomial
from .quadratic import Census
from .series import SCALE, Differences


class Formula:
    """For each count, SCALE times the cost of the first repeat and its forward differences.

    The variables are the census, and then the counts of the `crossed` runs. A repeat adds `change`.
    """

    def __init__(
        self,
        differences: Mapping[int, Sequence[Mapping[Monomial, int]]],
        change: Census,
        crossed: int = 0,
    ) -> None:
        self.change = change
        self.crossed = crossed
        #: The most that a repeat changes a count of the census by.
        self.reach = max(map(abs, change))
        terms = {
            count: {
                (order, monomial): factor
                for order, polynomial in enumerate(polynomials)
                for monomial, factor in polynomial.items()
                if factor
            }
            for count, polynomials in differences.items()
        }
        #: The sum of all the factors' sizes.
        self.norm = sum(sum(map(abs, each.values())) for each in terms.values())
        used = {term: None for each in terms.values() for term in each}
        # Each product of variables is made once, from a shorter one.
        needed = sorted({each[:end] for _, each in used for end in range(len(each) + 1)})
        places = {monomial: place for place, monomial in enumerate(needed)}
        self._products = [(places[monomial[:-1]], monomial[-1]) for monomial in needed[1:]]
        self._terms = [(order, places[monomial]) for order, monomial in used]
        self._orders = max((order + 1 for order, _ in used), default=0)
        self._factors = {
            count: [each.get(term, 0) for term in used] for count, each in terms.items()
        }

    def differences(self, values: Sequence[int]) -> dict[int, Differences]:
        products = [1]
        for place, variable in self._products:
            products.append(products[place] * values[variable])
        found: dict[int, Differences] = {}
        for count, factors in self._factors.items():
            scaled = [0, 0, 0, 0]
            for (order, place), factor in zip(self._terms, factors, strict=True):
                scaled[order] += factor * products[place]
            found[count] = [each // SCALE for each in scaled]
        return found

    def add(self, uses: Sequence[Sequence[int]], totals: list[int]) -> None:
        """Add SCALE times the cost of many uses. Each is the variables, and then its repeats.

        A term is summed over all the uses before any count's factor multiplies it.
        """
        *variables, repeats = zip(*uses, strict=True)
        products: list[Sequence[int]] = [()]
        for place, variable in self._products:
            column = variables[variable]
            products.append(list(map(mul, products[place], column)) if place else column)
        weights: list[Sequence[int]] = [repeats]
        weights += [list(map(comb, repeats, repeat(k))) for k in range(2, self._orders + 1)]
        sums = [
            sum(map(mul, products[place], weights[order]) if place else weights[order])
            for order, place in self._terms
        ]
        for count, factors in self._factors.items():
            totals[count] += sum(map(mul, factors, sums))
