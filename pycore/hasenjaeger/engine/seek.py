"""From a checkpoint to the last step within some limits: the move, the round, then the step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Final

from ..tasks import Task
from .checkpoints import Checkpoint
from .macro import MacroStep
from .moves import Configuration, Move
from .series import largest, summing
from .tally import Limits, Tally
from .tape import ENDLESS

#: The moves in a slice of work.
SLICE = 256
#: Long numbers are best added up many moves at a time, so they make a slice up to so much longer.
MOST_LENGTHENED: Final = 4


def slice_length(point: Checkpoint) -> int:
    """A long tape has long slices, so that its checkpoints and trials are few."""
    longer = min(point.tally.census.cells.bit_length() // 64 + 1, MOST_LENGTHENED)
    return max(SLICE * longer, point.now.runs // 512) + 1


def seek(
    point: Checkpoint, limits: Limits, passed: Callable[[Checkpoint], None]
) -> Task[Checkpoint | None]:
    """None if the run goes on for ever within the limits.

    `passed` gets places that later seeks may start from. They lie between whole macro steps, since
    from inside one the run might never fall in with its rules again.
    """
    (now, tally), moves, use_rules, unrecorded = point, 1, True, 0
    while True:
        moves = min(4 * moves, slice_length(Checkpoint(now, tally)))
        before = now.near(moves)
        now.macro.tidy()
        log, halted = now.advance(moves, use_rules)
        fitted, tally = yield from _fitting(tally, log, limits)
        if fitted == len(log):
            # A copy of the tape is only worth as many moves as it has runs.
            if halted or (unrecorded := unrecorded + len(log)) >= now.runs:
                passed(Checkpoint(now, tally))
                unrecorded = 0
            if halted:
                return Checkpoint(now, tally)
            yield None
            continue
        now.restore(before)
        # Not `advance`: since the last yield, other work may have proved a rule that it would use.
        for each in log[:fitted]:
            now.repeat(*each)
        move, repeats = log[fitted]
        if repeats != 1:
            if tally.dear:
                yield None
            costs = move.differences(tally.census)
            bounds = [
                (costs[n], limits[n] - tally.counts[n]) for n in limits if any(costs.get(n, ()))
            ]
            if repeats is ENDLESS:
                if not bounds:
                    return None
                # A cubic that is not zero everywhere is zero in at most three rounds.
                repeats = min(room for _, room in bounds) + 4
            for differences, room in bounds:
                repeats = largest(summing(differences), room, repeats)
            now.repeat(move, repeats)
            tally = tally.repeated(move.change, costs, repeats)
        passed(Checkpoint(now, tally))
        if tally.dear:
            yield None
        if isinstance(move, MacroStep):
            return _inside(now, tally, move.steps, limits)
        # Less than one round is left.
        moves, use_rules = 4, False


def _fitting(tally: Tally, log: Sequence[Move], limits: Limits) -> Task[tuple[int, Tally]]:
    """How many of some moves fit whole, and the tally after them."""
    low, high = 0, len(log) - bool(log and log[-1][1] is ENDLESS)
    end = high
    while low < high:
        if (later := (yield from tally.after(log[low:end]))).within(limits):
            low, tally = end, later
        else:
            high = end - 1
        end = (low + high + 1) // 2
    return low, tally


def _inside(now: Configuration, tally: Tally, steps: int, limits: Limits) -> Checkpoint:
    """Take as much as fits of a macro step that does not."""
    for bit in reversed(range((steps - 1).bit_length())):
        part = now.macro.step(now.state, now.block, 1 << bit)
        if (later := tally.single(part)).within(limits):
            now.repeat(part, 1)
            tally = later
    return Checkpoint(now, tally)


def step(point: Checkpoint) -> Checkpoint:
    """One step further, unless the machine has halted."""
    now = point.now
    part = now.macro.step(now.state, now.block, 1)
    now.repeat(part, 1)
    return Checkpoint(now, point.tally.single(part))
