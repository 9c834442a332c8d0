"""From `source` to `binary`: each symbol becomes a block of bits, and the blank is all zeros.

Between source steps the head is on a block's first bit. A step reads the block rightwards, writes
leftwards as far as the last bit that changes, and walks to the next block. A source that is
already binary comes out rule for rule.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Final, NamedTuple

from ..machines.tape import Cells, Tape
from ..machines.turing import LEFT, RIGHT, BinaryMachine, Configuration, TuringMachine
from ..work import Work

NO_STATE: Final = -1


class TooLargeError(Exception):
    """The binary machine would have more states than were allowed."""


class Reading(NamedTuple):
    """A binary state that has read `bits` of a block in a source state."""

    state: int
    bits: str


class Leaving(NamedTuple):
    """A binary state that writes `bits` leftwards, then walks `cells` to arrive in `state`."""

    bits: str
    cells: int
    state: int


class Symbols:
    """The source's tape, as it is read from the binary one."""

    def __init__(self, bits: Cells, width: int) -> None:
        self.bits = bits
        self.width = width

    def read(self, first: int, count: int) -> Sequence[int]:
        bits = self.bits.read(first * self.width, count * self.width)
        symbols = bits[:: self.width]
        for place in range(1, self.width):
            symbols = [
                2 * high + bit for high, bit in zip(symbols, bits[place :: self.width], strict=True)
            ]
        return symbols


@dataclass(frozen=True)
class Blocks:
    source: TuringMachine
    machine: BinaryMachine
    width: int
    #: The source states that have rules. They are the first binary states, in this order.
    roots: dict[int, int]
    #: For each binary rule, the source state in which it completes a source step, or NO_STATE.
    arrivals: Sequence[int]
    #: Whether the two machines are the same, step for step.
    same: bool

    def encode_tape(self, symbols: Iterable[int]) -> bytes:
        blocks = [
            bytes(map(int, f"{symbol:0{self.width}b}"))
            for symbol in range(len(self.source.symbols))
        ]
        return b"".join(blocks[symbol] for symbol in symbols)

    def encode(self, state: int, symbols: Iterable[int], head: int) -> Configuration:
        tape = Tape.of(self.encode_tape(symbols), head * self.width)
        return Configuration(self.roots.get(state, self.machine.halt), tape)

    def decode(self, tape: Tape) -> Tape:
        """The source's tape, from the binary one between two source steps."""
        return Tape(Symbols(tape, self.width), tape.head // self.width)

    def rows(self, state: int, symbol: int) -> list[int]:
        """The binary rules that a source rule may use. Number `width` - 1 is its alone."""
        rows, now = [], self.roots[state]
        for bit in f"{symbol:0{self.width}b}":
            rows.append(2 * now + int(bit))
            now = self.machine.table[rows[-1]] >> 2
        while self.arrivals[rows[-1]] == NO_STATE:
            rows += [2 * now, 2 * now + 1]
            now = self.machine.table[rows[-1]] >> 2
        return rows


def compile_blocks(source: TuringMachine, most_states: int) -> Work[Blocks]:
    """Raises TooLargeError past `most_states`."""
    builder = _Builder(source)
    for number, job in enumerate(builder.jobs):
        if len(builder.jobs) > most_states:
            raise TooLargeError
        builder.add_rule(job, 0)
        builder.add_rule(job, 1)
        if number % 128 == 127:
            yield
    return builder.finish()


class _Builder:
    """Binary states are made as they are needed, and those with the same job are shared."""

    def __init__(self, source: TuringMachine) -> None:
        self.source = source
        self.width = max(1, (len(source.symbols) - 1).bit_length())
        states = dict.fromkeys([source.start, *range(len(source.states))])
        running = [state for state in states if source.rules[state] and source.rules[source.start]]
        self.roots = {state: number for number, state in enumerate(running)}
        self.jobs: list[Reading | Leaving] = [Reading(state, "") for state in running]
        self.numbers: dict[Reading | Leaving, int] = {}
        self.rules: list[tuple[int, int, int]] = []
        self.arrivals = array("i")

    def add_rule(self, job: Reading | Leaving, bit: int) -> None:
        if isinstance(job, Leaving):
            self._leave(job, bit)
            return
        read = job.bits + str(bit)
        rules = self.source.rules[job.state]
        unread = self.width - len(read)
        lowest = int(read, 2) << unread
        if rules.keys().isdisjoint(range(lowest, lowest + (1 << unread))):
            self._leave(Leaving("", -len(job.bits), NO_STATE), bit)
        elif unread:
            self._add(bit, RIGHT, Reading(job.state, read))
        else:
            rule = rules[lowest]
            kept = self.width - max((rule.write ^ lowest).bit_length(), 1)
            bits = f"{rule.write:0{self.width}b}"[kept:]
            self._leave(Leaving(bits, rule.move * self.width - kept, rule.next), bit)

    def _leave(self, job: Leaving, bit: int) -> None:
        write = int(job.bits[-1]) if job.bits else bit
        if len(job.bits) > 1:
            self._add(write, LEFT, job._replace(bits=job.bits[:-1]))
            return
        # A binary machine cannot stay, so it goes right and comes back.
        move = LEFT if job.cells < 0 else RIGHT
        if job.cells == move:
            self.rules.append((write, move, self.roots.get(job.state, NO_STATE)))
            self.arrivals.append(job.state)
        else:
            self._add(write, move, Leaving("", job.cells - move, job.state))

    def _add(self, write: int, move: int, job: Reading | Leaving) -> None:
        if job not in self.numbers:
            self.numbers[job] = len(self.jobs)
            self.jobs.append(job)
        self.rules.append((write, move, self.numbers[job]))
        self.arrivals.append(NO_STATE)

    def _name(self, job: Reading | Leaving) -> str:
        name = "halt" if job.state == NO_STATE else self.source.states[job.state]
        if isinstance(job, Reading):
            return f"{name}.read{job.bits}" if job.bits else name
        writing = f".write{job.bits}" if job.bits else ""
        side = "left" if job.cells < 0 else "right"
        return name + writing + (f".{side}{abs(job.cells)}" if job.cells else ".stay")

    def finish(self) -> Blocks:
        halt = len(self.jobs)
        table = array("i")
        for write, move, then in self.rules:
            table.append(BinaryMachine.pack(write, move, halt if then == NO_STATE else then))
        halting = [name for state, name in enumerate(self.source.states) if state not in self.roots]
        names = [*map(self._name, self.jobs), halting[0] if len(halting) == 1 else "halt"]
        machine = BinaryMachine(table, _unique(names))
        same = self.width == 1 and halt == len(self.roots) and len(halting) <= 1
        return Blocks(self.source, machine, self.width, self.roots, self.arrivals, same)


def _unique(names: Iterable[str]) -> list[str]:
    """The names, with a number after any that is taken."""
    uses: dict[str, int] = {}
    for name in names:
        unique = name
        while unique in uses:
            uses[name] += 1
            unique = f"{name}.{uses[name]}"
        uses[unique] = 1
    return list(uses)
