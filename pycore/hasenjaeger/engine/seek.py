"""From a checkpoint to the last step within some limits: the move, the round, then the step."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Final

from ..tasks import Task
from .checkpoints import Checkpoint
from .macro import MacroStep
from .moves import Configuration, Move
from .series import largest, sum_of
from .tally import Limits, Tally
from .tape import ENDLESS

#: The moves in a slice of work.
SLICE = 256
#: Counts of more bits than this make a move dearer, and a slice shorter.
CHEAP_BITS: Final = 4000


def slice_length(point: Checkpoint) -> int:
    """A seek copies the tape once a slice, so a long tape has long slices."""
    bits = max(max(point.tally.counts).bit_length(), CHEAP_BITS)
    return max(SLICE, point.now.runs // 512) * CHEAP_BITS // bits + 1


def seek(
    point: Checkpoint, limits: Limits, passed: Callable[[Checkpoint], None]
) -> Task[Checkpoint | None]:
    """None if the run goes on for ever within the limits.

    `passed` gets places that later seeks may start from. They lie between whole macro steps, since
    from inside one the run might never fall in with its rules again.
    """
    (now, tally), moves, use_rules = point, 4, True
    while True:
        moves = min(4 * moves, slice_length(Checkpoint(now, tally)))
        before = now.copy()
        now.macro.tidy()
        log, halted = now.advance(moves, use_rules)
        fitted, tally = _fitting(tally, log, limits)
        if fitted == len(log):
            passed(Checkpoint(now, tally))
            if halted:
                return Checkpoint(now, tally)
            yield None
            continue
        now = before
        now.advance(fitted, use_rules)
        move, repeats = log[fitted]
        if repeats != 1:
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
                repeats = largest(partial(sum_of, differences), room, repeats)
            now.repeat(move, repeats)
            tally = tally.repeated(move.change, costs, repeats)
        passed(Checkpoint(now, tally))
        if isinstance(move, MacroStep):
            return _inside(now, tally, move.steps, limits)
        # Less than one round is left.
        moves, use_rules = 4, False


def _fitting(tally: Tally, log: Sequence[Move], limits: Limits) -> tuple[int, Tally]:
    """How many of some moves fit whole, and the tally after them."""
    low, high = 0, len(log) - bool(log and log[-1][1] is ENDLESS)
    end = high
    while low < high:
        if (later := tally.after(log[low:end])).within(limits):
            low, tally = end, later
        else:
            high = end - 1
        end = (low + high + 1) // 2
    return low, tally


def _inside(now: Configuration, tally: Tally, steps: int, limits: Limits) -> Checkpoint:
    """Take as much as fits of a macro step that does not."""
    for bit in reversed(range((steps - 1).bit_length())):
        part = now.macro.step(now.state, now.block, 1 << bit)
        if (later := tally.after([(part, 1)])).within(limits):
            now.repeat(part, 1)
            tally = later
    return Checkpoint(now, tally)


def step(point: Checkpoint) -> Checkpoint:
    """One step further, unless the machine has halted."""
    now = point.now
    part = now.macro.step(now.state, now.block, 1)
    now.repeat(part, 1)
    return Checkpoint(now, point.tally.after([(part, 1)]))
