"""A machine that has been read and compiled, with its timeline."""

from __future__ import annotations

from typing import Any

from ..formats import Document
from ..levels.level import Level
from ..stages.chain import Chain, compile_chain
from ..tasks import Task
from ..timeline.position import read_level
from ..timeline.timeline import Timeline


class Compiled:
    def __init__(self, document: Document, chain: Chain) -> None:
        self.document = document
        self.chain = chain
        self.timeline = Timeline(chain)

    @classmethod
    def of(
        cls, document: Document, target: str | None = None, construction: str | None = None
    ) -> Task[Compiled]:
        return cls(document, (yield from compile_chain(document.program, target, construction)))

    def level(self, name: str) -> Level[Any]:
        return self.chain.levels[read_level(name, self.chain.levels)]
