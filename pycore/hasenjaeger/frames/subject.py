"""A machine that has been read and compiled, with its timeline."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from ..formats import Document
from ..machines.turing import TuringMachine
from ..refusal import Refusal
from ..stages.chain import TARGETS, Chain, Level, compile_chain
from ..timeline.timeline import Timeline
from ..work import Work
from .listings import Listing, listing_of

Json = dict[str, Any]


class Subject:
    def __init__(self, document: Document, chain: Chain) -> None:
        self.document = document
        self.chain = chain
        self.timeline = Timeline(chain)

    @classmethod
    def compile(cls, document: Document, target: str | None = None) -> Work[Subject]:
        for known in TARGETS:
            if known == (target or "hasenjaeger"):
                return cls(document, (yield from compile_chain(document.program, known)))
        raise Refusal(f"there is no target {target!r}; choose {' or '.join(TARGETS)}")

    @cached_property
    def listings(self) -> dict[Level, Listing]:
        return {level: listing_of(self.chain, level) for level in self.chain.levels}

    def symbols(self, level: Level) -> list[str]:
        machine = self.chain.program.machine
        if level == "source" and isinstance(machine, TuringMachine):
            return list(machine.symbols)
        return ["0", "1"]

    def spell(self, level: Level, cells: Iterable[int]) -> str:
        """Cells as text. Symbols run together unless one of them has a longer name."""
        names = self.symbols(level)
        gap = "" if all(len(name) == 1 for name in names) else " "
        return gap.join([names[cell] for cell in cells])
