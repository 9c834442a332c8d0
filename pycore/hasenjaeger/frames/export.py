"""A level as text that can be read back, or as JSON."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from .. import formats
from ..formats.limits import OUTPUT_LIMIT
from ..machines.lazy import Lazy
from ..machines.program import Program
from ..machines.tape import Tape, bits
from ..machines.three_tape import TABLE_1, Device, counter
from ..machines.turing import MOVE_NAMES, BinaryMachine, Rule, TuringMachine
from ..machines.wang import WangProgram
from ..refusal import Refusal
from ..stages.chain import Chain, Level
from ..stages.hasenjaeger_words import HasenjaegerWords
from ..stages.live import Live
from ..stages.sequences import Pairs
from ..stages.triples import Triples
from ..stages.words import Words
from ..work import Work
from .subject import Subject

_TURING_FORMATS = ("quintuples", "morphett", "turingmachine-io", "standard")


class Output(NamedTuple):
    """Text that is made piece by piece, so that too much of it is never held."""

    pieces: Callable[[], Iterable[str]]
    #: Its size in bytes, if that is known without making it.
    size: int | None = None

    def text(self) -> Work[str]:
        """The whole text, or a refusal with its exact size."""
        size, kept = 0, []
        pieces = iter(() if (self.size or 0) > OUTPUT_LIMIT else self.pieces())
        while batch := list(islice(pieces, 512)):
            kept.append("".join(batch))
            size += len(kept[-1].encode(errors="replace"))
            if size > OUTPUT_LIMIT:
                kept.clear()
            yield
        if (size := self.size or size) > OUTPUT_LIMIT:
            raise Refusal(f"the output would be {size:,} bytes, and the limit is {OUTPUT_LIMIT:,}")
        return "".join(kept)


def _start(chain: Chain, level: Level) -> tuple[bytes, int]:
    """A lower level's initial tape and head."""
    program = chain.program
    if not chain.blocks:
        return bytes(program.tape), program.head
    cells, head = chain.blocks.encode_tape(program.tape), program.head * chain.blocks.width
    if level == "binary" or (level == "nonerasing" and not chain.copying):
        return cells, head
    cells = cells.ljust(head + 1, b"\0")
    if chain.copying:
        triples = Triples(Live(cells), head)
        cells, head = bytes(triples.read(0, triples.end)), 0
    if level == "nonerasing":
        return cells, head
    return bytes(Pairs(Tape.of(cells), 0, len(cells)).read(0, 2 * len(cells))), 2 * head


def _as_turing(machine: BinaryMachine) -> TuringMachine:
    def rules(state: int) -> dict[int, Rule]:
        return {bit: rule for bit in (0, 1) if (rule := machine.rule(state, bit))}

    return TuringMachine(machine.states, ("0", "1"), Lazy(machine.halt + 1, rules))


def _program(chain: Chain, level: Level) -> Program:
    """Any level but a compiled bottom one."""
    if level == chain.levels[0]:
        return chain.program
    assert chain.words
    machine = chain.words.program if level == "wang" else _as_turing(chain.binary_machine(level))
    return Program(machine, *_start(chain, level))


def formats_for(subject: Subject, level: Level) -> list[str]:
    """The formats that a level can be saved in, its own first."""
    if level in ("hasenjaeger", "one-state"):
        return ["three-tape"] if level == "hasenjaeger" else []
    program = _program(subject.chain, level)
    if isinstance(program.machine, WangProgram):
        return ["wang"]
    return [name for name in _TURING_FORMATS if formats.fits(program, name)]


def as_text(subject: Subject, level: Level, format: str | None = None) -> Output:
    chain, words, name = subject.chain, subject.chain.words, subject.document.name
    if level == "one-state" and words:
        return Output(lambda: (*_p(words), "\n"), words.length + 1)
    offered = formats_for(subject, level)
    chosen = format or offered[0]
    if chosen not in offered:
        raise Refusal(f"this level does not fit the format {chosen}; try {', '.join(offered)}")
    if level == "hasenjaeger" and isinstance(words, HasenjaegerWords):

        def device(p: bytes) -> Program:
            return Program(Device(TABLE_1, p, counter(words.counter_length)), *_start(chain, level))

        return Output(
            lambda: formats.lines(device(bytes(words.read(0, words.length))), chosen, name=name),
            formats.size(device(b"\1"), chosen, name=name) + words.length - 1,
        )
    program = _program(chain, level)
    return Output(lambda: formats.lines(program, chosen, name=name))


def _p(words: Words) -> Iterator[str]:
    return ("1".rjust(word.length, "0") for _, word in words.between(0, words.length))


def _listed(items: Iterable[object]) -> Iterator[str]:
    yield "["
    for place, item in enumerate(items):
        yield (", " if place else "") + json.dumps(item)
    yield "]"


def as_json(subject: Subject, level: Level) -> Output:
    chain, words = subject.chain, subject.chain.words
    if level == "source":
        raise Refusal("the source has no JSON form; choose a lower level, or leave out --json")
    cells, head = _start(chain, level)
    ending = f', "tape": "{bits(cells)}", "head": {head}}}\n'
    if isinstance(device := chain.program.machine, Device):
        return Output(lambda: [f'{{"P": "{bits(device.p)}", "C": {len(device.c)}', ending])
    assert words
    if level == chain.target:
        if isinstance(words, HasenjaegerWords):
            ending = f', "C": {words.counter_length}{ending}'
        ending = '"' + ending
        opening = '{"P": "'
        return Output(lambda: (opening, *_p(words), ending), len(opening + ending) + words.length)

    def pieces() -> Iterator[str]:
        if level == "wang":
            yield '{"program": '
            yield from _listed(words.program.instructions)
        else:
            machine = _as_turing(chain.binary_machine(level))
            yield '{"rules": '
            yield from _listed(
                [[rule.write, MOVE_NAMES[rule.move], rule.next] for rule in rules.values()]
                for rules in machine.rules
                if rules
            )
            yield ', "names": '
            yield from _listed(machine.states)
        yield ending

    return Output(pieces)
