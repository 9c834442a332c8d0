"""A level's states and the rules between them: all of them, or those near the current state."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain as joined
from itertools import count
from typing import Final, NamedTuple

from ..machines import one_state
from ..machines.lazy import Lazy
from ..machines.three_tape import TABLE_1, Device, ThreeTapeMachine
from ..machines.turing import MOVE_NAMES, TuringMachine
from ..machines.wang import WangProgram, spell
from ..stages.chain import Chain, Level
from ..timeline.moment import Moment
from ..work import Work

#: A graph with more states or edges than these is too much to take in whole.
MOST_STATES: Final = 12
MOST_EDGES: Final = 30
NEAR_STATES: Final = 7
NEAR_EDGES: Final = 16


class Arrow(NamedTuple):
    """A row of the level's listing. A jump has two, told apart by the symbol that each `reads`."""

    source: int
    target: int
    row: int
    text: str
    reads: int | None = None


Edges = dict[tuple[int, int], list[Arrow]]


class Graph:
    def __init__(self, names: Sequence[str], start: int) -> None:
        self.names = names
        self.start = start
        self.leaving: defaultdict[int, list[Arrow]] = defaultdict(list)
        self._sources: defaultdict[int, list[int]] = defaultdict(list)

    def add(self, arrow: Arrow) -> None:
        self.leaving[arrow.source].append(arrow)
        self._sources[arrow.target].append(arrow.source)

    def around(self, centre: int, row: int | None) -> tuple[list[int], Edges]:
        """The states and edges to draw. They include `centre`, and its rule `row`."""
        if len(self.names) <= MOST_STATES:
            states = list(range(len(self.names)))
            if len(edges := self._between(states)) <= MOST_EDGES:
                return states, edges
        next_states = [arrow.target for arrow in self.leaving[centre] if arrow.row == row]
        states = list(dict.fromkeys([centre, *next_states]))
        for state in states:
            targets = (arrow.target for arrow in self.leaving[state])
            for other in joined(targets, self._sources[state]):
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

    def _between(self, states: list[int]) -> Edges:
        edges: Edges = {}
        for state in states:
            for arrow in self.leaving[state]:
                if arrow.target in states:
                    edges.setdefault((state, arrow.target), []).append(arrow)
        return edges


def graph_of(chain: Chain, level: Level) -> Work[Graph]:
    """`level` is the chain's first or last."""
    machine = chain.program.machine
    if level == "one-state":
        graph, arrows = Graph(["q1"], 0), _one_state_arrows()
    elif level == "hasenjaeger" or isinstance(machine, Device):
        table = machine.machine if isinstance(machine, Device) else TABLE_1
        named = [*(rule.state for rule in table.rules), *(rule.next for rule in table.rules)]
        graph = Graph(list(dict.fromkeys([table.start, *named])), 0)
        arrows = _three_tape_arrows(table, graph.names)
    elif isinstance(machine, TuringMachine):
        graph, arrows = Graph(machine.states, machine.start), _turing_arrows(machine)
    else:
        graph, arrows = Graph(_places(machine), 0), _wang_arrows(machine)
    for done, arrow in enumerate(arrows, 1):
        graph.add(arrow)
        if done % 1024 == 0:
            yield
    return graph


def current_state(graph: Graph, moment: Moment, level: Level) -> int:
    if level in moment.upper:
        return moment.upper[level].state
    assert moment.bottom
    return graph.names.index(moment.bottom.state)


def _turing_arrows(machine: TuringMachine) -> Iterator[Arrow]:
    rows, symbols = count(), machine.symbols
    for state, rules in enumerate(machine.rules):
        for read, rule in sorted(rules.items()):
            text = f"{symbols[read]} → {symbols[rule.write]} {MOVE_NAMES[rule.move]}"
            yield Arrow(state, rule.next, next(rows), text)


def _places(program: WangProgram) -> Sequence[str]:
    instructions, end = program.instructions, len(program.instructions)
    return Lazy(end + 1, lambda at: f"{at}: {spell(instructions[at])}" if at < end else "end")


def _wang_arrows(program: WangProgram) -> Iterator[Arrow]:
    for place, instruction in enumerate(program.instructions):
        if isinstance(instruction, int):
            yield Arrow(place, place + 1, place, "on 0", 0)
            yield Arrow(place, instruction, place, "on 1", 1)
        else:
            yield Arrow(place, place + 1, place, "")


def _three_tape_arrows(table: ThreeTapeMachine, names: Sequence[str]) -> Iterator[Arrow]:
    numbers = {name: number for number, name in enumerate(names)}
    for row, rule in enumerate(table.rules):
        yield Arrow(numbers[rule.state], numbers[rule.next], row, _reads(row, rule[1:4]))


def _one_state_arrows() -> Iterator[Arrow]:
    for row, rule in enumerate(one_state.RULES):
        yield Arrow(0, 0, row, _reads(row, rule[:4]))


def _reads(row: int, bits: Sequence[str]) -> str:
    return f"{row + 1}: {''.join(bits)}"
