"""Each level's program as numbered rows, made on demand."""

from __future__ import annotations

from abc import ABC, abstractmethod
from bisect import bisect_right
from itertools import accumulate

from ..machines import one_state, three_tape
from ..machines.three_tape import TABLE_1, Device, ThreeTapeMachine
from ..machines.turing import MOVE_NAMES, Rule, TuringMachine
from ..machines.wang import WangProgram, spell
from ..stages.chain import Chain, Level
from ..stages.copying import PURPOSES
from ..timeline.moment import Moment
from .tables import meanings


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


class Listing(ABC):
    title: str
    size: str
    rows: int

    @abstractmethod
    def state(self, moment: Moment) -> str: ...

    @abstractmethod
    def current(self, moment: Moment) -> int | None:
        """The row that is about to fire."""

    @abstractmethod
    def text(self, row: int) -> str: ...

    @abstractmethod
    def label(self, row: int) -> str: ...

    def note(self, row: int) -> str:
        return ""


def _action(read: str, write: str, rule: Rule, then: str) -> str:
    return f"{read} → {write} {MOVE_NAMES[rule.move]} {then}"


class SourceListing(Listing):
    """A row for each rule that there is, by state and then by symbol."""

    title = "Your machine"

    def __init__(self, machine: TuringMachine) -> None:
        self.machine = machine
        self._firsts = [0, *accumulate(map(len, machine.rules))]
        self.rows = self._firsts[-1]
        # As with busy beavers, a state that only halts is not counted.
        states, symbols = sum(map(bool, machine.rules)), len(machine.symbols)
        self.size = f"{counted(states, 'state')}, {counted(symbols, 'symbol')}"

    def row(self, state: int, symbol: int) -> int:
        return self._firsts[state] + sorted(self.machine.rules[state]).index(symbol)

    def pair(self, row: int) -> tuple[int, int]:
        """A row's state and symbol."""
        state = bisect_right(self._firsts, row) - 1
        return state, sorted(self.machine.rules[state])[row - self._firsts[state]]

    def state(self, moment: Moment) -> str:
        return self.machine.states[moment.upper["source"].state]

    def current(self, moment: Moment) -> int | None:
        now = moment.upper["source"]
        return None if moment.halted else self.row(now.state, now.tape.symbol)

    def label(self, row: int) -> str:
        return self.machine.states[self.pair(row)[0]]

    def text(self, row: int) -> str:
        state, symbol = self.pair(row)
        rule, symbols = self.machine.rules[state][symbol], self.machine.symbols
        return _action(symbols[symbol], symbols[rule.write], rule, self.machine.states[rule.next])


class BinaryListing(Listing):
    """Two rows a state, for reading 0 and 1."""

    def __init__(self, chain: Chain, level: Level) -> None:
        self.level = level
        self.machine = chain.binary_machine(level)
        self.copying = chain.copying if level == "nonerasing" else None
        self.title = "Binary machine" if level == "binary" else "Non-erasing machine"
        self.size = counted(self.machine.halt, "state")
        self.rows = len(self.machine.table)

    def state(self, moment: Moment) -> str:
        return self.machine.states[moment.upper[self.level].state]

    def current(self, moment: Moment) -> int | None:
        now = moment.upper[self.level]
        return 2 * now.state + now.tape.symbol if now.state < self.machine.halt else None

    def label(self, row: int) -> str:
        return self.machine.states[row // 2]

    def text(self, row: int) -> str:
        rule = self.machine.rule(*divmod(row, 2))
        assert rule
        return _action(str(row % 2), str(rule.write), rule, self.machine.states[rule.next])

    def note(self, row: int) -> str:
        return PURPOSES[self.copying.origin(row // 2)[1].split(".")[0]] if self.copying else ""


class WangListing(Listing):
    def __init__(self, chain: Chain, level: Level, program: WangProgram) -> None:
        self.level = level
        self.instructions = program.instructions
        self.sequences = chain.sequences
        self.title = "Your program" if level == "source" else "Wang B program"
        self.rows = len(self.instructions)
        self.size = counted(self.rows, "instruction")

    def state(self, moment: Moment) -> str:
        return str(moment.upper[self.level].state)

    def current(self, moment: Moment) -> int | None:
        place = moment.upper[self.level].state
        return place if place < self.rows else None

    def label(self, row: int) -> str:
        return str(row)

    def text(self, row: int) -> str:
        return spell(self.instructions[row])

    def note(self, row: int) -> str:
        if not self.sequences:
            return ""
        state, offset = divmod(row, self.sequences.size)
        name, on_1 = self.sequences.machine.states[state], self.sequences.on_1_place
        notes = {0: f"state {name}", self.sequences.on_0_place: "on a 0", on_1: "on a 1"}
        return notes.get(offset, "")


class TableListing(Listing):
    """The bottom machine's rules. `machine` is None for the one-state machine."""

    def __init__(self, machine: ThreeTapeMachine | None, cells: int) -> None:
        self.machine = machine
        self.rules = machine.rules if machine else one_state.RULES
        self.rows = len(self.rules)
        self.size = f"{counted(self.rows, 'rule')}, {counted(cells, 'cell')} on P"
        self.title = "Hasenjaeger’s machine" if machine else "One-state machine"
        if machine and not three_tape.is_table_1(machine):
            self.title = "Rewired machine"

    def state(self, moment: Moment) -> str:
        assert moment.bottom
        return moment.bottom.state

    def current(self, moment: Moment) -> int | None:
        if isinstance(moment.bottom, one_state.Configuration):
            return one_state.rule_number(moment.bottom) - 1
        assert self.machine
        assert moment.bottom
        number = self.machine.rule_number(moment.bottom)
        return number - 1 if number else None

    def label(self, row: int) -> str:
        return f"rule {row + 1}"

    def text(self, row: int) -> str:
        rule = self.rules[row]
        return f"{' '.join(rule[:4])} → {' '.join(rule[4:])}"

    def note(self, row: int) -> str:
        return meanings(self.machine)[row]


def listing_of(chain: Chain, level: Level) -> Listing:
    machine = chain.program.machine
    if isinstance(machine, Device):
        return TableListing(machine.machine, len(machine.p))
    if level == "source":
        if isinstance(machine, TuringMachine):
            return SourceListing(machine)
        return WangListing(chain, level, machine)
    assert chain.words
    if level == "wang":
        return WangListing(chain, level, chain.words.program)
    if level == chain.target:
        return TableListing(TABLE_1 if level == "hasenjaeger" else None, chain.words.length)
    return BinaryListing(chain, level)
