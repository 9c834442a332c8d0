"""From `wang` to `one-state`, by Theorem 9 (section 5), on a table of our own.

The words are 1, 01, 001 and 00 0^y 1, where a jump skips y words.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import ClassVar, Final

from ...formats.shared.places import Places
from ...levels.level import Heading
from ...levels.moment import Moment
from ...levels.output import Output
from ...levels.telling import Annotations, Arrow, Column, RuleTable
from ...machines import turing
from ...machines.one_state import RULES, Configuration, rule_number, step
from ...machines.program import Program
from ...machines.tape import Tape
from ...machines.wang import Instruction
from ...refusal import Refusal
from .bottom import BottomLevel, BottomSaving, BottomTelling
from .program_tape import Ones
from .words import Words

ONE_STATE: Final = Heading(
    "one-state",
    "One-state machine",
    "One state",
    "10 rules and a single state, with two counter tapes to do the remembering.",
)
_MEANINGS: Final = (
    "R: move right",
    "a first 0",
    "L: move left",
    "a second 0",
    "M: mark the cell",
    "word over",
    "blank: pass the jump",
    "marked: count a 0",
    "skip",
    "one word skipped",
)
_COLUMNS: Final[tuple[Column, ...]] = (
    *(Column(label=tape, tape=tape, role="read") for tape in "ABPW"),
    *(Column(label=label, tape=label[0], role="act") for label in ("A", "B", "A, B", "W")),
)


class OneStateWords(Words):
    LENGTHS: ClassVar[dict[str, int]] = {"R": 1, "L": 2, "M": 3}
    TRAVELS = turing.RIGHT
    PASSING = 8, 9

    def jump_length(self, place: int, target: int) -> int:
        return 3 + ((target - place - 1) % (self.n + 1) or self.n + 1)

    def steps(self, place: int, instruction: Instruction, taken: bool) -> int:
        # P's head only ever goes forward, so nothing is left but its whole turns of the ring.
        skipped = self._length(place, instruction) - 3
        return (place + 1 + skipped) // (self.n + 1) * self.p.length if taken else 0

    def encode(self, now: turing.Configuration, steps: int = 0) -> Configuration:
        word = self.p.word(now.state)
        p = word.first + steps
        # Both counters hold ones in cells 1 to `count`.
        if steps < 3:
            head, count = int(steps == 2), 0
        elif not now.tape.symbol:
            head = count = 1
        elif steps < word.length:
            head, count = steps - 1, steps - 2
        else:
            head = count = word.length - 3 - (self.p.ones_before(p) - word.place - 1)
        swapped = int(steps == 1)
        a, b = Ones(swapped, count + 1), Ones(1 - swapped, count + 1)
        return Configuration(self.p.tape(p), Tape(a, head), Tape(b, head), now.tape)

    def level(self, annotations: Annotations) -> OneStateLevel:
        start = self.encode(self.upper.start)
        return OneStateLevel(ONE_STATE, start, words=self, annotations=annotations)


class OneStateLevel(BottomLevel):
    kind = "one-state"

    @property
    def rules(self) -> Sequence[Sequence[str]]:
        return RULES

    @property
    def states(self) -> Sequence[str]:
        return ("q1",)

    def step(self, now: Configuration) -> bool:
        step(now)
        return True

    def row(self, now: Configuration) -> int:
        return rule_number(now) - 1

    @cached_property
    def telling(self) -> OneStateTelling:
        return OneStateTelling(self)

    @cached_property
    def saving(self) -> OneStateSaving:
        return OneStateSaving(self)


class OneStateTelling(BottomTelling[OneStateLevel]):
    SENTENCES = (
        "P reads 1, the whole word for R, so W’s head moves right.",
        "P reads a 0, so this word is not R; the counters swap their bits to remember that.",
        "P reads 1 after one 0, the word for L, so W’s head moves left and the counters swap back.",
        "P reads a second 0, so this word is M or a jump; the counters move on to a blank cell.",
        "P reads 1 after two 0s, the word for M, so the blank cell of W is marked.",
        "P reads 1 after two 0s, the word for M, but the cell of W is marked already.",
        "This word is {jump} and W’s cell is blank, so the counters note just this word to skip.",
        "W’s cell is marked, so {jump} is taken: the counters count this 0 as a word to skip.",
        "P skips a 0, with {count} still to pass.",
        "P skips the 1 that ends a word, so the counters count down from {c}.",
    )
    IN_A_JUMP: ClassVar[dict[int, str]] = {
        5: "The word for {jump} ends, so the counters turn back and the skipping begins."
    }

    @property
    def table(self) -> RuleTable:
        return self.tabulated("Our one-state table", _COLUMNS)

    def note(self, row: int) -> str:
        return _MEANINGS[row]

    def arrows(self, state: int) -> Iterator[Arrow]:
        for row, rule in enumerate(RULES):
            yield Arrow(0, row, f"{row + 1}: {''.join(rule[:4])}")

    def counter(self, moment: Moment) -> int:
        now: Configuration = self.level.now(moment)
        return now.a.head


class OneStateSaving(BottomSaving):
    """Its text is its tape P alone."""

    @cached_property
    def formats(self) -> list[str]:
        return []

    def program(self) -> Program:
        raise Refusal("no format holds the one-state machine; only its tape P can be saved")

    def as_text(self, name: str, format: str | None = None, places: Places | None = None) -> Output:
        if format:
            raise Refusal(
                f"the one-state machine does not fit the format {format}, nor any other; "
                "with no format, its tape P is written"
            )
        p = self.level.words.p
        return Output(lambda: (*p.spelt(), "\n"), p.length + 1)
