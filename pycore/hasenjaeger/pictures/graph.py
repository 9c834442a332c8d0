"""A level's states and the rules between them: all of them, or those near the current state."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any, Final

from ..levels.level import Level
from ..levels.telling import Arrow

#: A graph with more states, edges or rules than these is too much to draw whole.
MOST_STATES: Final = 200
MOST_EDGES: Final = 800
_MOST_ROWS: Final = 4000
NEAR_STATES: Final = 7
NEAR_EDGES: Final = 16
#: A level can have millions of rules. Those that enter a state are sought among this many round it.
_SEARCHED: Final = 1000

Edges = dict[tuple[int, int], list[Arrow]]


class Graph:
    def __init__(self, level: Level[Any]) -> None:
        self.size = len(level.states)
        self._is_small = self.size <= MOST_STATES and level.rows <= _MOST_ROWS
        self.leaving = cache(lambda state: list(level.telling.arrows(state)))
        self._reach = _SEARCHED * self.size // max(2 * level.rows, 1)

    def around(self, centre: int, row: int | None) -> tuple[list[int], Edges]:
        """The states and edges to draw. They include `centre`, and its rule `row`."""
        if self._is_small:
            states = list(range(self.size))
            if len(edges := self._between(states)) <= MOST_EDGES:
                return states, edges
        next_states = [arrow.target for arrow in self.leaving(centre) if arrow.row == row]
        states = list(dict.fromkeys([centre, *next_states]))
        near = range(max(centre - self._reach, 0), min(centre + self._reach, self.size))
        for state in states:
            for other in self._neighbours(state, near):
                if len(states) == NEAR_STATES:
                    break
                if other not in states:
                    states.append(other)
        edges = self._between(states)
        nearest = sorted(edges, key=lambda ends: sorted(map(states.index, ends)))
        # Each state keeps the edge that it was found by, so that none is left floating.
        needed = {next(ends for ends in nearest if state in ends) for state in states[1:]}
        nearest.sort(key=lambda ends: ends not in needed and ends[0] != centre)
        return sorted(states), {ends: edges[ends] for ends in sorted(nearest[:NEAR_EDGES])}

    def _neighbours(self, state: int, near: range) -> Iterator[int]:
        yield from (arrow.target for arrow in self.leaving(state))
        yield from (other for other in near for it in self.leaving(other) if it.target == state)

    def _between(self, states: list[int]) -> Edges:
        edges: Edges = {}
        among = set(states)
        for state in states:
            for arrow in self.leaving(state):
                if arrow.target in among:
                    edges.setdefault((state, arrow.target), []).append(arrow)
        return edges
