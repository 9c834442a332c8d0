"""A model answer's tests: every input up to a length, with what the model gives on each."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Final, NamedTuple

from ..digits import counted
from ..formats import Document, InputError
from ..formats.shared.diagnostics import quote, some
from ..formats.shared.verdicts import Ground
from ..refusal import Refusal
from ..tasks import Task
from ..testing import Judge, Test
from ..testing.lines import ACCEPT, REJECT
from ..testing.reading import accept_warnings, read_input
from ..work import Work

MOST_INPUTS: Final = 300_000
LONGEST_INPUT: Final = 1000


class Answers(NamedTuple):
    tests: Sequence[Test] = ()
    warnings: Sequence[str] = ()


def read_alphabet(text: str) -> list[str]:
    """`ab`, or `a, b` and `one two` for any symbols."""
    text = text.strip()
    text = text[1:-1] if re.fullmatch(r"\{.*[,\s].*\}", text) else text
    words = re.split(r"\s*,\s*|\s+", text.strip())
    return list(dict.fromkeys(words if len(words) > 1 and all(words) else "".join(text.split())))


def inputs(alphabet: Sequence[str], up_to: int) -> Iterator[str]:
    """Shortest first, and then in the alphabet's order."""
    gap = " " * any(len(symbol) > 1 for symbol in alphabet)
    for length in range(up_to + 1):
        yield from map(gap.join, product(alphabet, repeat=length))


def check_count(symbols: int, up_to: int) -> None:
    if not symbols:
        raise Refusal("the alphabet is empty; give the input symbols, such as ab")
    most, count = 0, 1
    while most < LONGEST_INPUT and (count := count + symbols ** (most + 1)) <= MOST_INPUTS:
        most += 1
    if up_to > most:
        raise Refusal(
            f"that is past the limit of {MOST_INPUTS:,} inputs of {LONGEST_INPUT:,} symbols; "
            f"with this alphabet, go up to {most:,}"
        )


def gives_verdicts(document: Document) -> bool:
    """That a state is the only one to halt does not show that the machine decides a language."""
    return bool(document.accepts) and document.ground != Ground.ALONE


def answers_of(
    work: Work, document: Document, alphabet: Sequence[str], up_to: int, most_steps: int
) -> Task[Answers]:
    check_count(len(alphabet), up_to)
    work = replace(work, choices=None)
    texts = list(inputs(alphabet, up_to))
    try:
        judge = Judge(work, document, [read_input(symbol, document) for symbol in alphabet])
        tests, dropped = [], []
        for done, text in enumerate(texts):
            yield done / len(texts)
            end = yield from judge.run(read_input(text, document), most_steps)
            if not end.halted:
                dropped.append(text)
            elif gives_verdicts(document):
                tests.append(Test(text, ACCEPT if end.accepted else REJECT, "verdict"))
            else:
                tape = end.tape.text(end.tape.length)
                tests.append(Test(text, tape, "tape", spaced=end.joined(" ")))
    except InputError as error:
        cause = error.diagnostics[0].message
        raise Refusal(f"the model cannot take the alphabet {some(alphabet)}: {cause}") from error
    warnings = accept_warnings(document) if gives_verdicts(document) else []
    if dropped:
        shortest = quote(dropped[0]) if dropped[0] else "the empty one"
        warnings.append(
            f"the model does not halt on {counted(len(dropped), 'input')} within "
            f"{counted(most_steps, 'step')}, so {'they were' if dropped[1:] else 'it was'} "
            f"dropped; the shortest is {shortest}"
        )
    return Answers(tests, warnings)
