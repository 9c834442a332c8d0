"""What one Wang instruction and one non-erasing rule cost, in every lane at or below them."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ..stages.chain import Chain, Level
from ..stages.sequences import route
from .lanes import Lanes


class Watch(NamedTuple):
    """Rows of a level's listing, whose steps the `hits` lane is to count.

    A source rule's row is here its state times the number of symbols, plus its symbol.
    """

    level: Level
    rows: frozenset[int] = frozenset()
    #: Count each M that finds its cell already marked.
    remarks: bool = False


class Prices:
    def __init__(self, chain: Chain, lanes: Lanes, watch: Watch | None = None) -> None:
        self.chain = chain
        self.lanes = lanes
        self.watch = watch
        self.rule = lru_cache(maxsize=1 << 15)(self._rule)
        self.instruction = lru_cache(maxsize=1 << 12)(self._instruction)

    def hit(self, level: Level, row: int) -> int:
        watch = self.watch
        return self.lanes.one["hits"] if watch and watch.level == level and row in watch.rows else 0

    def _instruction(self, place: int, marked: int) -> int:
        words, one = self.chain.words, self.lanes.one
        assert words
        cost = one["wang"] + one["bottom"] * words.cost(place, marked) + self.hit("wang", place)
        if self.watch and self.watch.level == self.chain.target:
            cost += one["hits"] * (words.next_use(place, marked, 0, self.watch.rows) is not None)
        if self.watch and self.watch.remarks and marked and words.word(place).instruction == "M":
            cost += one["hits"]
        return cost

    def _rule(self, row: int, fresh: bool) -> int:
        """`fresh` says that the rule moves to a cell that has not been visited."""
        sequences, words, one = self.chain.sequences, self.chain.words, self.lanes.one
        assert sequences
        assert words
        state, read = divmod(row, 2)
        first = state * sequences.size
        places = route(*sequences.shape(state), read, fresh)
        if self.watch:
            below = sum(self._instruction(first + place, marked) for place, marked in places)
        else:
            below = one["wang"] * len(places) + one["bottom"] * words.route_cost(state, places)
        return one["nonerasing"] + self.hit("nonerasing", row) + below
