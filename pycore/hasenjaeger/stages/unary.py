"""From `binary` to `wang`, the exponential way that Theorem 1 improves on: in Wang's manner.

The cells left and right of the head are binary numbers a and b, nearest cell lowest, and s is the
scanned bit. Between steps the tape ends with (10)^a 1 s 00 (10)^b 1, and the head is just left of
s. A step doubles one number and halves the other, into fresh copies further right. It copies by
round trips, and ticks off what it has copied in the cells between the marks.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import Final, NamedTuple

from ..digits import MOST_DIGITS, counted, too_long
from ..levels.telling import Annotations, Stretch, cut
from ..levels.turing import BinaryLevel
from ..levels.wang import WANG, WangLevel
from ..machines.lazy import Lazy
from ..machines.runs import BLANK, Runs, runs_of
from ..machines.tape import Tape
from ..machines.turing import LEFT, RIGHT, Configuration
from ..machines.wang import Instruction, WangProgram
from ..refusal import Refusal
from ..tasks import Task
from .stage import Above

NAME: Final = "unary, in Wang’s manner"
#: The instructions of a rule, and of a state with its opening `R J`.
RULE: Final = 117
STATE: Final = 2 + 2 * RULE
#: The head's moves, which the unary tape does not record.
MOVED: Final = {LEFT: "moved left", RIGHT: "moved right"}
#: Stands for the jump to the next state.
EXIT: Final = -1

# A part's name, what it does, and its code. `>` is R R J and `<` is L L J, each jumping to its own
# start. Any other word is a jump to the part of that name, and `out` leaves the block.
_DOUBLE: Final = (
    ("start", "begin the double", "R R > R R M R {write} M"),
    ("back", "go back for a unit", "< < L < L more"),
    ("done", "none is left", "> > L L out"),
    ("more", "tick it off and write two", "R M L > > > M R R M back"),
)
_HALVE: Final = (
    ("start", "begin the half", "R R > R R M"),
    ("back", "go back for a unit", "< < L < L one"),
    ("done", "none is left", "> > L L out"),
    ("one", "tick it off and look for a second", "R M L L L two"),
    ("odd", "the odd one is the scanned bit", "{odd} < L L out"),
    ("two", "tick off the second and write one", "R M L > > > M back"),
)
_MOVES: Final[dict[str, Instruction]] = {"L": "L", "R": "R", "M": "M"}


class Pattern(NamedTuple):
    """A rule's instructions as if it stood at place 0, and notes on some places."""

    instructions: list[Instruction]
    notes: dict[int, str]


@cache
def pattern(code: int) -> Pattern:
    """Given the write and move bits of a packed rule."""
    right, made = code & 1, Pattern(["L"], {})
    choices = {"write": "LR"[code >> 1], "odd": "> > L M R >" if right else "> > > L M R"}
    blocks = [("double", _DOUBLE), ("halve", _HALVE)][:: 1 if right else -1]
    for second, (block, parts) in enumerate(blocks):
        words: list[str | int] = []
        first, labels = len(made.instructions), {}
        for label, purpose, text in parts:
            labels[label] = first + len(words)
            made.notes[labels[label]] = f"{block} the {'right' if second else 'left'}: {purpose}"
            for word in text.format(**choices).split():
                loop = {">": "RR", "<": "LL"}.get(word)
                words += [*loop, first + len(words)] if loop else [word]
        labels["out"] = EXIT if second else first + len(words)
        made.instructions.extend(
            word if isinstance(word, int) else _MOVES.get(word) or labels[word] for word in words
        )
    return made


def numbers(tape: Tape) -> tuple[int, int]:
    """The a and b of a binary tape."""
    runs = runs_of(tape).trimmed()
    left, right = runs.cells(runs.first, tape.head), runs.cells(tape.head + 1, runs.end)
    a, b = (int("0" + side.translate("01"), 2) for side in (left, right[::-1]))
    return a, b


def live_cells(a: int, s: int, b: int) -> Runs:
    return Runs([("\1\0", a), (f"\1{chr(s)}\0\0", 1), ("\1\0", b), ("\1", 1)])


def _stretches(tape: Tape, first: int, count: int) -> Iterator[Stretch]:
    for cell, (mark, tick) in cut(tape, first, count, 2):
        yield Stretch(cell, 2, "", "unvisited" if not mark else "spent" if tick else "pair")


