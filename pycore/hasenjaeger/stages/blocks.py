"""To `binary`, the machine of Definition 3, with which Theorems 1 and 2 begin.

Each symbol becomes a block of bits, and the blank is all zeros.
Between upper steps the head is on a block's first bit. A step reads the block rightwards, writes
leftwards as far as the last bit that changes, and walks to the next block. A machine that is
already binary comes out rule for rule.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Final

from ..levels.level import Heading
from ..levels.telling import Annotations, Stretch, cut
from ..levels.turing import BinaryLevel, TuringLevel
from ..machines.lazy import Lazy
from ..machines.runs import as_runs, runs_of
from ..machines.tape import Tape
from ..machines.turing import BinaryMachine, Configuration
from ..tasks import Task
from .stage import Above, TooLargeError, unique

MOST_STATES = 500_000
BINARY: Final = Heading(
    "binary",
    "Binary machine",
    "Binary",
    "Each symbol is a block of bits, and the head never stays.",
)
NO_STATE: Final = -1
#: One more than the upper state in which the binary machine's one halt state was reached.
HALTED_IN: Final = "halted in"

#: A binary state's job: an upper state, some bits after a leading 1, and None if it has read
#: those. Otherwise it writes them leftwards, and walks so many cells to arrive in that state.
Job = tuple[int, int, int | None]


class Blocks(Above):
    upper: TuringLevel
    lower: BinaryLevel
    COUNTS = (HALTED_IN,)
    EFFORT = 6

    def __init__(self, upper: TuringLevel, target: str) -> None:
        super().__init__(upper, target)
        rules, start = upper.machine.rules, upper.machine.start
        self.width = max(1, (len(upper.symbols) - 1).bit_length())
        states = dict.fromkeys([start, *range(len(rules))] if rules[start] else [])
        #: The upper states that have rules. They are the first binary states, in this order.
        self._running = [state for state in states if rules[state]]
        self._roots = {state: number for number, state in enumerate(self._running)}
        # The others are made as they are needed, and those with the same job are shared.
        self._jobs: list[Job] = [(state, 1, None) for state in self._running]
        self._table = array("i")
        #: For each binary rule, the upper state in which it completes a step, or NO_STATE.
        self._arrivals = array("i")

    def compile(self) -> Task[BinaryLevel]:
        yield from self._tabulate()
        halt, upper = len(self._jobs), self.upper
        machine = BinaryMachine(self._table, Lazy(halt + 1, lambda state: self._names[state]))
        blocks = [self._block(symbol) for symbol in range(len(upper.symbols))]
        cells = as_runs(upper.start.tape.cells).spelt(blocks)
        start = Configuration(0, Tape(cells, upper.start.tape.head * self.width))
        same = self.width == 1 and len(upper.states) - 1 <= halt == len(self._roots)
        annotations = Annotations(stretches=self._blocks) if self.width > 1 else Annotations()
        return BinaryLevel(BINARY, start, machine, same=same, annotations=annotations)

    def _tabulate(self) -> Task[None]:
        jobs, table, arrivals = self._jobs, self._table, self._arrivals
        numbers: dict[Job, int] = {}
        halting, done = [], 0.0
        for number, job in enumerate(jobs):
            for bit in (0, 1):
                state, bits, cells = then = self._read(job, bit) if job[2] is None else job
                write, right = bit if cells is None or bits == 1 else bits & 1, 1
                if cells is not None and bits > 3:
                    right, then = 0, (state, bits >> 1, cells)
                elif cells is not None:
                    # A binary machine cannot stay, so it goes right and comes back.
                    right = cells >= 0
                    then = state, 1, (cells := cells - 1 if right else cells + 1)
                    if not cells:
                        if state not in self._roots:
                            halting.append(len(table))
                        table.append(self._roots.get(state, 0) << 2 | write << 1 | right)
                        arrivals.append(state)
                        continue
                if (following := numbers.setdefault(then, len(jobs))) == len(jobs):
                    jobs.append(then)
                table.append(following << 2 | write << 1 | right)
                arrivals.append(NO_STATE)
            if number % 1024 == 0 or len(jobs) > MOST_STATES:
                self._check_size()
                yield (done := max(done, (number / len(jobs)) ** 2))
        for row in halting:
            table[row] |= len(jobs) << 2

    def _check_size(self) -> None:
        if len(self._jobs) > MOST_STATES:
            raise TooLargeError(
                "This machine runs without the lower levels: as a binary machine it would have "
                f"more than {MOST_STATES:,} states, which is too many for them."
            )

    def _read(self, job: Job, bit: int) -> Job:
        """What is left to do once one more bit of a block is read."""
        state, bits, width = job[0], 2 * job[1] + bit, self.width
        rules, unread = self.upper.machine.rules[state], width + 1 - bits.bit_length()
        lowest = (bits << unread) - (1 << width)
        if lowest in rules and not unread:
            write, move, then = rules[lowest]
            changed = (write ^ lowest).bit_length() or 1
            return then, 1 << changed | write & (1 << changed) - 1, (move - 1) * width + changed
        if lowest not in rules and rules.keys().isdisjoint(range(lowest, lowest + (1 << unread))):
            return NO_STATE, 1, unread + 1 - width
        return state, bits, None

    @cached_property
    def _names(self) -> list[str]:
        halting = [name for state, name in enumerate(self.upper.states) if state not in self._roots]
        return unique([*map(self._name, self._jobs), halting[0] if len(halting) == 1 else "halt"])

    def _name(self, job: Job) -> str:
        state, bits, cells = job[0], f"{job[1]:b}"[1:], job[2]
        name = "halt" if state == NO_STATE else self.upper.states[state]
        if cells is None:
            return f"{name}.read{bits}" if bits else name
        walking = f"{'left' if cells < 0 else 'right'}{abs(cells)}" if cells else "stay"
        return f"{name}.write{bits}.{walking}" if bits else f"{name}.{walking}"

    def _block(self, symbol: int) -> str:
        return "".join(chr(symbol >> place & 1) for place in reversed(range(self.width)))

    def _symbols(self, bits: str) -> str:
        """Each bit of the blocks is made one long number, with a cell to every 32 bits."""
        symbols = 0
        for place in range(self.width):
            symbols = 2 * symbols + int.from_bytes(bits[place :: self.width].encode("utf-32-be"))
        return symbols.to_bytes(4 * len(bits) // self.width).decode("utf-32-be", "surrogatepass")

    def _blocks(self, tape: Tape, first: int, count: int) -> Iterator[Stretch]:
        names = self.upper.telling.symbols
        for cell, bits in cut(tape, first, count, self.width):
            symbol = int("".join(map(str, bits)), 2)
            # A block that is half written may be no symbol at all.
            yield Stretch(cell, self.width, names[symbol] if symbol < len(names) else "", "block")

    def rows(self, row: int) -> list[int]:
        state, symbol = self.upper.key(row)
        rows, now = [], self._roots[state]
        for bit in self._block(symbol):
            rows.append(2 * now + ord(bit))
            now = self._table[rows[-1]] >> 2
        while self._arrivals[rows[-1]] == NO_STATE:
            rows += [2 * now, 2 * now + 1]
            now = self._table[rows[-1]] >> 2
        return rows

    def uses(self, row: int) -> list[int]:
        return [self.rows(row)[self.width - 1]]

    @cached_property
    def _row_into(self) -> dict[int, int]:
        rules = (each[read] for each in self.upper.machine.rules for read in sorted(each))
        return {rule.next: row for row, rule in enumerate(rules)}

    def completes(self, row: int) -> int | None:
        return self._row_into.get(self._arrivals[row])

    def counted(self, row: int) -> Mapping[str, int]:
        halts = self._table[row] >> 2 == len(self._jobs)
        return {HALTED_IN: self._arrivals[row] + 1} if halts else {}

    def decode(self, now: Configuration, counts: Mapping[str, int]) -> Configuration | None:
        state = self._running[now.state] if now.state < len(self._roots) else counts[HALTED_IN] - 1
        if state == NO_STATE:
            return None
        if self.width == 1:
            return Configuration(state, now.tape)
        cells = runs_of(now.tape).unspelt(self.width, self._symbols)
        return Configuration(state, Tape(cells, now.tape.head // self.width))
