"""The 18 switches of Figure 1's device: the Wang program that they spell, and setting them to one.

Both deal in a *ring*: the instruction of every word round P, the closing jump among them.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from ..machines.program import Program
from ..machines.three_tape import TABLE_1, Device, counter
from ..machines.wang import Instruction, WangProgram, spell
from ..refusal import Refusal
from .words.program_tape import Word

SWITCHES: Final = 18
#: The instructions whose words have 1, 2 and 3 cells. Any longer word is a jump.
_SHORT: Final[tuple[Instruction, ...]] = ("M", "R", "L")
_CLOSING: Final = 4

Ring = Sequence[Instruction]


class Fitting(NamedTuple):
    """A setting of the device with its work tape, and what had to be done to get it."""

    program: Program
    notes: list[str]


def read_ring(p: bytes) -> list[Word]:
    """The words round P. Word 0 holds cell 0, so it starts below 0 if P ends in zeros."""
    ends = [cell for cell, bit in enumerate(p) if bit]
    words = []
    for place, end in enumerate(ends):
        length = (end - ends[place - 1]) % len(p) or len(p)
        words.append(Word(place, _instruction(length, place, len(ends)), end + 1 - length, length))
    return words


def opening(words: Sequence[Word]) -> Instruction:
    """What the machine does first. It starts on cell 0, and misses any zeros before that."""
    return _instruction(words[0].first + words[0].length, 0, len(words))


def fit(program: Program) -> Fitting:
    """The setting that runs a program. Raises Refusal with the reason if there is none."""
    machine = program.machine
    if isinstance(machine, Device):
        _check_tapes(machine)
        return Fitting(program, [])
    if not isinstance(machine, WangProgram):
        raise Refusal(
            f"only a Wang program goes on the {SWITCHES} switches; a Turing machine becomes 13 "
            "instructions for each state, and those of one state are already too long"
        )
    instructions, notes = list(machine.instructions), []
    additions = "its closing jump"
    if machine.needs_final_mark:
        instructions.append("M")
        additions = "a final M and its closing jump"
        notes.append("A final M was added, because the machine can halt only on a marked cell.")
    ring = [*instructions, len(instructions)]
    size = sum(_lengths(ring))
    takes = f"with {additions} this program takes {size:,} switches"
    if size > SWITCHES:
        raise Refusal(
            f"{takes}, and the device has {SWITCHES}; M takes 1, R 2, L 3, and a jump takes 4 "
            "and one more for each word that it goes back round the ring"
        )
    padded = _pad(ring, len(instructions))
    if not padded:
        least = min(sum(_lengths(longer)) for longer, _ in _paddings(ring, len(instructions)))
        raise Refusal(
            f"{takes} and cannot be padded to exactly {SWITCHES}: a word that changes nothing "
            f"also lengthens each jump that goes back past it, as a forward jump does on its "
            f"way round the ring, so the least padding makes {least}"
        )
    if size < SWITCHES:
        notes.append(
            f"It took {size} of the {SWITCHES} switches, so it was padded with words that change "
            f"nothing: {', '.join(map(spell, padded))}."
        )
    if any(instruction == place for place, instruction in enumerate(instructions)):
        notes.append("A jump to itself is the word 0001, so to take that jump counts as halting.")
    p = b"".join(b"\1".rjust(length, b"\0") for length in _lengths(padded))
    device = Device(TABLE_1, p, counter(SWITCHES))
    return Fitting(Program(device, program.tape, program.head), notes)


def _check_tapes(device: Device) -> None:
    if len(device.p) != SWITCHES:
        raise Refusal(f"the device has {SWITCHES} switches, but this P is {len(device.p):,} long")
    if device.c != counter(SWITCHES):
        raise Refusal(f"the device's counter is one 0 and {SWITCHES - 1} 1s, but this C is not")


def _instruction(length: int, place: int, words: int) -> Instruction:
    return _SHORT[length - 1] if length < _CLOSING else (place - (length - _CLOSING)) % words


def _lengths(ring: Ring) -> Iterator[int]:
    for place, instruction in enumerate(ring):
        if isinstance(instruction, int):
            yield _CLOSING + (place - instruction) % len(ring)
        else:
            yield _SHORT.index(instruction) + 1


def _pad(ring: Ring, closing: int) -> Ring | None:
    """A ring that does the same and fills the switches. `closing` is the closing jump's place."""
    size = sum(_lengths(ring))
    if size >= SWITCHES:
        return ring if size == SWITCHES else None
    return next(filter(None, (_pad(*longer) for longer in _paddings(ring, closing))), None)


def _paddings(ring: Ring, closing: int) -> Iterator[tuple[Ring, int]]:
    """Each way to add one word that changes nothing, the plainest first."""
    for place in range(closing, -1, -1):
        if place == closing or ring[place] == "M" or _follows_mark(ring, place):
            # A jump is taken only on a marked cell, so it may as well land on the new M.
            for land_on_it in (False, True):
                yield _insert(ring, place, "M", land_on_it), closing + 1
    for spare in _SHORT:
        # The closing jump is always taken, so nothing after it is ever run.
        yield [*ring, spare], closing


def _follows_mark(ring: Ring, place: int) -> bool:
    """Whether the cell must be marked here: there are only jumps between an M and this place."""
    return [each for each in ring[:place] if not isinstance(each, int)][-1:] == ["M"]


def _insert(ring: Ring, place: int, word: Instruction, land_on_it: bool) -> Ring:
    def renumbered(at: int, instruction: Instruction) -> Instruction:
        if not isinstance(instruction, int):
            return instruction
        # A jump to itself stays one, or it would no longer be the word that halts.
        stays = instruction < place or (instruction == place != at and land_on_it)
        return instruction if stays else instruction + 1

    moved = [renumbered(*each) for each in enumerate(ring)]
    return [*moved[:place], word, *moved[place:]]
