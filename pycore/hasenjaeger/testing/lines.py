"""Tests as people write them: with any arrow, in a spreadsheet's rows, and among comments.

Where a machine's own symbols could spell a stretch of a line, that stretch is no mark-up.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Final, NamedTuple

from ..formats.shared.diagnostics import quote
from ..formats.shared.source import Piece, Source

ACCEPT, REJECT = VERDICTS = ("accept", "reject")
NEVER_HALTS: Final = "never halts"
#: What may be expected in words, by each way to write it.
WORDS: Final = {
    **dict.fromkeys(("accept", "accepts", "accepted", "yes", "true"), ACCEPT),
    **dict.fromkeys(("reject", "rejects", "rejected", "no", "false"), REJECT),
    **dict.fromkeys((NEVER_HALTS, "loop", "loops"), NEVER_HALTS),
}
_EMPTY: Final = ("ε", "ϵ", "𝜀", "λ", "Λ", "(empty)")
_ARROW: Final = re.compile(r"(?<![-–—=])[-–—=]++>|[→⟶⇒⟹↦➔]")
_COMMENT: Final = re.compile(r"(?<!\S)(?:#|//)")
_QUOTED: Final = re.compile(r"""=?"([^"]*+)"|'([^']*+)'|[“„]([^“”]*+)[”“]|‘([^’]*+)’|`([^`]*+)`""")
_LAST_WORD: Final = re.compile(rf"[\s:](?=\s{{0,9}}+({'|'.join(WORDS)})$)", re.I)
_INPUT_HEADING: Final = re.compile(
    r"(?:(?:test|initial)[ _-]?)?(?:input|string|word|tape|given|eingabe|wort|entrada)"
    r"(?:[ _-]?(?:string|word|tape))?s?:?",
    re.I,
)
_EXPECTED_HEADING: Final = re.compile(
    r"(?:expect\w*|output|result|verdict|answer|outcome|accept(?:s|ed)?\?|ausgabe|erwartet)"
    r"[\w ]{0,12}:?",
    re.I,
)
_MOST_TITLES: Final = 4


class Line(NamedTuple):
    """A test as it is written. With nothing expected, it has only to halt."""

    input: Piece
    expected: Piece | None = None


def spells(symbols: Collection[str], text: str) -> bool:
    """Whether a text could be some cells of a tape."""
    return all(word in symbols or all(map(symbols.__contains__, word)) for word in text.split())


def read_lines(source: Source, symbols: Collection[str]) -> Iterator[Line]:
    """The lines that are tests."""
    lines = [source.piece(line) for line in re.finditer(r"^.*\S.*$", source.text, re.M)]
    # A machine that fails to read # has the same tests as one that reads it.
    inner = {"#"} if re.search(r"^[^\s#/]++#", source.text, re.M) else set()
    reader = _Reader({*symbols, *inner})
    lines = [line for line in map(reader.without_comment, lines) if line.text.strip()]
    for test in reader.tests(lines):
        yield Line(reader.bare(test.input), test.expected and reader.bare(test.expected))


