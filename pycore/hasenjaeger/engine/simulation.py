"""The whole run of one machine: explored once, and then entered at any step."""

from __future__ import annotations

from typing import Final, NamedTuple

from ..digits import MOST_DIGITS, power_of_ten, too_long
from ..machines.runs import Runs, runs_of
from ..machines.tape import Tape
from ..tasks import Task
from .block_size import BlockSizes
from .checkpoints import Checkpoint, Checkpoints
from .machine import Machine
from .macro import MacroMachine, MacroStep
from .moves import Configuration
from .prover import Prover
from .quadratic import Census
from .rule import Rounds
from .seek import seek, slice_length, step
from .series import Differences
from .tally import Limits, Tally
from .tape import ENDLESS

#: For the tape, in bytes.
MOST_MEMORY = 200_000_000
_RUN_SIZE: Final = 72


class Reached(NamedTuple):
    """The machine between two of its steps, and the counts so far."""

    state: int
    tape: Tape
    counts: list[int]


class Endless(NamedTuple):
    """A round that is proved to repeat for ever, from some counts on, and what its repeats cost.

    It would also have held for so many `earlier` rounds, with shorter runs.
    """

    counts: list[int]
    costs: dict[int, Differences]
    earlier: int
    reason: str


class Simulation:
    """It keeps `counts` counts, of which number `steps` is the machine's own steps."""

    def __init__(self, machine: Machine, state: int, tape: Tape, counts: int, steps: int) -> None:
        self.machine = machine
        self.halted = False
        self.endless: Endless | None = None
        #: Why the run cannot be followed any further, if it cannot.
        self.stopped: str | None = None
        #: The counts at the furthest step explored.
        self.counts = [0] * counts
        #: The counts one slice before that.
        self.previous = self.counts
        live = runs_of(tape)
        self._first, self._steps, self._grown = live.first, steps, counts
        self._sizes = BlockSizes(machine)
        size, overlap = self._sizes.choose(state, live, tape.head) or machine.LEAST_BLOCKS[1:]
        macro = MacroMachine(machine, size, overlap, self._grown)
        head = tape.head
        census = Census(head - live.first, live.marks(head), live.end - live.first, live.marks())
        start = Configuration.of(macro, state, live, head)
        self._checkpoints = Checkpoints(Checkpoint(start, Tally(census, [0] * (counts + 1))))
        self._exploring = self._explore()

    @property
    def known(self) -> bool:
        """Whether there is nothing left to explore."""
        return bool(self.halted or self.endless or self.stopped)

    def covers(self, limits: Limits) -> bool:
        """Whether a seek to some limits needs no more exploring."""
        return self.known or any(self.counts[count] > limit for count, limit in limits.items())

    def explore(self) -> None:
        """Do one slice of work towards the end of the run."""
        try:
            next(self._exploring, None)
        except BaseException:
            # An interrupt can leave the tape half changed, so start again from a checkpoint.
            self._exploring = self._explore()
            raise

    def seek(self, limits: Limits, one_more: bool = False) -> Task[Reached | None]:
        """The last step within some limits, or the one after it.

        None if the run stays within them for ever, or for as far as it can be followed.
        """
        while not self.covers(limits):
            self.explore()
            yield None
        if self.stopped and all(self.counts[count] <= limit for count, limit in limits.items()):
            if not any(self.counts[count] == limit for count, limit in limits.items()):
                return None
            limits = {**limits, self._steps: self.counts[self._steps]}
        point = yield from seek(self._checkpoints.latest(limits), limits, self._checkpoints.passed)
        if not point:
            return None
        point = step(point) if one_more else point
        return Reached(point.now.state.state, Tape(*self._tape(point)), point.tally.counts[:-1])

    def _tape(self, point: Checkpoint) -> tuple[Runs, int]:
        first = self._first - point.tally.counts[self._grown]
        return point.now.live(first), first + point.tally.census.left

    def _explore(self) -> Task[None]:
        now, tally = self._checkpoints.kept[-1].copy()
        prover, slices, next_trial, wanted_until, wanted = Prover(), 0, 2, 0, 1
        while True:
            now.macro.tidy()
            moves = slice_length(Checkpoint(now, tally))
            near = now.near(moves)
            log, halted = now.advance(moves)
            endless = log.pop() if log and log[-1][1] is ENDLESS else None
            before, tally = tally, (yield from tally.after(log))
            point, slices = Checkpoint(now, tally), slices + 1
            if too_long(max(tally.counts), MOST_DIGITS):
                yield from self._stop_at_most_steps()
                return
            self._checkpoints.offer(point)
            self.previous, self.counts, self.halted = before.counts, tally.counts[:-1], halted
            if endless:
                self.endless = _endless(endless[0], point)
            elif not halted and _memory(point) > MOST_MEMORY:
                self.stopped = (
                    f"its tape has so few repeats that it would take more than "
                    f"{MOST_MEMORY // 10**6} MB of memory"
                )
            if self.known:
                self._checkpoints.passed(point)
                # The last steps are the first to be asked for, and a checkpoint may be far back.
                now.restore(near)
                self._checkpoints.passed(Checkpoint(now, before))
                return
            yield None
            yield from prover.follow(log, now)
            hint, prover.wanted = prover.wanted, None
            if hint and now.macro.size % hint:
                wanted, wanted_until = hint, 4 * slices + 16
            elif slices < next_trial:
                continue
            else:
                next_trial = 2 * slices
                steps = tally.counts[self._steps] - before.counts[self._steps]
                if steps > 4 * now.macro.longest * len(log):
                    next_trial = slices + slices // 8 + 1
                    continue
            if resized := self._resized(point, wanted if slices < wanted_until else 1):
                now, prover = resized, Prover()
                self._checkpoints.offer(Checkpoint(now, tally))

    def _resized(self, point: Checkpoint, wanted: int) -> Configuration | None:
        """The same configuration in other blocks, if a trial from here finds better ones."""
        macro, state = point.now.macro, point.now.state.state
        live, head = self._tape(point)
        chosen = self._sizes.choose(state, live, head, wanted)
        if not chosen or (chosen[0] == macro.size and chosen[1] <= macro.overlap):
            return None
        return Configuration.of(MacroMachine(self.machine, *chosen, self._grown), state, live, head)

    def _stop_at_most_steps(self) -> Task[None]:
        limits = dict.fromkeys(range(self._grown), power_of_ten(MOST_DIGITS) - 1)
        last = yield from seek(self._checkpoints.latest(limits), limits, self._checkpoints.passed)
        if last:
            self.counts = last.tally.counts[:-1]
        self.stopped = f"its step counts would have more than {MOST_DIGITS:,} digits"


def _memory(point: Checkpoint) -> int:
    count_size = point.tally.census.cells.bit_length() // 16
    return point.now.runs * (_RUN_SIZE + point.now.macro.size + count_size)


def _endless(move: MacroStep | Rounds, point: Checkpoint) -> Endless:
    slots, stacks = move.rule.slots if isinstance(move, Rounds) else (), point.now.stacks
    spare = [
        (stacks[slot.side][slot.at][1] - slot.least) // slot.change for slot in slots if slot.change
    ]
    costs = move.differences(point.tally.census)
    return Endless(point.tally.counts[:-1], costs, min(spare, default=0), _reason(move))


def _reason(move: MacroStep | Rounds) -> str:
    if not move.change.cells:
        return "it comes back to a configuration that it has been in, and so repeats for ever"
    if isinstance(move, Rounds) and any(move.rule.slots[n].change for n in move.rule.crossed):
        return "it sweeps to and fro in the same way for ever, over a tape that grows each time"
    side = "right" if move.change.left else "left"
    return f"it runs off to the {side} over blank tape, repeating the same moves for ever"
