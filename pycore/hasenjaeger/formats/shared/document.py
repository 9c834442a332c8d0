"""The result of reading a text."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, NamedTuple

from ...machines.program import Program
from .diagnostics import Diagnostic, Span
from .places import Places
from .source import Input, Piece
from .verdicts import Ground

Setting = Literal["blank", "start", "accept", "tape", "columns"]


class Assumption(NamedTuple):
    """Something that the text leaves unsaid, and what was taken for it.

    `message` is a short phrase, such as "starts in q0". `warn` is true of a guess that a command
    should mention: it is among the diagnostics too, unless it is of the accepting states, which
    matter only where a verdict is asked for. To correct it, give the setting one of the `choices`,
    or replace the text by one of the `edits`, each of which is a label and a whole text.
    """

    setting: Setting
    value: str
    message: str
    warn: bool = False
    choices: tuple[str, ...] = ()
    edits: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Document:
    """A program, and what its text said besides.

    `input` is the input in use, as it would be typed, and `split` reads any other in that notation.
    `span(state, symbol)` finds a rule in the user's text. A Wang instruction is `span(place, 0)`,
    and a rule of a three-tape machine, of one with several tapes or of a nondeterministic one is
    `span(row, 0)`.
    `breakpoints` holds the (state, symbol) of each rule after which the text asks for a pause.
    `alphabet` is the input symbols, if the text declares them.
    `accepts` names the accepting states, and `ground` says why they accept.
    """

    program: Program
    format: str
    name: str
    input: str
    diagnostics: list[Diagnostic]
    span: Callable[[int, int], Span | None] = field(compare=False, repr=False)
    split: Callable[[Piece], Input] = field(compare=False, repr=False)
    breakpoints: frozenset[tuple[int, int]] = frozenset()
    assumed: tuple[Assumption, ...] = ()
    places: Places = field(default_factory=dict)
    alphabet: tuple[str, ...] | None = None
    accepts: tuple[str, ...] = ()
    ground: Ground | None = None
    #: Whether there is no input, and the first state has rules, but none for the blank.
    needs_input: bool = False
    #: The text's own input, even if another is in use.
    own_input: str | None = None
    #: The machine with its accepting states, where those are guessed and `program` has none.
    guessed: Callable[[], Program] | None = field(default=None, compare=False, repr=False)

    @cached_property
    def judged(self) -> Program:
        """The program to run for a verdict. Its steps, tapes and states' names are `program`'s.

        It may have one more state: where a missing rule steps into `halt`, the state before is
        what is judged, so there is a `halt` for each verdict.
        """
        return self.guessed() if self.guessed else self.program

    def verdict(self, state: int) -> bool | None:
        """Whether a run of `judged` that halts in this state accepts. None if nothing says."""
        accepting = getattr(self.judged.machine, "accepting", None)
        return None if accepting is None else state in accepting
