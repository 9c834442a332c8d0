"""From `wang` to `one-state`: the words 1, 01, 001 and 00 0^y 1, where a jump skips y words."""

from __future__ import annotations

from typing import ClassVar

from ..machines.one_state import Configuration, rule_number
from ..machines.tape import Tape
from ..machines.turing import RIGHT
from ..machines.turing import Configuration as WangConfiguration
from .words import Bottom, Ones, Word, Words


class OneStateWords(Words):
    LENGTHS: ClassVar[dict[str, int]] = {"R": 1, "L": 2, "M": 3}
    TRAVELS = RIGHT

    def jump_length(self, place: int, target: int) -> int:
        return 3 + ((target - place - 1) % (self.n + 1) or self.n + 1)

    def travel(self, jump: Word, target: int) -> int:
        return (self.first(target) - jump.first - jump.length) % self.length or self.length

    def encode(self, now: WangConfiguration, steps: int = 0) -> Configuration:
        word = self.word(now.state)
        p = word.first + steps
        # Both counters hold ones in cells 1 to `count`.
        if steps < 3:
            head, count = int(steps == 2), 0
        elif not now.tape.symbol:
            head = count = 1
        elif steps < word.length:
            head, count = steps - 1, steps - 2
        else:
            head = count = word.length - 3 - (self.ones_before(p) - word.place - 1)
        swapped = int(steps == 1)
        a, b = Ones(swapped, count + 1), Ones(1 - swapped, count + 1)
        return Configuration(self.tape(p), Tape(a, head), Tape(b, head), now.tape)

    def rule_number(self, now: Bottom) -> int:
        assert isinstance(now, Configuration)
        return rule_number(now)
