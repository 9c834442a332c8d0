"""A bottom machine that runs a Wang program, as a level: it is told in that program's terms."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from typing import Any, ClassVar

from ...digits import counted
from ...levels.level import Group, Json
from ...levels.moment import Moment, Position
from ...levels.output import Output, json_ending
from ...levels.tables import TableLevel
from ...machines.wang import spell
from .ring import Word
from .words import INTO, Words


class BottomLevel(TableLevel[Any]):
    #: For each rule. `jump` names the jump, and `c` and `count` are the counter.
    SENTENCES: ClassVar[Sequence[str]]
    #: For the rule that is told otherwise inside a jump.
    IN_A_JUMP: ClassVar[dict[int, str]]
    words: Words

    @abstractmethod
    def counter(self, moment: Moment) -> int: ...

    def word(self, moment: Moment) -> Word:
        return self.words.p.word(self.words.upper.now(moment).state)

    def halted(self, moment: Moment) -> bool:
        return self.words.upper.halted(moment)

    def sentence(self, moment: Moment) -> str:
        instruction, row = self.word(moment).instruction, self.current(moment) or 0
        if moment.ended and not moment.counts[INTO]:
            return (
                f"Halted: the next word is the closing {spell(instruction)}, "
                "which jumps to itself for ever and changes nothing."
            )
        text, count = self.SENTENCES[row], self.counter(moment)
        if isinstance(instruction, int):
            text = self.IN_A_JUMP.get(row, text)
        jump = f"the jump {spell(instruction)}"
        return text.format(jump=jump, c=f"{count:,}", count=counted(count, "word end"))

    def jump(self, moment: Moment) -> Json | None:
        word, marked = self.word(moment), self.now(moment).w.symbol
        if not isinstance(word.instruction, int):
            return None
        left = self.words.cost(word.place, marked) - moment.counts[INTO]
        return {
            "label": spell(word.instruction),
            "taken": bool(marked),
            "to": str(self.words.p.first(word.instruction)),
            "stepsLeft": str(left),
            "end": str(Position(self.name, moment.counts[self.name] + left)),
        }

    def groups(self, moment: Moment, tape: str, first: int, count: int) -> Iterator[Group]:
        current = self.word(moment)
        kinds = {current.instruction: "target", current.place: "current"}
        for cell, word in self.words.p.between(first, count) if tape == "P" else ():
            yield Group(cell, word.length, spell(word.instruction), kinds.get(word.place, "word"))

    def as_json(self, between: str = "") -> Output:
        opening, ending = '{"P": "', f'"{between}{json_ending(self.start.w)}'
        p = self.words.p
        return Output(lambda: (opening, *p.spelt(), ending), len(opening + ending) + p.length)
