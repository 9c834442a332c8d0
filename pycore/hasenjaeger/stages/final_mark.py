"""From a typed Wang program to `wang`: the same, but sure to halt on a marked cell.

Lemma 8 needs that, since its closing jump loops only on a mark.
"""

from __future__ import annotations

from collections.abc import Mapping

from ..levels.wang import WANG, WangLevel
from ..machines.turing import Configuration
from ..machines.wang import WangProgram
from ..tasks import Task
from .stage import Above


class FinalMark(Above):
    upper: WangLevel

    def compile(self) -> Task[WangLevel]:
        yield None
        program = self.upper.machine
        if program.needs_final_mark:
            program = WangProgram([*program.instructions, "M"])
            self.notes = [
                "A final M was added at the Wang level, because the closing jump that holds the "
                "machine at its halt only loops on a marked cell."
            ]
        return WangLevel(WANG, self.upper.start, program, same=not self.notes)

    def completes(self, row: int) -> int | None:
        return row if row < self.upper.rows else None

    def uses(self, row: int) -> list[int]:
        return [row]

    def decode(self, now: Configuration, counts: Mapping[str, int]) -> Configuration | None:
        return now if now.state <= self.upper.rows else None
