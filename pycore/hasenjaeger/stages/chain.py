"""A program with all the levels below it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Final, Literal, get_args

from ..machines.multitape import MultitapeMachine
from ..machines.program import Program
from ..machines.three_tape import Device
from ..machines.turing import BinaryMachine, TuringMachine
from ..machines.wang import WangProgram
from ..refusal import Refusal
from ..work import Work
from .blocks import Blocks, TooLargeError, compile_blocks
from .copying import Copying, compile_copying
from .hasenjaeger_words import HasenjaegerWords
from .one_state_words import OneStateWords
from .sequences import Sequences
from .words import Words

Target = Literal["hasenjaeger", "one-state"]
Level = Literal["source", "binary", "nonerasing", "wang", "hasenjaeger", "one-state"]
TARGETS: Final[tuple[Target, ...]] = get_args(Target)
CONSTRUCTIONS: Final = ("copying", "unary")
LEVELS: Final[tuple[Level, ...]] = get_args(Level)

#: Each becomes about 55 non-erasing states, and each of those takes 16 bytes.
MOST_BINARY_STATES: Final = 60_000


@dataclass(frozen=True)
class Chain:
    """A stage is None where it is not needed, or where the machine is too large for it."""

    program: Program
    target: Target = "hasenjaeger"
    blocks: Blocks | None = None
    copying: Copying | None = None
    sequences: Sequences | None = None
    words: Words | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def levels(self) -> tuple[Level, ...]:
        if isinstance(self.program.machine, Device):
            return ("hasenjaeger",)
        if not self.words:
            return ("source",)
        if not self.blocks:
            return ("source", "wang", self.target)
        return ("source", "binary", "nonerasing", "wang", self.target)

    def binary_machine(self, level: Level) -> BinaryMachine:
        """The machine of `binary` or of `nonerasing`."""
        assert self.blocks
        assert self.sequences
        return self.blocks.machine if level == "binary" else self.sequences.machine

    def same_as_above(self, level: Level) -> bool:
        """Whether a level is the one above it, step for step."""
        if level == "binary":
            return bool(self.blocks and self.blocks.same)
        if level == "wang":
            return bool(self.words and self.words.program is self.program.machine)
        return level == "nonerasing" and not self.copying


def compile_chain(program: Program, target: Target = "hasenjaeger") -> Work[Chain]:
    machine = program.machine
    if isinstance(machine, TuringMachine):
        return (yield from _from_turing(program, machine, target))
    if isinstance(machine, Device):
        return Chain(program)
    if isinstance(machine, MultitapeMachine):
        raise Refusal("machines with several tapes cannot be compiled yet")
    notes = []
    if machine.needs_final_mark:
        machine = WangProgram([*machine.instructions, "M"])
        notes.append(
            "A final M was added at the Wang level, because the closing jump that holds the "
            "machine at its halt only loops on a marked cell."
        )
    words = yield from _words(machine, None, target)
    return Chain(program, target, words=words, notes=notes)


def _from_turing(program: Program, source: TuringMachine, target: Target) -> Work[Chain]:
    try:
        blocks = yield from compile_blocks(source, MOST_BINARY_STATES)
    except TooLargeError:
        note = (
            "This machine runs at its own level only: as a binary machine it would have more "
            f"than {MOST_BINARY_STATES:,} states, which is too many for the lower levels."
        )
        return Chain(program, target, notes=[note])
    copying = (yield from compile_copying(blocks.machine)) if blocks.machine.erases else None
    sequences = Sequences((copying or blocks).machine, restricted=target == "one-state")
    words = yield from _words(sequences.program, sequences, target)
    return Chain(program, target, blocks, copying, sequences, words)


def _words(program: WangProgram, sequences: Sequences | None, target: Target) -> Work[Words]:
    words = (OneStateWords if target == "one-state" else HasenjaegerWords)(program, sequences)
    yield from words.measure()
    return words
