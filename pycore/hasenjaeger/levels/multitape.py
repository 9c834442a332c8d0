"""A Turing machine with several tapes, as a level."""

from __future__ import annotations

from collections.abc import Iterator

from ..digits import counted
from ..machines.multitape import Configuration, MultitapeMachine, step
from ..machines.program import Program
from ..machines.turing import MOVE_NAMES, STAY
from .level import Arrow, Heading, Json, Level
from .moment import Moment
from .output import written
from .turing import MOVING, going, halt_sentence, listed, size


class MultitapeLevel(Level[Configuration]):
    """A row for each rule, in the order of the text."""

    kind = "turing"
    FORMATS = ("quintuples",)

    def __init__(self, heading: Heading, machine: MultitapeMachine, start: Configuration) -> None:
        super().__init__(heading, start)
        self.machine, self.states, self.symbols = machine, machine.states, machine.symbols
        self.tapes = list(start.tapes)
        self.rows = len(machine.rules)
        states = sum(map(bool, machine.rows))
        self.size = f"{counted(machine.tapes, 'tape')}, {size(states, machine.symbols)}"

    def step(self, now: Configuration) -> bool:
        return step(self.machine, now)

    def state(self, moment: Moment) -> str:
        return self.states[self.now(moment).state]

    def current(self, moment: Moment) -> int | None:
        now = self.now(moment)
        return self.machine.row(now.state, [tape.symbol for tape in now.work])

    def arrows(self, state: int) -> Iterator[Arrow]:
        return (self.arrow(row, self.machine.rules[row].next) for row in self.machine.rows[state])

    def label(self, row: int) -> str:
        return self.states[self.machine.rules[row].state]

    def text(self, row: int) -> str:
        rule, symbols = self.machine.rules[row], self.symbols
        reads = [self._any_of(each) for each in rule.reads]
        writes = [
            read if write is None else symbols[write]
            for read, write in zip(reads, rule.writes, strict=True)
        ]
        moves = " ".join(MOVE_NAMES[move] for move in rule.moves)
        return f"{' '.join(reads)} → {' '.join(writes)}  {moves}  {self.states[rule.next]}"

    def _any_of(self, symbols: frozenset[int]) -> str:
        if len(symbols) == len(self.symbols) > 1:
            return "any"
        return "|".join(self.symbols[symbol] for symbol in sorted(symbols))

    def accepted(self, moment: Moment) -> bool | None:
        accepting = self.machine.accepting
        return None if accepting is None else self.now(moment).state in accepting

    def has_rules(self, moment: Moment) -> bool:
        return bool(self.machine.rows[self.now(moment).state])

    def reading(self, moment: Moment) -> Json:
        symbols = [self.symbols[tape.symbol] for tape in self.now(moment).work]
        return {"state": self.state(moment), "symbols": symbols}

    def sentence(self, moment: Moment) -> str:
        now, state, row = self.now(moment), self.state(moment), self.current(moment)
        read = listed(self.reading(moment)["symbols"])
        if row is None:
            return halt_sentence(state, read, self.has_rules(moment), self.accepted(moment))
        rule, acts = self.machine.rules[row], []
        for (name, tape), write, move in zip(
            now.tapes.items(), rule.writes, rule.moves, strict=True
        ):
            done = [] if write in (None, tape.symbol) else [f"gets {self.symbols[write or 0]}"]
            if done := done + [MOVING[move]] * (move != STAY):
                acts.append(f"{name} {listed(done)}")
        acts.append(f"it {going(state, self.states[rule.next], rule.next == now.state)}")
        return f"In state {state} it reads {read}: {'; '.join(acts)}."

    def program(self) -> Program:
        return Program(self.machine, written(self.start.work[0]), self.start.work[0].head)
