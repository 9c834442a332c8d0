"""A list of tests, with each input read in one machine's own notation."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import Literal, NamedTuple

from ..formats import Diagnostic, Document, InputError
from ..formats.shared.cleaning import check_size, plain_spaces
from ..formats.shared.diagnostics import quote, some
from ..formats.shared.source import Input, Piece, Source
from ..formats.shared.table import check_input
from ..formats.shared.verdicts import QUESTION
from ..machines import multitape
from ..machines.program import Program
from ..machines.turing import TuringMachine
from .lines import NEVER_HALTS, VERDICTS, WORDS, Line, read_lines, spells

#: What an expectation is compared with.
Compared = Literal["verdict", "tape", "halting"]


class Test(NamedTuple):
    """`cells` is the input as the machine reads it, unless there is an `error`."""

    input: str
    expected: str | None = None
    compared: Compared | None = None
    cells: Input = Input(())
    line: int = 0
    error: Diagnostic | None = None
    #: A tape that another machine left, with spaces for that machine's blanks.
    spaced: str | None = None


def symbols_of(program: Program) -> Collection[str]:
    return getattr(program.machine, "symbols", ("0", "1"))


def is_turing(program: Program) -> bool:
    return isinstance(program.machine, TuringMachine | multitape.Table)


def read_tests(text: str, document: Document) -> tuple[list[Test], list[Diagnostic]]:
    """The tests, and warnings on how they are written."""
    check_size(text)
    source = plain_spaces(Source(text))
    symbols = frozenset(symbols_of(document.program))
    tests = [_read_test(line, document, symbols) for line in read_lines(source, symbols)]
    return tests, source.diagnostics


def _read_test(line: Line, document: Document, symbols: frozenset[str]) -> Test:
    test = Test(line.input.text, line.expected and line.expected.text, line=line.input.line)
    if (test := with_cells(test, document)).error:
        at = line.input.at + test.error.span.column - 1
        mistake = line.input.source.error(test.error.message, at, at + 1)
        test = test._replace(error=mistake.diagnostics[0])
    if line.expected is None:
        return test
    written = line.expected.text
    word = WORDS.get(written.lower()) or WORDS.get(written.lower().rstrip(".,;!"))
    # A word is a tape after all if the machine could leave it there.
    if not word or (written not in VERDICTS and spells({*symbols, *test.cells.cells}, written)):
        return test._replace(compared="tape")
    if word == NEVER_HALTS:
        return test._replace(expected=word, compared="halting")
    if not test.error and not is_turing(document.program):
        mistake = line.expected.error("this kind of machine has no verdict; expect its final tape")
        test = test._replace(error=mistake.diagnostics[0])
    return test._replace(expected=word, compared="verdict")


def count_tests(text: str) -> int:
    check_size(text)
    return sum(1 for _ in read_lines(plain_spaces(Source(text)), ()))


def with_cells(test: Test, document: Document) -> Test:
    try:
        return test._replace(cells=read_input(test.input, document))
    except InputError as error:
        return test._replace(error=error.diagnostics[0])


def read_input(text: str, document: Document) -> Input:
    typed = Piece(Source(text), text, 0)
    cells = document.split(typed)
    check_input(len(cells.cells), typed)
    return cells


def accept_warnings(document: Document) -> list[str]:
    """What to say of the accepting states, where a verdict is wanted.

    Those of a textbook's machine are told in any case, with all else that was assumed.
    """
    guessed = [each for each in document.assumed if each.setting == "accept"]
    return [
        f"no state is declared as accepting, so it was assumed that it {each.message}"
        if each.value
        else f"{QUESTION} Nothing says; choose from {some(each.choices)}"
        for each in guessed
        if (each.warn and document.format != "textbook") or not each.value
    ]


def _uses(program: Program) -> Iterator[tuple[int, int]]:
    """Each symbol that a rule reads on the first tape, with the one that it leaves there."""
    machine = program.machine
    if isinstance(machine, TuringMachine):
        yield from ((read, rule.write) for rules in machine.rules for read, rule in rules.items())
    elif isinstance(machine, multitape.Table):
        for _, (reads, *_), (write, *_), *_ in machine.rules:
            yield from ((read, read if write is None else write) for read in reads)


def input_symbols(program: Program, tests: Iterable[Test]) -> list[str]:
    """A guess at the alphabet: its inputs' symbols, and those that it reads but never writes."""
    names, uses = list(symbols_of(program)), set(_uses(program))
    if names == ["0", "1"]:
        return names
    read = {read for read, _ in uses} - {0}
    own = read - {write for read, write in uses if write != read} | {*program.tape}
    found = {names[symbol] for symbol in own}.union(*(test.cells.cells for test in tests))
    return sorted(found - {names[0]} or {names[symbol] for symbol in read})


def unread(tests: Iterable[Test], program: Program) -> list[tuple[int, str]]:
    """Warnings of the symbols that no rule reads, each with the first line that has one."""
    if not is_turing(program):
        return []
    names, warnings = list(symbols_of(program)), []
    settled = {names[0], *(names[read] for read, _ in _uses(program))}
    for test in tests:
        if strange := [name for name in dict.fromkeys(test.cells.cells) if name not in settled]:
            settled.update(strange)
            warnings.append((test.line, f"no rule reads {some(strange)}, in {quote(test.input)}"))
    return warnings
