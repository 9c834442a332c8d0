"""Polynomials in numbered variables, with whole coefficients."""

from __future__ import annotations

from collections.abc import Sequence
from operator import mul

#: The sorted numbers of the variables that are multiplied.
Monomial = tuple[int, ...]


class Polynomial:
    def __init__(self, terms: dict[Monomial, int]) -> None:
        self.terms = {monomial: factor for monomial, factor in terms.items() if factor}

    def __add__(self, other: Polynomial | int) -> Polynomial:
        terms = dict(self.terms)
        for monomial, factor in _terms(other).items():
            terms[monomial] = terms.get(monomial, 0) + factor
        return Polynomial(terms)

    def __mul__(self, other: Polynomial | int) -> Polynomial:
        terms: dict[Monomial, int] = {}
        for theirs, their_factor in _terms(other).items():
            for ours, factor in self.terms.items():
                monomial = tuple(sorted(ours + theirs)) if theirs else ours
                terms[monomial] = terms.get(monomial, 0) + factor * their_factor
        return Polynomial(terms)

    def __sub__(self, other: Polynomial | int) -> Polynomial:
        return self + other * -1

    __radd__ = __add__
    __rmul__ = __mul__


def _terms(value: Polynomial | int) -> dict[Monomial, int]:
    return value.terms if isinstance(value, Polynomial) else {(): value} if value else {}


class Evaluator:
    """Evaluates several polynomials at once. Each product of variables is made only once."""

    def __init__(self, polynomials: Sequence[Polynomial]) -> None:
        used = {monomial for each in polynomials for monomial in each.terms}
        needed = sorted({monomial[:end] for monomial in used for end in range(len(monomial) + 1)})
        places = {monomial: place for place, monomial in enumerate(needed)}
        self._products = [(places[monomial[:-1]], monomial[-1]) for monomial in needed[1:]]
        self._sums = [
            ([places[monomial] for monomial in each.terms], list(each.terms.values()))
            for each in polynomials
        ]

    def __call__(self, values: Sequence[int]) -> list[int]:
        products = [1]
        for place, variable in self._products:
            products.append(products[place] * values[variable])
        product = products.__getitem__
        return [sum(map(mul, factors, map(product, places))) for places, factors in self._sums]