class _Reader:
    def __init__(self, symbols: Collection[str]) -> None:
        self.symbols = symbols
        #: In an input, commas may then stand between cells.
        self.long_symbols = any(len(symbol) > 1 for symbol in symbols)
        #: A header's delimiter, and the columns of the input and of what is expected.
        self.delimiter, self.columns = "", (0, 1)
        self.tabbed = False

    def spelt(self, text: str) -> bool:
        return spells(self.symbols, text)

    def without_comment(self, line: Piece) -> Piece:
        text = line.text
        first_arrow, last_arrow = text.find("->"), text.rfind("->")
        indent = len(text) - len(text.lstrip())
        for mark in _COMMENT.finditer(text):
            at = mark.start()
            opens, in_input = at == indent, at < first_arrow
            if not self.spelt(mark[0]):
                if opens or not in_input:
                    return line.part(0, at)
            elif opens or not in_input:
                # The machine reads this mark, so it takes a space and other words to be a comment.
                rest = text[mark.end() : last_arrow if in_input else None]
                cells = self.fields(line.part(mark.end()))
                rest = cells[0].text if cells and last_arrow < 0 else rest
                if text[mark.end() :].startswith((" ", "# ")) and not self.spelt(rest):
                    return line.part(0, at)
                break
        return line

    def tests(self, lines: list[Piece]) -> Iterator[Line]:
        """A header may come anywhere, since a table can be pasted under other tests."""
        self.tabbed = any("\t" in each.text.strip() and "->" not in each.text for each in lines)
        # Lines at the top that may prove to be a table's title.
        titles: list[Line] | None = []
        for line in lines:
            if re.fullmatch(r"sep=.\s*|\s*```\w*\s*", line.text) and not self.spelt(line.text):
                continue
            if self._take_header(line, titles is not None):
                for title in titles or ():
                    title.input.warn("this line is above the header, so it was skipped")
                titles = None
            elif not (test := self.test(line)):
                continue
            elif titles is None:
                yield test
            elif test.expected or self.spelt(test.input.text) or len(titles) == _MOST_TITLES:
                yield from (*titles, test)
                titles = None
            else:
                titles.append(test)
        yield from titles or ()

    def _take_header(self, line: Piece, at_top: bool) -> bool:
        if not _INPUT_HEADING.search(line.text):
            return False
        delimiter = next((each for each in "\t,;|" if each in line.text.strip()), "")
        cells = [each.text for each in _split(line, delimiter)] if delimiter else []
        names = [name.strip('*" ') for name in cells or _ARROW.split(line.text)]
        given = next((n for n, name in enumerate(names) if _INPUT_HEADING.fullmatch(name)), None)
        if given is None or self.spelt(names[given]):
            return False
        named = [n for n, name in enumerate(names) if _EXPECTED_HEADING.fullmatch(name)]
        plainly = at_top and "input" in names[given].lower() and (cells or len(names) == 1)
        if not (named or plainly):
            return False
        self.delimiter, self.columns = delimiter, (given, (*named, given + 1)[0])
        return True

    def test(self, line: Piece) -> Line | None:
        """None for a table's empty row or rule."""
        if arrow := self._arrow(line):
            return Line(line.part(0, arrow[0]).strip(), line.part(arrow[1]).strip())
        if cells := self.fields(line):
            if all(re.fullmatch(r"|:?-{3,}+:?", cell.text) for cell in cells):
                return None
            headed = self.delimiter and self.delimiter in line.text
            given, expected = (
                cells[n] if n < len(cells) else line.part(0, 0)
                for n in (self.columns if headed else (0, 1))
            )
            return Line(given, expected if expected.text else None)
        line = line.strip()
        if (word := _LAST_WORD.search(line.text)) and not self.spelt(word[1]):
            return Line(line.part(0, word.start()).strip(), line.part(word.start(1)))
        return Line(line)

    def _arrow(self, line: Piece) -> tuple[int, int] | None:
        text = line.text
        if (at := text.rfind("->")) >= 0:
            start = len(text[:at].rstrip("-"))
            if start < at and self.spelt("-"):
                line.part(start, at + 2).warn(
                    f"the machine reads {quote('-')}, so only the last -> is the arrow"
                )
                start = at
            return start, at + 2
        *_, last = None, *_ARROW.finditer(text)
        return last.span() if last and not self.spelt(text[last.start() :]) else None

    def fields(self, line: Piece) -> list[Piece]:
        """The cells of a table's row, or none if the line is not one."""
        text = line.text.strip()
        if self.delimiter and self.delimiter in line.text:
            return _split(line, self.delimiter)
        # A row with an empty input begins with its tab, but so does an indented line.
        if "\t" in text or ("\t" in line.text and (self.tabbed or text.lower() in WORDS)):
            return _split(line, "\t")
        for delimiter in ",;|":
            if delimiter in text and len(cells := _split(line, delimiter)) > 1:
                word = cells[1].text.strip('"')
                if word.lower() in WORDS and not self.spelt(word):
                    return cells
                if not self.spelt(delimiter) and not (delimiter == "," and self.long_symbols):
                    return cells
        return []

    def bare(self, piece: Piece) -> Piece:
        """Without quotation marks, and empty if it is a sign for that."""
        if self.spelt(piece.text):
            return piece
        quoted = _QUOTED.fullmatch(piece.text)
        if quoted and not (self.long_symbols and quoted[1] in self.symbols):
            piece = piece.part(*quoted.span(quoted.lastindex or 0))
        return piece.part(0, 0) if piece.text in _EMPTY and not self.spelt(piece.text) else piece


def _split(line: Piece, delimiter: str) -> list[Piece]:
    """The cells between delimiters that are outside quotation marks."""
    if delimiter == "|" and re.fullmatch(r"\|.*\|", line.text.strip()):
        line = line.strip().part(1, -1)
    cell = rf'(?:^|(?<=[{delimiter}]))(?: *+=?"[^"]*+")*+[^{delimiter}]*+'
    return [found.strip() for found in line.find(cell)]
