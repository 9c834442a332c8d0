"""What every level gives, and what one gives that the engine can run."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from .. import formats
from ..engine.machine import Beside, Machine, StepCost
from ..machines.program import Program
from ..machines.tape import Tape
from ..machines.turing import Configuration, Rule
from ..refusal import Refusal
from .moment import Moment
from .output import Output

C = TypeVar("C")
Json = dict[str, Any]
#: A part of a program: its pattern if it has one, its first state or place, and how far forward
#: its jumps out of it go in all. Parts with one pattern differ only in those jumps.
Section = tuple[int | None, int, int]


class Heading(NamedTuple):
    name: str
    title: str
    short: str
    #: A line on what it is.
    about: str = ""


class Group(NamedTuple):
    """Some cells that stand for one thing of the level above: a block, triple, pair or word."""

    first: int
    length: int
    label: str
    kind: str


class Arrow(NamedTuple):
    """A row in a state diagram. A jump has two, told apart by the symbol that each `reads`."""

    target: int
    row: int
    text: str
    reads: int | None = None


def cut(tape: Tape, first: int, count: int, size: int) -> Iterator[tuple[int, Sequence[int]]]:
    """The groups of `size` cells that some cells touch, each after its first cell."""
    start = first - first % size
    cells = tape.read(start, -((start - first - count) // size) * size)
    return ((start + at, cells[at : at + size]) for at in range(0, len(cells), size))


class Level(ABC, Generic[C]):
    """Its program is a listing of numbered rows, which are made on demand."""

    #: "turing", "wang", "three-tape" or "one-state".
    kind: str
    size: str
    rows: int
    symbols: Sequence[str] = ("0", "1")
    tapes: Sequence[str] = ("W",)
    states: Sequence[str] = ()
    #: How to read its arrows.
    ARROWS = "An arrow says: read → write, move."
    #: The formats that it might be saved in, its own first.
    FORMATS: Sequence[str] = ()
    #: Whether it is the level above, step for step.
    same = False
    #: Whether it has a table of rules, and takes steps even after its halt.
    table: Json | None = None
    rewired = False

    def __init__(self, heading: Heading, start: C) -> None:
        self.name, self.title, self.short, self.about = heading
        self.start = start
        #: The stage that made this level may explain its rows, and the cells of W.
        self.note: Callable[[int], str] = lambda row: ""
        self.grouping: Callable[[Tape, int, int], Iterable[Group]] = lambda *_: ()
        #: For pictures, it may count W's spent cells, and group states that are too many to colour.
        self.spent: Callable[[Moment], int] = lambda moment: 0
        self.part: Callable[[Moment], tuple[int, str]] = lambda moment: (
            self.number(moment),
            self.states[self.number(moment)],
        )

    def now(self, moment: Moment) -> C:
        now: C = moment.configurations[self.name]
        return now

    @abstractmethod
    def state(self, moment: Moment) -> str: ...

    def number(self, moment: Moment) -> int:
        """Its state's place in `states`."""
        number: int = moment.configurations[self.name].state
        return number

    @abstractmethod
    def arrows(self, state: int) -> Iterator[Arrow]: ...

    def arrow(self, row: int, target: int) -> Arrow:
        """For a row whose text ends with its next state."""
        return Arrow(target, row, self.text(row).removesuffix(self.states[target]).rstrip())

    @abstractmethod
    def current(self, moment: Moment) -> int | None:
        """The row that is about to fire."""

    @abstractmethod
    def label(self, row: int) -> str: ...

    @abstractmethod
    def text(self, row: int) -> str: ...

    @abstractmethod
    def sentence(self, moment: Moment) -> str:
        """On what the next step does, or why there is none."""

    @abstractmethod
    def program(self) -> Program:
        """The machine with its input."""

    @abstractmethod
    def step(self, now: C) -> bool:
        """Take one plain step, or return False at the halt."""

    def halted(self, moment: Moment) -> bool:
        return self.current(moment) is None

    def accepted(self, moment: Moment) -> bool | None:
        """The verdict at a halt, where the format has one."""
        return None

    def reading(self, moment: Moment) -> Json | None:
        """The state and the symbols that choose the next rule, where a user can add rules."""
        return None

    def has_rules(self, moment: Moment) -> bool:
        """Whether its state has any. If not, a halt there is meant."""
        return False

    def jump(self, moment: Moment) -> Json | None:
        """The jump that a bottom machine is making."""
        return None

    def key(self, row: int) -> tuple[int, int]:
        """What a document knows a row by."""
        return row, 0

    def marked_rows(self, keys: Iterable[tuple[int, int]]) -> list[int]:
        """The rows for the breakpoints that a document has."""
        return []

    def groups(self, moment: Moment, tape: str, first: int, count: int) -> Iterable[Group]:
        return self.grouping(moment.tapes(self.name)[tape], first, count)

    def spell(self, cells: Iterable[int]) -> str:
        """Symbols run together unless one of them has a longer name."""
        gap = "" if all(len(name) == 1 for name in self.symbols) else " "
        return gap.join([self.symbols[cell] for cell in cells])

    def formats(self) -> list[str]:
        if len(self.FORMATS) < 2:
            return list(self.FORMATS)
        program = self.program()
        return [name for name in self.FORMATS if formats.fits(program, name)]

    def as_text(self, name: str, format: str | None = None) -> Output:
        chosen, program = self.chosen(format), self.program()
        return Output(
            lambda: formats.lines(program, chosen, name=name),
            instructions=formats.instructions(program, chosen),
        )

    def as_json(self) -> Output:
        raise Refusal(
            f"the {self.name} has no JSON form; choose a lower level, or leave out --json"
        )

    def chosen(self, format: str | None) -> str:
        offered = self.formats()
        if format and format not in offered:
            raise Refusal(f"this level does not fit the format {format}; try {', '.join(offered)}")
        return format or offered[0]


#: What a step costs, by its state, the symbol read and the head's neighbours.
StepCosts = Callable[[int, int, Beside], StepCost]
#: What it adds to the counts of its own level and those above, by its row and the symbol read.
RowCosts = Callable[[int, int], int]


class Runnable(Level[C]):
    """A level that the engine can run: a number for its state, and one work tape."""

    #: Whether its halt is only a convention, so that it has steps after that.
    goes_on = False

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
