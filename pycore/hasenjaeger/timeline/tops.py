"""The top machine: the one that is really run, while the levels below it are only counted."""

from __future__ import annotations

from abc import ABC, abstractmethod
from array import array
from collections.abc import Sequence
from functools import lru_cache
from typing import ClassVar, NamedTuple

from ..machines.turing import LEFT, RIGHT, STAY, Rule, TuringMachine
from ..machines.wang import WangProgram
from ..stages.blocks import NO_STATE
from .lanes import Lane
from .prices import Prices
from .quadratic import Census, Quadratic
from .run import Run
from .trips import OUTSIDE, Trips


class Stride(NamedTuple):
    """Some steps that stay inside a window round the head. No steps at all is a halt."""

    steps: int
    after: array[int]
    move: int
    state: int
    change: Census
    cost: Quadratic


class Top(ABC):
    #: The cells on each side of the head that a stride sees, and the most steps that it takes.
    RADIUS: ClassVar[int] = 4
    LONGEST: ClassVar[int] = 32
    #: The lane that counts this machine's own steps.
    lane: Lane

    def __init__(self, prices: Prices) -> None:
        self.prices = prices
        self.chain = prices.chain
        self.one = prices.lanes.one
        #: Grows with the work of finding new strides, in units of one stride remembered.
        self.effort = 0

    @abstractmethod
    def start(self) -> Run: ...

    @abstractmethod
    def stride(self, state: int, window: array[int], most: int) -> Stride:
        """Take up to `most` steps from the middle of a window, which is changed in place."""


class RuleTop(Top):
    """A machine with one tape, whose step costs may depend on the head's two neighbours."""

    outside: int = OUTSIDE

    @abstractmethod
    def step(
        self, state: int, left: int, read: int, right: int
    ) -> tuple[Rule, Quadratic | int] | None:
        """The rule that fires and its cost, or None at a halt."""

    def stride(self, state: int, window: array[int], most: int) -> Stride:
        head, last = self.RADIUS, 2 * self.RADIUS
        steps = l0 = l1 = z = o = fixed = 0
        cost = Quadratic()
        while steps < most and 0 < head < last:
            read = window[head]
            if not (step := self.step(state, window[head - 1], read, window[head + 1])):
                break
            (write, move, state), price = step
            if isinstance(price, int):
                fixed += price
            else:
                cost = cost.then((l0, l1, z, o), price) if steps else price
            steps += 1
            window[head] = write
            erased = (write == 0) - (read == 0)
            z, o = z + erased, o - erased
            head += move
            if move == RIGHT:
                l0, l1 = l0 + (write == 0), l1 + (write != 0)
            if window[head] == self.outside:
                window[head] = 0
                z += 1
            elif move == LEFT:
                l0, l1 = l0 - (window[head] == 0), l1 - (window[head] != 0)
        self.effort += 2 * steps + 2
        if fixed:
            cost = cost._replace(constant=cost.constant + fixed)
        return Stride(steps, window, head - self.RADIUS, state, Census(l0, l1, z, o), cost)


class SourceTop(RuleTop):
    """A Turing machine that is too large for the lower levels."""

    lane = "source"

    def __init__(self, prices: Prices, machine: TuringMachine) -> None:
        super().__init__(prices)
        self.machine = machine
        self.outside = len(machine.symbols)

    def start(self) -> Run:
        program = self.chain.program
        return Run(self.machine.start, program.tape, program.head, self.outside)

    def step(self, state: int, left: int, read: int, right: int) -> tuple[Rule, int] | None:
        rule = self.machine.rule(state, read)
        hit = self.prices.hit("source", state * self.outside + read)
        return (rule, self.one["source"] + hit) if rule else None


class WangTop(RuleTop):
    """A typed Wang program, with its final M. A state is a place."""

    lane = "wang"

    def __init__(self, prices: Prices, typed: WangProgram) -> None:
        super().__init__(prices)
        assert self.chain.words
        self.instructions = self.chain.words.program.instructions
        self.typed = len(typed.instructions)

    def start(self) -> Run:
        return Run(0, self.chain.program.tape, self.chain.program.head, OUTSIDE)

    def step(self, state: int, left: int, read: int, right: int) -> tuple[Rule, int] | None:
        if state == len(self.instructions):
            return None
        instruction = self.instructions[state]
        if isinstance(instruction, int):
            rule = Rule(read, STAY, instruction if read else state + 1)
        elif instruction == "M":
            rule = Rule(1, STAY, state + 1)
        else:
            rule = Rule(read, LEFT if instruction == "L" else RIGHT, state + 1)
        cost = self.prices.instruction(state, read)
        if state < self.typed:
            cost += self.one["source"] + self.prices.hit("source", state)
        return rule, cost


class BinaryTop(RuleTop):
    """The binary machine. Its one halt state is split, to remember where the source halted.

    State `halt` + 1 + q means that the last step completed a source step, into state q.
    """

    lane = "binary"

    def __init__(self, prices: Prices) -> None:
        super().__init__(prices)
        assert self.chain.blocks
        self.blocks = self.chain.blocks
        self.halt = self.blocks.machine.halt
        self.trips = Trips(self.chain.copying, prices) if self.chain.copying else None
        self._steps = lru_cache(maxsize=1 << 14)(self._step)
        self._source_states: Sequence[int] = list(self.blocks.roots)
        self._watched: set[int] = set()
        if prices.watch and prices.watch.level == "source":
            pairs = (divmod(row, len(self.blocks.source.symbols)) for row in prices.watch.rows)
            self._watched = {self.blocks.rows(*pair)[self.blocks.width - 1] for pair in pairs}

    def start(self) -> Run:
        program, blocks = self.chain.program, self.blocks
        state = blocks.roots.get(blocks.source.start, self.halt + 1 + blocks.source.start)
        return Run(state, blocks.encode_tape(program.tape), program.head * blocks.width, OUTSIDE)

    def source_state(self, state: int) -> int | None:
        """The source's state, or None in the middle of a source step."""
        if state > self.halt:
            return state - self.halt - 1
        return self._source_states[state] if state < len(self._source_states) else None

    def step(
        self, state: int, left: int, read: int, right: int
    ) -> tuple[Rule, Quadratic | int] | None:
        return self._steps(state, left, read, right)

    def _step(
        self, state: int, left: int, read: int, right: int
    ) -> tuple[Rule, Quadratic | int] | None:
        if not (rule := self.blocks.machine.rule(state, read)):
            return None
        row = 2 * state + read
        own = self.one["binary"] + self.prices.hit("binary", row)
        own += self.one["hits"] * (row in self._watched)
        if (arrival := self.blocks.arrivals[row]) != NO_STATE:
            own += self.one["source"]
            if rule.next == self.halt:
                rule = rule._replace(next=self.halt + 1 + arrival)
        if not self.trips:
            self.effort += 10
            fresh = (left if rule.move == LEFT else right) == OUTSIDE
            return rule, own + self.prices.rule(row, fresh)
        self.effort += 100
        cost = self.trips.cost(state, left, read, right)
        return rule, cost._replace(constant=cost.constant + own)
