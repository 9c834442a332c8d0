"""From `wang` to `hasenjaeger`, by Lemma 8 (section 4): the words 1, 01, 001 and 000 0^y 1."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from ... import formats
from ...formats.shared.places import Places
from ...formats.writing import obstacle
from ...levels.moment import Moment
from ...levels.output import Output
from ...levels.saving import written
from ...levels.tables import HASENJAEGER, ThreeTapeLevel, ThreeTapeTelling
from ...levels.telling import Annotations
from ...machines import turing
from ...machines.program import Program
from ...machines.tape import Tape
from ...machines.three_tape import TABLE_1, Configuration, Device, counter
from ...machines.wang import Instruction
from .bottom import BottomLevel, BottomSaving, BottomTelling
from .program_tape import Ones
from .words import Words


class HasenjaegerWords(Words):
    LENGTHS: ClassVar[dict[str, int]] = {"M": 1, "R": 2, "L": 3}
    TRAVELS = turing.LEFT
    PASSING = 11, 12

    def jump_length(self, place: int, target: int) -> int:
        return 4 + (place - target) % (self.n + 1)

    def steps(self, place: int, instruction: Instruction, taken: bool) -> int:
        steps = 2 * self._length(place, instruction)
        # The head overshoots the target by two cells, and rules 14 and 2 bring it back.
        return steps + 2 + self.p.length * (int(instruction) > place) if taken else steps

    def encode(self, now: turing.Configuration, steps: int = 0) -> Configuration:
        word = self.p.word(now.state)
        p, c = word.first + steps, 0
        if steps < min(word.length, 3):
            state, c = ("q1", "q2", "q2")[steps], int(steps == 2)
        elif steps < word.length:
            state, c = "q3", (steps - 3) * now.tape.symbol
        elif steps < self.cost(word.place, 1) - 1:
            state, p = "q4", word.first + 2 * word.length - 2 - steps
            c = word.length - 3 - (word.place - self.p.ones_before(p + 1))
        else:
            state, p = "q1", word.first + 2 * word.length - steps
        cells = self.n + 2
        return Configuration(state, self.p.tape(p), Tape(Ones(1, cells, cells), c, cells), now.tape)

    def level(self, annotations: Annotations) -> HasenjaegerLevel:
        start = self.encode(self.upper.start)
        return HasenjaegerLevel(HASENJAEGER, start, TABLE_1, words=self, annotations=annotations)


@dataclass(frozen=True, eq=False)
class HasenjaegerLevel(BottomLevel, ThreeTapeLevel):
    @cached_property
    def telling(self) -> HasenjaegerTelling:
        return HasenjaegerTelling(self)

    @cached_property
    def saving(self) -> HasenjaegerSaving:
        return HasenjaegerSaving(self)


class HasenjaegerTelling(BottomTelling[HasenjaegerLevel], ThreeTapeTelling[HasenjaegerLevel]):
    SENTENCES = (
        "P reads 1, the whole word for M, so the blank cell of W is marked.",
        "P reads 1, the whole word for M, but the cell of W is marked already, so only P moves on.",
        "P reads a 0, so this word is not M; the machine moves on to see what follows.",
        "P reads 1 after one 0, the word for R, so W’s head moves right.",
        "P reads a second 0, so this word is not R; C leaves its 0 to remember that.",
        "P reads 1 after two 0s, the word for L, so W’s head moves left and C returns to its 0.",
        "P reads a third 0, so this word is {jump}; C returns to its 0, ready to count.",
        "W’s cell is blank, so {jump} is not taken, and this 0 is passed without counting.",
        "The word for {jump} ends, and as W’s cell is blank the next word’s turn comes.",
        "W’s cell is marked, so {jump} is taken: C counts this 0 as one more word to go back.",
        "The word for {jump} ends, so C counts once more and P turns back to find the target.",
        "P rewinds over a 0, with {count} still to pass.",
        "P rewinds over the 1 that ends a word, so C counts down from {c}.",
        "C is back at its 0, so P has gone just past the target and turns forward again.",
    )
    IN_A_JUMP: ClassVar[dict[int, str]] = {
        1: "P passes the 1 just before the jump’s target; it looks like an M, but is none."
    }

    def counter(self, moment: Moment) -> int:
        return int(self.level.now(moment).c.head)


class HasenjaegerSaving(BottomSaving):
    @cached_property
    def formats(self) -> list[str]:
        return ["three-tape"]

    def _device(self, p: bytes) -> Program:
        device = Device(TABLE_1, p, counter(self.level.words.n + 2))
        return Program(device, *written(self.level.start.w))

    def obstacle(self, format: str) -> str | None:
        return obstacle(self._device(b"\1"), format)

    def program(self) -> Program:
        p = self.level.words.p
        return self._device(bytes(p.read(0, p.length)))

    def as_text(self, name: str, format: str | None = None, places: Places | None = None) -> Output:
        chosen, cells = self.chosen(format), self.level.words.p.length
        size = formats.size(self._device(b"\1"), chosen, name=name) + cells - 1
        return Output(lambda: formats.lines(self.program(), chosen, name=name), size)

    def as_json(self, between: str = "") -> Output:
        return super().as_json(f', "C": {self.level.words.n + 2}')