class Unary(Above):
    upper: BinaryLevel
    lower: WangLevel
    COUNTS = tuple(MOVED.values())

    def compile(self) -> Task[WangLevel]:
        yield None
        upper, sequence = self.upper, lru_cache(maxsize=16)(self._sequence)
        places = range(0, STATE * upper.machine.halt + 1, STATE)
        instructions = Lazy(places.stop, lambda place: sequence(place // STATE)[place % STATE])
        return WangLevel(
            WANG._replace(about=f"The tape as two numbers: {NAME}."),
            Configuration(0, self._first_tape()),
            WangProgram(instructions),
            lambda: upper.as_sections(places, places, {LEFT: 1, RIGHT: 2}),
            annotations=Annotations(self._note, _stretches, part=upper.telling.part),
        )

    def _first_tape(self) -> Tape:
        tape = self.upper.start.tape
        a, b = numbers(tape)
        if too_long(max(a, b), MOST_DIGITS - 1):
            bits = counted(max(a, b).bit_length(), "bit")
            raise Refusal(
                f"the input reaches {bits} from the head, so as {NAME} its length would have more "
                f"than {MOST_DIGITS:,} digits; shorten it, or use the copying construction"
            )
        return Tape(live_cells(a, tape.symbol, b), 2 * a)

    def _sequence(self, state: int) -> list[Instruction]:
        if state == self.upper.machine.halt:
            return ["M"]
        placed: list[Instruction] = ["R", STATE * state + 2 + RULE]
        for code in self.upper.machine.table[2 * state : 2 * state + 2]:
            first = STATE * state + len(placed)
            placed += [
                each
                if isinstance(each, str)
                else STATE * (code >> 2)
                if each == EXIT
                else first + each
                for each in pattern(code & 3).instructions
            ]
        return placed

    def _rule(self, row: int) -> tuple[int, int] | None:
        """The upper row that a place belongs to, and how far into that rule it is."""
        state, offset = divmod(row, STATE)
        return (2 * state + (offset - 2) // RULE, (offset - 2) % RULE) if offset > 1 else None

    def _note(self, row: int) -> str:
        if not (rule := self._rule(row)):
            return "" if row % STATE else f"state {self.upper.states[row // STATE]}"
        notes = pattern(self.upper.machine.table[rule[0]] & 3).notes
        return notes.get(rule[1], "") if rule[1] else f"on a {rule[0] % 2}"

    def rows(self, row: int) -> range:
        first = row // 2 * STATE + 2 + row % 2 * RULE
        return range(first, first + RULE)

    def owner(self, row: int) -> int:
        return row // STATE

    def uses(self, row: int) -> range:
        return self.rows(row)[:1]

    def completes(self, row: int) -> int | None:
        if rule := self._rule(row):
            instructions = pattern(self.upper.machine.table[rule[0]] & 3).instructions
            return rule[0] if instructions[rule[1]] == EXIT else None
        return None

    def counted(self, row: int) -> Mapping[str, int]:
        code = self.upper.machine.table[self.completes(row) or 0]
        return {MOVED[RIGHT if code & 1 else LEFT]: 1}

    def decode(self, now: Configuration, counts: Mapping[str, int]) -> Configuration | None:
        state, inside = divmod(now.state, STATE)
        if inside:
            return None
        runs, at = runs_of(now.tape), now.tape.head
        # A gap in the marks parts a from what is spent.
        b, a = runs.marks() - runs.marks(at + 2) - 1, 0
        for cells, times in reversed([*Runs(runs.cut(runs.first, at), runs.first).grouped(2)]):
            marks = cells[::2]
            a += len(marks.rpartition(BLANK)[2]) * (1 if BLANK in marks else times)
            if BLANK in marks:
                break
        left, right = f"{a:b}".lstrip("0"), f"{b:b}".lstrip("0")[::-1]
        head = self.upper.start.tape.head + counts[MOVED[RIGHT]] - counts[MOVED[LEFT]]
        bits = [*map(int, left), runs.symbol(at + 1), *map(int, right)]
        return Configuration(state, Tape(Runs.of(bits, head - len(left)), head))
