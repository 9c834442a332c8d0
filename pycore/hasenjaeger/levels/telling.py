"""How a level is shown to people: its listing, its arrows, and a sentence on each step."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from typing import ClassVar, Generic, Literal, NamedTuple, Protocol, TypedDict, TypeVar

from ..machines.tape import Tape
from .moment import Moment


class Stretch(NamedTuple):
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


class Annotations(NamedTuple):
    """What only the stage that made a level knows of it."""

    #: What a row is for.
    note: Callable[[int], str] = lambda row: ""
    #: Those of W that some cells touch, given the first and their number.
    stretches: Callable[[Tape, int, int], Iterable[Stretch]] = lambda tape, first, count: ()
    #: How many of W's cells are spent.
    spent: Callable[[Moment], int] = lambda moment: 0
    #: The number and name of the state's kind, where the states are too many to colour.
    part: Callable[[Moment], tuple[int, str]] | None = None


class Column(TypedDict):
    """Its `tape` gives it its colour."""

    label: str
    tape: str | None
    role: Literal["state", "read", "act", "next"]


class RuleRow(TypedDict):
    cells: list[str]
    meaning: str


class RuleTable(TypedDict):
    """A bottom machine's rules. Row i is rule i + 1."""

    title: str
    columns: list[Column]
    rows: list[RuleRow]


class Jump(TypedDict):
    """The jump that a bottom machine is making, `to` a cell of P. It is over at position `end`."""

    label: str
    taken: bool
    to: str
    stepsLeft: str
    end: str


class Told(Protocol):
    """What every telling needs of its level."""

    @property
    def name(self) -> str: ...
    @property
    def states(self) -> Sequence[str]: ...
    @property
    def symbols(self) -> Sequence[str]: ...
    @property
    def annotations(self) -> Annotations: ...
    def number(self, moment: Moment) -> int: ...


L = TypeVar("L", bound=Told)


class Telling(ABC, Generic[L]):
    """Rows are put into words on demand, since a level can have millions."""

    #: How to read its arrows.
    ARROWS: ClassVar[str] = "An arrow says: read → write, move."

    def __init__(self, level: L) -> None:
        self.level = level

    @property
    @abstractmethod
    def size(self) -> str: ...

    @property
    def table(self) -> RuleTable | None:
        """A bottom machine has one."""
        return None

    @abstractmethod
    def label(self, row: int) -> str: ...

    @abstractmethod
    def text(self, row: int) -> str: ...

    def note(self, row: int) -> str:
        return self.level.annotations.note(row)

    @abstractmethod
    def arrows(self, state: int) -> Iterator[Arrow]: ...

    @abstractmethod
    def sentence(self, moment: Moment) -> str:
        """On what the next step does, or why there is none."""

    def jump(self, moment: Moment) -> Jump | None:
        return None

    def stretches(self, moment: Moment, tape: str, first: int, count: int) -> Iterable[Stretch]:
        return self.level.annotations.stretches(moment.tapes(self.level.name)[tape], first, count)

    def spent(self, moment: Moment) -> int:
        return self.level.annotations.spent(moment)

    def part(self, moment: Moment) -> tuple[int, str]:
        if part := self.level.annotations.part:
            return part(moment)
        return (number := self.level.number(moment)), self.level.states[number]

    @cached_property
    def symbols(self) -> list[str]:
        """Their names in a rule or a sentence."""
        return list(map(visible, self.level.symbols))

    def spell(self, cells: Iterable[int]) -> str:
        """Symbols run together unless one of them has a longer name."""
        names = self.level.symbols
        gap = "" if all(len(name) == 1 for name in names) else " "
        return gap.join([names[cell] for cell in cells])


def visible(symbol: str) -> str:
    """A name that shows, even if it is or holds a space."""
    return "".join("␣" if char.isspace() else char for char in symbol)


def listed(parts: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def cut(tape: Tape, first: int, count: int, size: int) -> Iterator[tuple[int, Sequence[int]]]:
    """The stretches of `size` cells that some cells touch, each after its first cell."""
    start = first - first % size
    cells = tape.read(start, -((start - first - count) // size) * size)
    return ((start + at, cells[at : at + size]) for at in range(0, len(cells), size))
