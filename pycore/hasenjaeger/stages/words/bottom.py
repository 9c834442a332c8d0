"""A bottom machine that runs a Wang program, as a level: it is told in that program's terms."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, TypeVar

from ...digits import counted
from ...levels.moment import Moment, Position
from ...levels.output import Output
from ...levels.saving import Saving, json_ending
from ...levels.tables import TableLevel, TableTelling
from ...levels.telling import Jump, Stretch
from ...machines.wang import spell
from .program_tape import Word
from .words import INTO, Words


@dataclass(frozen=True, eq=False)
class BottomLevel(TableLevel[Any]):
    words: Words = field(kw_only=True)

    def word(self, moment: Moment) -> Word:
        return self.words.p.word(self.words.upper.now(moment).state)

    def halted(self, moment: Moment) -> bool:
        return self.words.upper.halted(moment)


L = TypeVar("L", bound=BottomLevel)


class BottomTelling(TableTelling[L]):
    #: For each rule. `jump` names the jump, and `c` and `count` are the counter.
    SENTENCES: ClassVar[Sequence[str]]
    #: For the rule that is told otherwise inside a jump.
    IN_A_JUMP: ClassVar[dict[int, str]]

    @abstractmethod
    def counter(self, moment: Moment) -> int: ...

    def sentence(self, moment: Moment) -> str:
        instruction, row = self.level.word(moment).instruction, self.level.current(moment) or 0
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

    def jump(self, moment: Moment) -> Jump | None:
        level = self.level
        word, marked = level.word(moment), level.now(moment).w.symbol
        if not isinstance(word.instruction, int):
            return None
        left = level.words.cost(word.place, marked) - moment.counts[INTO]
        return {
            "label": spell(word.instruction),
            "taken": bool(marked),
            "to": str(level.words.p.first(word.instruction)),
            "stepsLeft": str(left),
            "end": str(Position(level.name, moment.counts[level.name] + left)),
        }

    def stretches(self, moment: Moment, tape: str, first: int, count: int) -> Iterator[Stretch]:
        current = self.level.word(moment)
        kinds = {current.instruction: "target", current.place: "current"}
        for cell, word in self.level.words.p.between(first, count) if tape == "P" else ():
            yield Stretch(cell, word.length, spell(word.instruction), kinds.get(word.place, "word"))


class BottomSaving(Saving[BottomLevel]):
    def as_json(self, between: str = "") -> Output:
        opening, ending = '{"P": "', f'"{between}{json_ending(self.level.start.w)}'
        p = self.level.words.p
        return Output(lambda: (opening, *p.spelt(), ending), len(opening + ending) + p.length)
