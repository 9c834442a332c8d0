"""One moment of a run, at every level."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..digits import decimal
from ..machines.tape import Tape


class Position(NamedTuple):
    level: str
    step: int

    def __str__(self) -> str:
        return f"{self.level}:{decimal(self.step)}"


@dataclass
class Moment:
    #: Each level's configuration, from the top down, at the last step that it completed.
    configurations: dict[str, Any]
    #: Each level's steps, and whatever else the stages count.
    counts: dict[str, int]
    #: The source has halted.
    halted: bool = False
    #: Every level has halted.
    ended: bool = False

    @property
    def steps(self) -> dict[str, int]:
        return {level: self.counts[level] for level in self.configurations}

    @property
    def position(self) -> Position:
        """The lowest level's step, which fixes all the others."""
        level = next(reversed(self.configurations))
        return Position(level, self.counts[level])

    def tapes(self, level: str) -> dict[str, Tape]:
        tapes: dict[str, Tape] = self.configurations[level].tapes
        return tapes
