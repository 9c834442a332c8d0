"""One moment of a run, at every level."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..machines.turing import Configuration
from ..stages.chain import Level
from ..stages.live import Live
from ..stages.words import Bottom
from .position import Position


@dataclass
class Moment:
    steps: dict[Level, int]
    #: The top machine's live cells.
    live: Live
    #: The same at the source's last completed step.
    source_live: Live
    #: The levels with one tape.
    upper: dict[Level, Configuration] = field(default_factory=dict)
    bottom: Bottom | None = None
    #: The steps that the bottom machine has taken of the next Wang instruction.
    into: int = 0
    #: The source's cells that may not be blank.
    used: range = range(0)
    #: The steps so far that used a watched row.
    hits: int = 0
    #: The source has halted.
    halted: bool = False
    #: Every level has halted.
    ended: bool = False

    @property
    def position(self) -> Position:
        """The lowest level's step, which fixes all the others."""
        return Position(*list(self.steps.items())[-1])
