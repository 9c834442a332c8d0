"""Wang B programs, in the paper's notation, in Wang's own, and with labels."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator
from itertools import islice

from ...machines.program import Program
from ...machines.wang import Instruction, WangProgram, spell
from ..shared.diagnostics import InputError, Span, quote
from ..shared.document import Document
from ..shared.limits import INSTRUCTION_LIMIT, REPEAT_LIMIT
from ..shared.signs import Sign, Signs
from ..shared.source import Given, Piece, Source
from ..shared.table import too_many
from . import notation
from .notation import COMMENT, Settings

_SIMPLE: dict[str, Instruction] = {
    **dict.fromkeys(("L", "l", "←", "⟵", "<-"), "L"),
    **dict.fromkeys(("R", "r", "→", "⟶", "->"), "R"),
    **dict.fromkeys(("M", "m", "*", "\u2217"), "M"),
}
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_DIGITS = str.maketrans(_RAISED + "₀₁₂₃₄₅₆₇₈₉", "0123456789" * 2)
_LABEL = r"[^\W\d][\w.-]{0,200}+"
_WORD_END = rf"(?![^\W{_RAISED}])"
_CLOSE = r"[)⟩\u3009\u232a>]"
# A semicolon that clings to one instruction and precedes another parts them.
_GAP = rf"(?:[\s,{{}}]++|(?<=\S);(?=[ \t]*+(?:[LRM]\b|[JC][(\d]|[*←→]|\d+[.:]))|{COMMENT})*+"
_TOKEN = re.compile(
    rf"""{_GAP.replace("#", "[#]")}(?:
      (?P<setting>(?P<key>(?i:format|name|input|ends[ ]marked))[ \t]*+[:=](?P<value>[^\n]*))
    | (?P<label>{_LABEL})[ \t]*+:
    | (?P<simple>(?P<action>[LRM](?=[LRM]{{1,200}}+{_WORD_END})|[LRMlrm]{_WORD_END}
                           |[←⟵→⟶*\u2217]|<-|->)
        (?:[ ]?\^[ ]?[{{(]?(?P<power>[0-9]++)[}})]?|(?P<raised>[{_RAISED}]++))?)
    | (?P<jump>(?P<letter>[JjCc])[ \t]*+
        (?:\([ \t]*+(?P<target>[0-9]++|{_LABEL})[ \t]*+\)|_?(?P<bare>[0-9₀-₉]++){_WORD_END}))
    | (?P<number>[0-9]++)[ \t]*+[.:]
    | [(⟨\u3008\u2329<]\s*+(?P<pair>[0-9]++)\s*+,
    | (?P<paired>[0-9]++)(?=\s*+{_CLOSE})
    | (?P<close>{_CLOSE})
    | (?P<end>\.?\s*+\Z)
    | (?P<bad>[^\s,]++)
    )""",
    re.X,
)
_HIDDEN = r"(?m)^[ \t]*+[^\s;#/][^;#/\n]*+(?<=\s)(;)(?:[ ;,]*+(?:[LRM]|J\(\w++\)))++[ ;]*+$"
_LONG = 100_000
_NOT_CODE = r"[#;/:=](?:(?<=[#;/])|(?i:(?<=name.)|(?<=input.)|(?<=\s.)))[^\n]*+"
_POWER = rf"[\^{_RAISED}](?<=[LRMlrm←⟵→⟶*].)(?:(?<=\^)[ {{(]*+[0-9]++|[{_RAISED}]*+)"
_PLAINLY_ONE = r"[LRM←→*](?![^\s,]|[ \t]++[:)^])|J\("
_TOO_MANY_REPEATS = (
    f"the repeats add up to more than the limit of {REPEAT_LIMIT:,} instructions; "
    "use smaller powers"
)
_ACTING = ("simple", "jump")
_INSTRUCTIONS = "L, R, M or a jump such as J(0)"

SYNTAX = (
    ("L, R", "Move left, move right. Commas, spaces or lines part the instructions."),
    ("M", "Mark the cell. Nothing erases."),
    ("J(3)", "Jump to instruction 3, counted from 0, if the cell is marked."),
    ("loop: R, J(loop)", "A label, and a jump to it. The program halts past its last instruction."),
    ("input: 01[1]0", "The tape. Brackets put the head elsewhere than on the first cell."),
    ("# note", "A comment."),
)


def _kinds(text: str) -> list[str | None]:
    """The kinds of a text's first tokens."""
    kinds = (token.lastgroup for token in islice(_TOKEN.finditer(text), 200))
    return [kind for kind in kinds if kind not in ("end", "close")]


def known_share(text: str) -> float:
    """How much of a text's opening is Wang's notation, from 0 to 1."""
    kinds = _kinds(text)
    return 1 - kinds.count("bad") / len(kinds) if kinds else 1


def title(source: Source) -> Piece | None:
    """The first line, if it is words and more lines follow."""
    lines = list(islice(source.lines(), 2))
    if len(lines) < 2:
        return None
    tokens = list(islice(_TOKEN.finditer(lines[0].text), 200))
    words = sum(bool(re.match(r"\W*[^\W\d]{2}", token["bad"] or "")) for token in tokens)
    instructions = sum(token.lastgroup in _ACTING for token in tokens)
    return lines[0] if words > instructions and tokens[0].lastgroup not in _ACTING else None


def untitled(source: Source) -> str:
    line = title(source)
    return source.text[line.end if line else 0 :]


def _is_program(source: Source) -> bool:
    if format := notation.declared(source):
        return format == "wang"
    kinds = _kinds(source.text)
    return "bad" not in kinds and any(kind in _ACTING for kind in kinds)


def _is_mistyped_program(source: Source) -> bool:
    """Other notations have L, R and arrows too, but among more words that are no instructions."""
    text = untitled(source)
    kinds = [kind for kind in _kinds(text) if kind in (*_ACTING, "paired", "bad")]
    bad = kinds.count("bad")
    if kinds and (kinds[0] != "bad" or len(kinds) >= 3 * bad):
        return len(kinds) >= 2 * bad or "bad" not in kinds[:2]
    return bool(re.match(r"\s*+(?:E\b|J\()", text))


SIGNS: Signs = {Sign.SURE: _is_program, Sign.HINT: _is_mistyped_program}


class _Listing:
    """The instructions read so far, and the numbers and labels that jumps may name."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.instructions: list[Instruction] = []
        self.starts = array("i")
        self.ends = array("i")
        self.jumps: list[tuple[int, str, bool]] = []
        self.labels: dict[str, int] = {}
        self.numbers: list[int] = []
        self.numbered: list[int] = []
        self.repeated = 0

    def add(self, instruction: Instruction, start: int, end: int) -> None:
        if len(self.instructions) >= INSTRUCTION_LIMIT:
            raise self.source.error(too_many("instructions", INSTRUCTION_LIMIT), start, end)
        self.instructions.append(instruction)
        self.starts.append(start)
        self.ends.append(end)

    def repeat(self, instruction: Instruction, power: str, token: Piece) -> None:
        count = _integer(power)
        self.repeated += count
        if self.repeated > REPEAT_LIMIT:
            raise token.error(_TOO_MANY_REPEATS)
        if len(self.instructions) + count > INSTRUCTION_LIMIT:
            raise token.error(too_many("instructions", INSTRUCTION_LIMIT))
        self.instructions += [instruction] * count
        self.starts += array("i", [token.at]) * count
        self.ends += array("i", [token.end]) * count

    def jump(self, target: str, from_one: bool, start: int, end: int) -> None:
        self.jumps.append((len(self.instructions), target, from_one))
        self.add(0, start, end)

    def label(self, name: Piece) -> None:
        if name.text in self.labels:
            raise name.error(f"the label {quote(name.text)} is used twice; rename one of them")
        self.labels[name.text] = len(self.instructions)

    def number(self, digits: Piece) -> None:
        number = _integer(digits.text)
        if self.numbers and number <= self.numbers[-1]:
            raise digits.error(
                f"number {number} follows number {self.numbers[-1]}; number the instructions "
                "in rising order"
            )
        if not self.numbers and self.instructions:
            self.numbers.append(number - len(self.instructions))
            self.numbered.append(0)
        self.numbers.append(number)
        self.numbered.append(len(self.instructions))

    def resolve(self) -> None:
        for place, target, from_one in self.jumps:
            if target[0].isdigit():
                found = self._place(_integer(target), from_one)
            else:
                found = self.labels.get(target)
            if found is None:
                raise self.source.error(
                    self._lost(target, from_one), self.starts[place], self.ends[place]
                )
            self.instructions[place] = found

    def _place(self, number: int, from_one: bool) -> int | None:
        """Instructions without a number count on from the last that has one."""
        size = len(self.instructions)
        if not self.numbers:
            return number - from_one if 0 <= number - from_one <= size else None
        index = bisect_right(self.numbers, number) - 1
        if index < 0:
            return None
        first, beyond = self.numbered[index], number - self.numbers[index]
        if index + 1 < len(self.numbers):
            return (
                first + beyond if not beyond or first + beyond < self.numbered[index + 1] else None
            )
        if beyond == 1 and first < size and self.starts[first] == self.starts[-1]:
            return size  # The last number is a power's, and the next one is past all of it.
        return first + beyond if first + beyond <= size else None

    def _lost(self, target: str, from_one: bool) -> str:
        if not target[0].isdigit():
            return (
                f"there is no label {quote(target)}; write it, with a colon, before an instruction"
            )
        if self.numbers:
            return f"no instruction has the number {target[:20]}; jump to one that is there"
        end = len(self.instructions) + from_one
        return (
            f"there is no instruction {target[:20]}; they are numbered from {int(from_one)} to "
            f"{end - 1}, and a jump to {end} halts"
        )

    def span(self, place: int, symbol: int) -> Span | None:
        if not 0 <= place < len(self.starts):
            return None
        return self.source.span(self.starts[place], self.ends[place])


def _integer(digits: str) -> int:
    """Python refuses thousands of digits, and twenty are past every limit."""
    return int(digits.translate(_DIGITS).lstrip("0")[:20] or 0)


def read(source: Source, given: Given) -> Document:
    if line := title(source):
        source.take_title(line, ("format", "name", "input"))
    _check_excess(source)
    settings, listing = _scan(source)
    if not listing.instructions and "format" not in settings:
        raise source.error(f"there are no instructions; write {_INSTRUCTIONS}")
    listing.resolve()
    if ";" in source.text and (hidden := re.search(_HIDDEN, source.text)):
        source.piece(hidden, 1).warn(
            "a semicolon starts a comment, so the instructions after it were skipped; "
            "put commas between instructions"
        )
    if given.start:
        given.start.warn("a Wang program starts at its first instruction, so this was not used")
    own = notation.uncomment(settings["input"]) if "input" in settings else None
    typed = given.input or own
    notation.check_settings(given, "a Wang program")
    marked = notation.is_yes(settings, "ends marked", "the program always halts on a marked cell")
    machine = WangProgram(tuple(listing.instructions), marked)
    return Document(
        notation.marked(machine, typed),
        "wang",
        settings.name or source.title,
        typed.text if typed else "",
        source.diagnostics,
        listing.span,
        notation.read_marks,
        own_input=own.text if own else None,
    )


def _check_excess(source: Source) -> None:
    """Reading a long program takes seconds, so what is plainly too much is looked for first."""
    if len(source.text) < _LONG:
        return
    code = re.sub(_NOT_CODE, lambda text: " " * len(text[0]), source.text)
    repeated = 0
    for power in re.finditer(_POWER, code):
        repeated += _integer(power[0].lstrip("^ {("))
        if repeated > REPEAT_LIMIT:
            raise source.piece(power).error(_TOO_MANY_REPEATS)
    if len(code) > INSTRUCTION_LIMIT:
        for excess in islice(re.finditer(_PLAINLY_ONE, code), INSTRUCTION_LIMIT, None):
            raise source.piece(excess).error(too_many("instructions", INSTRUCTION_LIMIT))


def _scan(source: Source) -> tuple[Settings, _Listing]:
    settings, listing = Settings(), _Listing(source)
    pair: Piece | None = None
    for token in _TOKEN.finditer(source.text):
        kind = token.lastgroup or "bad"
        if kind == "simple":
            action = _SIMPLE[token["action"]]
            if power := token["power"] or token["raised"]:
                listing.repeat(action, power, source.piece(token, kind))
            else:
                listing.add(action, *token.span(kind))
        elif kind == "jump":
            listing.jump(
                token["target"] or token["bare"], token["letter"] in "Cc", *token.span(kind)
            )
        elif kind == "paired" and pair:
            listing.jump(token[kind], True, *token.span(kind))
        elif kind == "number":
            listing.number(source.piece(token, kind))
        elif kind == "pair" and not pair:
            listing.number(pair := source.piece(token, kind))
        elif kind == "close" and pair:
            pair = None
        elif kind == "label":
            listing.label(source.piece(token, kind))
        elif kind == "setting":
            settings.add(token["key"].lower(), source.piece(token, "value"))
        elif pair and kind in ("pair", "end"):
            raise pair.error("this pair has no closing bracket; write it as (1, *)")
        elif kind != "end":
            raise _mistake(source.piece(token, kind))
    return settings, listing


def _mistake(word: Piece) -> InputError:
    if re.match(r"[Ee](?![^\W\d])", word.text):
        return word.error(
            "E (erase) belongs to Wang's W machine; this is his B machine, which never erases, "
            f"so use only {_INSTRUCTIONS}"
        )
    if re.match(r"[JjC](?![^\W\d])", word.text):
        return word.error(f"{quote(word.text)} is not a whole jump; write it as J(0) or J(label)")
    return word.error(f"{quote(word.text)} is not an instruction; write {_INSTRUCTIONS}")


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    machine = program.machine
    assert isinstance(machine, WangProgram)
    yield from notation.heading("wang", name, comment)
    if machine.ends_marked:
        yield "ends marked: yes\n"
    if program.tape:
        yield f"input: {notation.spell_marks(program.tape, program.head)}\n"
    yield "\n"
    # A compiled state has 13 instructions, or 54 if restricted, so each state gets a line.
    width = 54 if machine.ends_marked and len(machine.instructions) % 54 == 2 else 13
    instructions = iter(machine.instructions)
    for place in range(0, len(machine.instructions), width):
        yield f"{place}: {', '.join(map(spell, islice(instructions, width)))}\n"
