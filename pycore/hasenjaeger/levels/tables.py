"""The bottom machines as levels: a table of rules, with what each rule is for."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Final, Protocol, TypeVar

from ..digits import counted
from ..engine.machine import Machine
from ..engine.three_tape import ThreeTapes, split
from ..machines import three_tape, turing
from ..machines.program import Program
from ..machines.tape import Tape, bits
from ..machines.three_tape import TABLE_1, Configuration, Device, ThreeTapeMachine, is_table_1
from .level import Heading, Level, RowCosts, Runnable, StepCosts
from .moment import Moment
from .output import Output
from .saving import Saving, json_ending, written
from .telling import Arrow, Column, RuleTable, Telling, listed

_MEANINGS: Final = (
    "M: mark the cell",
    "M: already marked",
    "a first 0",
    "R: move right",
    "a second 0",
    "L: move left",
    "a third 0: a jump",
    "blank: pass the jump",
    "jump not taken",
    "marked: count a 0",
    "turn back",
    "rewind",
    "one word passed",
    "count done",
)
_COLUMNS: Final[Sequence[Column]] = (
    Column(label="Q", tape=None, role="state"),
    *(Column(label=tape, tape=tape, role="read") for tape in "PCW"),
    *(Column(label=tape, tape=tape, role="act") for tape in "PCW"),
    Column(label="Q′", tape=None, role="next"),
)
HASENJAEGER: Final = Heading(
    "hasenjaeger",
    "Hasenjaeger’s machine",
    "Hasenjaeger",
    "14 rules that read any Wang program from the tape P, and carry it out on W.",
)
_REWIRED: Final = Heading(HASENJAEGER.name, "Rewired machine", "Rewired")


class _Bottom(Protocol):
    state: str
    p: Tape


C = TypeVar("C", bound=_Bottom)


class TableLevel(Level[C]):
    """A row for each rule of the table."""

    @property
    @abstractmethod
    def rules(self) -> Sequence[Sequence[str]]: ...

    @property
    def rows(self) -> int:
        return len(self.rules)

    @abstractmethod
    def row(self, now: C) -> int | None: ...

    def current(self, moment: Moment) -> int | None:
        return self.row(self.now(moment))

    def number(self, moment: Moment) -> int:
        return self.states.index(self.now(moment).state)


L = TypeVar("L", bound=TableLevel[Any])


class TableTelling(Telling[L]):
    ARROWS = "An arrow gives a rule’s number, and the bits that it reads."

    @property
    def size(self) -> str:
        cells = counted(self.level.start.p.length, "cell")
        return f"{counted(self.level.rows, 'rule')}, {cells} on P"

    def tabulated(self, title: str, columns: Sequence[Column]) -> RuleTable:
        return {
            "title": title,
            "columns": list(columns),
            "rows": [
                {"cells": list(rule), "meaning": self.note(row)}
                for row, rule in enumerate(self.level.rules)
            ],
        }

    def label(self, row: int) -> str:
        return f"rule {row + 1}"

    def text(self, row: int) -> str:
        rule = self.level.rules[row]
        return f"{' '.join(rule[:4])} → {' '.join(rule[4:])}"


@dataclass(frozen=True, eq=False)
class ThreeTapeLevel(TableLevel[Configuration]):
    kind = "three-tape"

    machine: ThreeTapeMachine

    @property
    def rules(self) -> Sequence[three_tape.Rule]:
        return self.machine.rules

    @property
    def states(self) -> Sequence[str]:
        return self.machine.states

    @cached_property
    def rewired(self) -> bool:
        return not is_table_1(self.machine)

    def step(self, now: Configuration) -> bool:
        return three_tape.step(self.machine, now)

    def row(self, now: Configuration) -> int | None:
        number = self.machine.rule_number(now)
        return number - 1 if number else None


T = TypeVar("T", bound=ThreeTapeLevel)


class ThreeTapeTelling(TableTelling[T]):
    @property
    def table(self) -> RuleTable:
        return self.tabulated("Rewired table" if self.level.rewired else "Table 1", _COLUMNS)

    def note(self, row: int) -> str:
        # A rewired table has no meanings that we know of.
        return _MEANINGS[row] if self.level.machine == TABLE_1 else ""

    def arrows(self, state: int) -> Iterator[Arrow]:
        states = self.level.states
        for row, rule in enumerate(self.level.rules):
            if rule.state == states[state]:
                yield Arrow(states.index(rule.next), row, f"{row + 1}: {''.join(rule[1:4])}")


@dataclass(frozen=True, eq=False)
class DeviceLevel(ThreeTapeLevel, Runnable[Configuration]):
    """A three-tape machine that is given with its tapes. Nothing is assumed of them.

    Table 1 has halted when it stands in q1 on a marked cell, at the start of a word 0001.
    """

    device: Device

    @classmethod
    def of(cls, device: Device, w: Tape) -> DeviceLevel:
        heading = HASENJAEGER if is_table_1(device.machine) else _REWIRED
        return cls(heading, _configuration(device, 0, w), device.machine, device)

    @cached_property
    def _halts(self) -> set[int]:
        return set() if self.rewired else _closings(self.device.p)

    @property
    def goes_on(self) -> bool:
        return bool(self._halts)

    def simulated(self, steps: StepCosts, rows: RowCosts) -> tuple[Machine, turing.Configuration]:
        machine = ThreeTapes(self.device, lambda row: rows(row, 0), self._halts)
        return machine, turing.Configuration(0, self.start.w)

    def past_halt(self, rows: RowCosts) -> Machine:
        return ThreeTapes(self.device, lambda row: rows(row, 0), ())

    def configuration(self, state: int, tape: Tape) -> Configuration:
        return _configuration(self.device, state, tape)

    def halted(self, moment: Moment) -> bool:
        return self._closes(self.now(moment)) or super().halted(moment)

    def _closes(self, now: Configuration) -> bool:
        return now.p.head in self._halts and now.state == self.machine.start and now.w.symbol == 1

    def step(self, now: Configuration) -> bool:
        return not self._closes(now) and super().step(now)

    @cached_property
    def telling(self) -> DeviceTelling:
        return DeviceTelling(self)

    @cached_property
    def saving(self) -> DeviceSaving:
        return DeviceSaving(self)


class DeviceTelling(ThreeTapeTelling[DeviceLevel]):
    def sentence(self, moment: Moment) -> str:
        now, row = self.level.now(moment), self.level.current(moment)
        shown = f"{now.p.symbol}, {now.c.symbol} and {now.w.symbol}"
        reads = f"state {now.state} with P, C and W reading {shown}"
        if row is None:
            return f"The machine has stopped, because there is no rule for {reads}."
        if self.level.halted(moment):
            return "Halted: the machine is in q1 on a marked cell, at the start of a word 0001."
        rule = self.level.rules[row]
        ways = {"L": "moves left", "R": "moves right", "1": "is marked"}
        acts = [
            f"{tape} {ways[act]}" for tape, act in zip("PCW", rule[4:7], strict=True) if act in ways
        ]
        acts.append(f"the state {'stays' if rule.next == rule.state else 'becomes'} {rule.next}")
        return f"In {reads}, rule {row + 1} applies: {listed(acts)}."


class DeviceSaving(Saving[DeviceLevel]):
    @cached_property
    def formats(self) -> list[str]:
        return ["three-tape"]

    def program(self) -> Program:
        return Program(self.level.device, *written(self.level.start.w))

    def as_json(self) -> Output:
        device = self.level.device
        opening = f'{{"P": "{bits(device.p)}", "C": {len(device.c)}'
        return Output(lambda: [opening, json_ending(self.level.start.w)])


def _configuration(device: Device, state: int, w: Tape) -> Configuration:
    number, p, c = split(device, state)
    return Configuration(
        device.machine.states[number], Tape.circle(device.p, p), Tape.circle(device.c, c), w
    )


def _closings(p: bytes) -> set[int]:
    """The cells at which a word 0001 starts, read round the ring."""
    ring, cells, cell = p[-1:] + p + (p[:4] * 4)[:4], set(), -1
    while 0 <= (cell := ring.find(b"\1\0\0\0\1", cell + 1)) < len(p):
        cells.add(cell)
    return cells
