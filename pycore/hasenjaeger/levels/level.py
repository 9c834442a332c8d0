"""What every level is, and what one gives that the engine can run."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

from ..engine.machine import Beside, Machine, StepCost
from ..machines.tape import Tape
from ..machines.turing import Configuration, Rule
from .moment import Moment
from .names import LevelName
from .saving import Saving
from .telling import Annotations, Telling

C = TypeVar("C")
Kind = Literal["turing", "wang", "three-tape", "one-state"]
#: A part of a program: its pattern if it has one, its first state or place, and how far forward
#: its jumps out of it go in all. Parts with one pattern differ only in those jumps.
Section = tuple[int | None, int, int]


class Heading(NamedTuple):
    name: LevelName
    title: str
    short: str
    #: A line on what it is.
    about: str = ""


@dataclass(frozen=True, eq=False)
class Level(ABC, Generic[C]):
    """Its program has numbered rows: a rule or an instruction each."""

    kind: ClassVar[Kind]

    heading: Heading
    start: C
    _: KW_ONLY
    #: Whether it is the level above, step for step.
    same: bool = False
    annotations: Annotations = Annotations()  # noqa: RUF009

    @cached_property
    def name(self) -> LevelName:
        return self.heading.name

    @property
    @abstractmethod
    def rows(self) -> int: ...

    @property
    @abstractmethod
    def states(self) -> Sequence[str]: ...

    @property
    def symbols(self) -> Sequence[str]:
        return "0", "1"

    @property
    @abstractmethod
    def telling(self) -> Telling[Any]: ...

    @property
    @abstractmethod
    def saving(self) -> Saving[Any]: ...

    @abstractmethod
    def step(self, now: C) -> bool:
        """Take one plain step, or return False at the halt."""

    def now(self, moment: Moment) -> C:
        now: C = moment.configurations[self.name]
        return now

    def number(self, moment: Moment) -> int:
        """Its state's place in `states`."""
        number: int = moment.configurations[self.name].state
        return number

    def state(self, moment: Moment) -> str:
        return self.states[self.number(moment)]

    @abstractmethod
    def current(self, moment: Moment) -> int | None:
        """The row that is about to fire."""

    def halted(self, moment: Moment) -> bool:
        return self.current(moment) is None

    def accepted(self, moment: Moment, accepting: Container[int] | None = None) -> bool | None:
        """The verdict at a halt, if it has one: by its own accepting states, or else by those."""
        return None

    def key(self, row: int) -> tuple[int, int]:
        """What a document knows a row by."""
        return row, 0

    def marked_rows(self, keys: Iterable[tuple[int, int]]) -> list[int]:
        """The rows for the breakpoints that a document has."""
        return []


#: What a step costs, by its state, the symbol read and the head's neighbours.
StepCosts = Callable[[int, int, Beside], StepCost]
#: What it adds to the counts of its own level and those above, by its row and the symbol read.
RowCosts = Callable[[int, int], int]


class Runnable(Level[C]):
    """A level that the engine can run: a number for its state, and one work tape."""

    @property
    def goes_on(self) -> bool:
        """Whether its halt is only a convention, so that it has steps after that."""
        return False

    @abstractmethod
    def simulated(self, steps: StepCosts, rows: RowCosts) -> tuple[Machine, Configuration]:
        """The machine and its start, as the engine sees them."""

    @abstractmethod
    def configuration(self, state: int, tape: Tape) -> C: ...

    def past_halt(self, rows: RowCosts) -> Machine | None:
        """The machine with no halt, if it goes on."""
        return None


class OneTape(Runnable[Configuration]):
    """A Turing machine with one tape, or a Wang program."""

    @abstractmethod
    def rule(self, state: int, read: int) -> Rule | None: ...

    @abstractmethod
    def row(self, state: int, read: int) -> int:
        """Of a rule that there is."""

    def current(self, moment: Moment) -> int | None:
        now = self.now(moment)
        read = now.tape.symbol
        return self.row(now.state, read) if self.rule(now.state, read) else None

    def simulated(self, steps: StepCosts, rows: RowCosts) -> tuple[Machine, Configuration]:
        return Machine(self.rule, steps, max(len(self.symbols), 2)), self.start

    def configuration(self, state: int, tape: Tape) -> Configuration:
        return Configuration(state, tape)
