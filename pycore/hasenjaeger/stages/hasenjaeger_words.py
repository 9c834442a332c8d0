"""From `wang` to `hasenjaeger` (section 4): the words 1, 01, 001 and 000 0^y 1."""

from __future__ import annotations

from typing import ClassVar

from ..machines.tape import Tape
from ..machines.three_tape import TABLE_1, Configuration
from ..machines.turing import LEFT
from ..machines.turing import Configuration as WangConfiguration
from .words import Bottom, Ones, Word, Words


class HasenjaegerWords(Words):
    LENGTHS: ClassVar[dict[str, int]] = {"M": 1, "R": 2, "L": 3}
    TRAVELS = LEFT

    @property
    def counter_length(self) -> int:
        return self.n + 2

    def jump_length(self, place: int, target: int) -> int:
        return 4 + (place - target) % (self.n + 1)

    def travel(self, jump: Word, target: int) -> int:
        # The head overshoots the target by two cells, and rules 14 and 2 bring it back.
        return (jump.first + jump.length - 1 - self.first(target)) % self.length + 3

    def encode(self, now: WangConfiguration, steps: int = 0) -> Configuration:
        word = self.word(now.state)
        p, c = word.first + steps, 0
        if steps < min(word.length, 3):
            state, c = ("q1", "q2", "q2")[steps], int(steps == 2)
        elif steps < word.length:
            state, c = "q3", (steps - 3) * now.tape.symbol
        elif steps < self.cost(word.place, 1) - 1:
            state, p = "q4", word.first + 2 * word.length - 2 - steps
            c = word.length - 3 - (word.place - self.ones_before(p + 1))
        else:
            state, p = "q1", word.first + 2 * word.length - steps
        counter = Tape(Ones(1, self.counter_length, self.counter_length), c, self.counter_length)
        return Configuration(state, self.tape(p), counter, now.tape)

    def rule_number(self, now: Bottom) -> int | None:
        assert isinstance(now, Configuration)
        return TABLE_1.rule_number(now)
