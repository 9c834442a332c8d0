"""A machine that has been read and compiled, with its timeline."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import Any, Final

from ..digits import readable
from ..formats import Document
from ..formats.shared.places import read_places
from ..formats.writing import subject
from ..levels.level import Level
from ..levels.moment import Moment, Position
from ..levels.multitape import NondeterministicLevel
from ..levels.output import Output
from ..levels.rules import RulesLevel
from ..machines.ends import TWO_WAY
from ..machines.nondeterministic import NondeterministicMachine
from ..machines.search import Search, search
from ..stages.chain import Chain, compile_chain, top_alone
from ..tasks import Task, finish, share
from ..timeline.position import read_level
from ..timeline.timeline import Timeline
from .branch import Branch, branch, check_choices

#: For so many steps, a head that goes left of cell 0 is noticed even if it comes straight back.
_WATCHED_STEPS: Final = 2000


class Compiled:
    def __init__(self, document: Document, chain: Chain, search: Search | None = None) -> None:
        self.document, self.chain = document, chain
        #: What gave a nondeterministic machine its branch, unless that was given.
        self.search = search
        self.timeline = Timeline(chain)

    @classmethod
    def of(
        cls, document: Document, target: str | None = None, construction: str | None = None
    ) -> Task[Compiled]:
        program, found, done = document.program, None, 0.0
        if isinstance(program.machine, NondeterministicMachine) and program.choices is None:
            found = yield from share(search(document.judged, document.verdict), 0, done := 0.9)
            program = replace(program, choices=None if found.undecided else found.choices)
        else:
            yield from check_choices(program)
        chain = yield from share(compile_chain(program, target, construction), done, 1)
        return cls(document, chain, found)

    def level(self, name: str) -> Level[Any]:
        return self.chain.levels[read_level(name, self.chain.levels)]

    def export(self, name: str, format: str | None = None, places: str | None = None) -> Output:
        """A level as text. The source's states go to a work's `places`, or else to the text's."""
        level, document = self.level(name), self.document
        if level is not self.chain.top or level.kind != "turing":
            return level.saving.as_text(document.name, format)
        source = top_alone(subject(document, level.saving.chosen(format))).top
        return source.saving.as_text(
            document.name, format, {**document.places, **read_places(places)}
        )

    @property
    def branch(self) -> Branch | None:
        top = self.chain.top
        if not isinstance(top, NondeterministicLevel):
            return None
        return branch(top.choices, self.search, bool(self.document.accepts))

    def before(self, moment: Moment) -> Moment | None:
        """The source's step before."""
        name = self.chain.top.name
        step = moment.counts[name]
        return finish(self.timeline.seek(Position(name, step - 1))) if step else None

    def verdict(self, moment: Moment) -> bool | None:
        """At a halt, by the accepting states that the document gives or assumes."""
        top, judged = self.chain.top, top_alone(self.document.judged).top
        if not (moment.halted and isinstance(judged, RulesLevel)) or judged.accepting is None:
            return top.accepted(moment) if moment.halted else None
        state = top.number(moment)
        if len(judged.states) > len(top.states) and (before := self.before(moment)):
            state = judged.at(top.current(before) or 0).next
        return top.accepted(moment, {top.number(moment)} if state in judged.accepting else ())

    def left_end_hint(self, moment: Moment) -> str | None:
        """For a textbook's machine that has gone left of cell 0: its book may not allow that."""
        if self.document.format != "textbook" or self.chain.program.ends != TWO_WAY:
            return None
        name, first = self.chain.top.name, self._first_left
        if first and first <= moment.counts[name]:
            when = f"At step {readable(first)} the head went"
        elif any(tape.head < 0 for tape in moment.tapes(name).values()):
            when = "The head has gone"
        else:
            return None
        return (
            f"{when} left of cell 0. If your book’s tape has a left end, "
            "set the tape to one-way or one-way-halt."
        )

    @cached_property
    def _first_left(self) -> int | None:
        top = top_alone(self.chain.program).top
        tapes = top.start.tapes.values()
        for step in range(1, _WATCHED_STEPS + 1):
            if not top.step(top.start):
                break
            if any(tape.head < 0 for tape in tapes):
                return step
        return None
