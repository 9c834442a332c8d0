"""What a stage gives. It lies either above the level that the engine runs, or below it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, ClassVar

from ..engine.machine import Beside, StepCost
from ..levels.level import Level
from ..machines.turing import Configuration
from ..tasks import Task
from .costs import Costs, Meter


class TooLargeError(Exception):
    """The lower machine is not made, for the reason given, and the chain ends above it."""


class Stage(ABC):
    upper: Level[Any]
    lower: Level[Any]
    #: What it has the engine count, beside each level's steps.
    COUNTS: ClassVar[Sequence[str]] = ()
    #: Its share of the time that a chain takes to compile.
    EFFORT: ClassVar[int] = 0
    #: What the user should be told of it.
    notes: Sequence[str] = ()

    def __init__(self, upper: Any, target: str) -> None:
        self.upper, self.target = upper, target

    @classmethod
    def of(cls, upper: Any, target: str) -> Stage:
        """This stage, or another in its place if the upper machine has no need of it."""
        return cls(upper, target)

    @abstractmethod
    def compile(self) -> Task[Level[Any]]:
        """The lower machine, with its first configuration."""

    def rows(self, row: int) -> Iterable[int]:
        """The lower rows that an upper row became."""
        return [row]

    def owner(self, row: int) -> int | None:
        """The binary state that a lower row belongs to, in a stage that goes state by state."""
        return None

    def origins(self, rows: set[int]) -> Task[set[int]]:
        """The upper rows that some lower ones came from. One that serves two comes from both."""
        states = {state for row in rows if (state := self.owner(row)) is not None}
        near = {row for state in states for row in (2 * state, 2 * state + 1)}
        near = {row for row in near if row < self.upper.rows}
        found = set()
        for tried, row in enumerate(near if states else range(self.upper.rows)):
            if not rows.isdisjoint(self.rows(row)):
                found.add(row)
            if tried % 256 == 255:
                yield None
        return found or near


class Above(Stage):
    """The upper machine is never run. It is counted and decoded from the lower one."""

    @abstractmethod
    def completes(self, row: int) -> int | None:
        """If a lower row ends an upper step: that step's row, or one with the same next state."""

    def counted(self, row: int) -> Mapping[str, int]:
        """What a lower row that ends an upper step adds to this stage's COUNTS."""
        return {}

    @abstractmethod
    def uses(self, row: int) -> Iterable[int]:
        """Lower rows of which just one fires in each step by an upper row, and none in others."""

    @abstractmethod
    def decode(self, now: Any, counts: Mapping[str, int]) -> Any:
        """The upper configuration, or None in the middle of an upper step."""


class Below(Stage):
    """The lower machine is never run for long. It is counted, and entered at one upper step.

    A step costs its weight, plus the potential of the next state, less that of its own. Where a
    state's words lie on P goes into the potential, so that states of one pattern weigh the same.
    """

    @abstractmethod
    def weight(self, costs: Costs, state: int, read: int, beside: Beside) -> StepCost:
        """Of an upper step, in the counts of all the levels below."""

    @abstractmethod
    def potential(self, costs: Costs, state: int) -> int: ...

    @abstractmethod
    def enter(self, now: Configuration, meter: Meter, inside: bool) -> Any:
        """The lower configuration: at the start of a step, or as far inside as a meter allows."""


def unique(names: Iterable[str]) -> list[str]:
    """The names, with a number after any that is taken."""
    uses: dict[str, int] = {}
    for name in names:
        free = name
        while free in uses:
            uses[name] += 1
            free = f"{name}.{uses[name]}"
        uses[free] = 1
    return list(uses)
