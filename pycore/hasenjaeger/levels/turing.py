"""Turing machines with one tape, as levels."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import accumulate
from typing import Final

from ..digits import counted
from ..machines.lazy import Lazy
from ..machines.program import Program
from ..machines.turing import (
    LEFT,
    MOVE_NAMES,
    RIGHT,
    STAY,
    BinaryMachine,
    Configuration,
    Rule,
    TuringMachine,
    step,
)
from .level import Arrow, Heading, Json, OneTape, Section
from .moment import Moment
from .output import Output, json_ending, json_list, written

MOVING: Final = {LEFT: "moves left", STAY: "stays", RIGHT: "moves right"}


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def going(state: str, then: str, same: bool) -> str:
    return f"keeps state {state}" if same else f"goes to {then}"


def halt_sentence(state: str, read: str, has_rules: bool, accepted: bool | None) -> str:
    verdict = {None: "Halted", True: "Accepted", False: "Rejected"}[accepted]
    if accepted or not has_rules:
        return f"{verdict} in state {state}."
    return f"{verdict}: state {state} has no rule for reading {read}."


def size(states: int, symbols: Sequence[str]) -> str:
    return f"{counted(states, 'state')}, {counted(len(symbols), 'symbol')}"


class _Turing(OneTape):
    kind = "turing"
    FORMATS: Sequence[str] = ("quintuples", "morphett", "turingmachine-io", "standard")
    machine: TuringMachine | BinaryMachine

    def rule(self, state: int, read: int) -> Rule | None:
        return self.machine.rule(state, read)

    def step(self, now: Configuration) -> bool:
        return step(self.machine, now)

    def state(self, moment: Moment) -> str:
        return self.states[self.now(moment).state]

    def arrows(self, state: int) -> Iterator[Arrow]:
        for read in range(len(self.symbols)):
            if rule := self.rule(state, read):
                yield self.arrow(self.row(state, read), rule.next)

    def label(self, row: int) -> str:
        return self.states[self.key(row)[0]]

    def text(self, row: int) -> str:
        state, read = self.key(row)
        write, move, then = self.rule(state, read) or (read, STAY, state)
        symbols = self.symbols
        return f"{symbols[read]} → {symbols[write]} {MOVE_NAMES[move]} {self.states[then]}"

    def sentence(self, moment: Moment) -> str:
        now, state = self.now(moment), self.state(moment)
        read = self.symbols[now.tape.symbol]
        if not (rule := self.rule(now.state, now.tape.symbol)):
            return halt_sentence(state, read, self.has_rules(moment), self.accepted(moment))
        acts = [f"writes {self.symbols[rule.write]}"] * (rule.write != now.tape.symbol)
        acts += [MOVING[rule.move], going(state, self.states[rule.next], rule.next == now.state)]
        return f"In state {state} it reads {read}, so it {listed(acts)}."


class TuringLevel(_Turing):
    """A row for each rule that there is, by state and then by symbol."""

    machine: TuringMachine

    def __init__(self, heading: Heading, machine: TuringMachine, start: Configuration) -> None:
        super().__init__(heading, start)
        self.machine, self.states, self.symbols = machine, machine.states, machine.symbols
        #: Each state's first row.
        self.firsts = [0, *accumulate(map(len, machine.rules))]
        self.rows = self.firsts[-1]
        # As with busy beavers, a state that only halts is not counted.
        self.size = size(sum(map(bool, machine.rules)), machine.symbols)

    def row(self, state: int, read: int) -> int:
        return self.firsts[state] + sorted(self.machine.rules[state]).index(read)

    def key(self, row: int) -> tuple[int, int]:
        state = bisect_right(self.firsts, row) - 1
        return state, sorted(self.machine.rules[state])[row - self.firsts[state]]

    def marked_rows(self, keys: Iterable[tuple[int, int]]) -> list[int]:
        return sorted(self.row(*key) for key in keys if self.rule(*key))

    def accepted(self, moment: Moment) -> bool | None:
        accepting = self.machine.accepting
        return None if accepting is None else self.now(moment).state in accepting

    def has_rules(self, moment: Moment) -> bool:
        return bool(self.machine.rules[self.now(moment).state])

    def reading(self, moment: Moment) -> Json:
        symbol = self.symbols[self.now(moment).tape.symbol]
        return {"state": self.state(moment), "symbols": [symbol]}

    def program(self) -> Program:
        return Program(self.machine, written(self.start.tape), self.start.tape.head)


class BinaryLevel(_Turing):
    """Two rows a state, for reading 0 and 1."""

    machine: BinaryMachine

    def __init__(self, heading: Heading, machine: BinaryMachine, start: Configuration) -> None:
        super().__init__(heading, start)
        self.machine, self.states = machine, machine.states
        self.rows = len(machine.table)
        self.size = counted(machine.halt, "state")
        #: The stage that made this level may know of longer patterns than single states.
        self.sections: Callable[[], Iterable[Section]] = lambda: self.as_sections(
            range(machine.halt + 1), range(machine.halt + 1), dict.fromkeys((LEFT, RIGHT), 1)
        )

    def as_sections(
        self, firsts: Sequence[int], entries: Sequence[int], exits: Mapping[int, int]
    ) -> Iterator[Section]:
        """For a lower program with a section for each state, which rules jump to at `entries`.

        `exits` has the number of such jumps in a rule, by its move.
        """
        codes, jumps = iter(self.machine.table), (exits[LEFT], exits[RIGHT])
        for first, own, on_0, on_1 in zip(firsts, entries, codes, codes, strict=False):
            far_0, far_1 = entries[on_0 >> 2] - own, entries[on_1 >> 2] - own
            # A jump's word is longer for going forward, so the ways belong to the pattern.
            pattern = (far_0 > 0) << 5 | (far_1 > 0) << 4 | (on_0 & 3) << 2 | on_1 & 3
            yield pattern, first, jumps[on_0 & 1] * far_0 + jumps[on_1 & 1] * far_1
        yield None, firsts[self.machine.halt], 0

    def row(self, state: int, read: int) -> int:
        return 2 * state + read

    def key(self, row: int) -> tuple[int, int]:
        return divmod(row, 2)

    def _rules(self, state: int) -> dict[int, Rule]:
        return {bit: rule for bit in (0, 1) if (rule := self.rule(state, bit))}

    def program(self) -> Program:
        machine = TuringMachine(self.states, self.symbols, Lazy(len(self.states), self._rules))
        return Program(machine, written(self.start.tape), self.start.tape.head)

    def as_json(self) -> Output:
        def pieces() -> Iterator[str]:
            yield '{"rules": '
            yield from json_list(
                [
                    [write, MOVE_NAMES[move], then]
                    for write, move, then in self._rules(state).values()
                ]
                for state in range(self.machine.halt)
            )
            yield ', "names": '
            yield from json_list(self.states)
            yield json_ending(self.start.tape)

        return Output(pieces)
