"""Runs the top machine a slice at a time, by remembered strides and leaps."""

from __future__ import annotations

from array import array
from typing import Any, Final

from .lanes import Counts, Meter, largest
from .leaps import Leap, learn
from .quadratic import Census
from .repeats import Lookout
from .run import Run
from .tops import Stride, Top

#: A slice is this many remembered strides, or as much effort spent on new ones.
SLICE: Final = 256
MOST_REMEMBERED: Final = 16_000
MOST_LEAPS: Final = 4


class Engine:
    def __init__(self, top: Top) -> None:
        self.top = top
        self.lanes = top.prices.lanes
        # For a state and a window: a stride, the leaps that start there, and then the stride's
        # numbers laid flat, because the loop in `advance` is where nearly all the time goes.
        self._memory: dict[tuple[int, bytes], tuple[Any, ...]] = {}

    def _remember(self, state: int, window: array[int]) -> tuple[Any, ...]:
        key = state, window.tobytes()
        if key not in self._memory:
            if len(self._memory) >= MOST_REMEMBERED:
                self._memory.clear()
            stride = self.top.stride(state, window, self.top.LONGEST)
            self._memory[key] = (stride, [], *stride[:4], *stride.change, *stride.cost)
        return self._memory[key]

    def advance(self, run: Run, limits: Counts, lookout: Lookout | None = None) -> bool:
        """Run for a slice. Returns True at a halt, or where the next step would pass a limit."""
        radius, memory, guards = self.top.RADIUS, self._memory, self.lanes.guards
        run.make_room(radius * (SLICE + 2))
        tape, head, state, (l0, l1, z, o) = run.tape, run.head, run.state, run.census
        bias = self.lanes.bias(limits)
        total = bias + run.total
        low = high = head
        seen_state, seen_head, seen_cells = lookout.sought(run) if lookout else (-1, 0, 0)
        fuel, stopped = SLICE, False
        while fuel > 0:
            fuel -= 1
            window = tape[head - radius : head + radius + 1]
            entry = memory.get((state, window.tobytes()))
            if entry is None:
                effort = self.top.effort
                entry = self._remember(state, window)
                fuel -= self.top.effort - effort
            # fmt: off
            (_, leaps, steps, after, move, then, more_l0, more_l1, more_z, more_o,
             l0_z, l0_o, l0_1, l1_z, l1_o, l1_1, z_z, z_o, z_1, o_o, o_1, constant) = entry
            # fmt: on
            if leaps and (
                leapt := self._leap(leaps, tape, head, Census(l0, l1, z, o), total, guards)
            ):
                head, (l0, l1, z, o), total, first, end = leapt
                low, high = min(low, first), max(high, end)
                fuel -= 4
            else:
                # This is Quadratic.at, written out.
                next_total = total + (
                    (l0_z * z + l0_o * o + l0_1) * l0
                    + (l1_z * z + l1_o * o + l1_1) * l1
                    + (z_z * z + z_o * o + z_1) * z
                    + (o_o * o + o_1) * o
                    + constant
                )
                if next_total & guards or not steps:
                    stopped = True
                    break
                tape[head - radius : head + radius + 1] = after
                total, state = next_total, then
                l0, l1, z, o = l0 + more_l0, l1 + more_l1, z + more_z, o + more_o
                head += move
                if head < low:
                    low = head
                elif head > high:
                    high = head
            if state == seen_state and z + o - seen_cells == abs(head - seen_head):
                assert lookout
                if lookout.compare(run, head, low - radius, high + radius):
                    break
        run.head, run.state, run.total = head, state, total - bias
        run.census = Census(l0, l1, z, o)
        if lookout:
            lookout.cover(run, low - radius, high + radius)
        if stopped:
            self._creep(run, Meter(self.lanes, run.total, limits))
        return stopped

    @staticmethod
    def _leap(
        leaps: list[Leap], tape: array[int], head: int, census: Census, total: int, guards: int
    ) -> tuple[int, Census, int, int, int] | None:
        for leap in leaps:
            if (repeats := leap.repeats(tape, head)) > 1:
                break
        else:
            return None
        costs = leap.costs(census)
        if (next_total := total + costs(repeats)) & guards:
            repeats = largest(lambda count: not (total + costs(count)) & guards, repeats)
            if not repeats:
                return None
            next_total = total + costs(repeats)
        first, end = leap.write(tape, head, repeats)
        return (
            head + leap.shift * repeats,
            census.plus(leap.change, repeats),
            next_total,
            first,
            end,
        )

    def _creep(self, run: Run, meter: Meter) -> None:
        """Take as much of the next stride as fits, in ever shorter strides."""
        most = self.top.LONGEST // 2
        while most:
            self.take(run, most, meter)
            most //= 2

    def take(self, run: Run, most: int, meter: Meter) -> bool:
        """Take up to `most` steps if their cost fits, and say whether any were taken."""
        radius = self.top.RADIUS
        run.make_room(radius)
        cells = slice(run.head - radius, run.head + radius + 1)
        stride = self.top.stride(run.state, run.tape[cells], most)
        if not stride.steps or not meter.spend(stride.cost.at(run.census)):
            return False
        run.tape[cells] = stride.after
        run.head, run.state, run.total = run.head + stride.move, stride.state, meter.total
        run.census = run.census.plus(stride.change)
        return True

    def halted(self, run: Run) -> bool:
        radius = self.top.RADIUS
        run.make_room(radius)
        window = run.tape[run.head - radius : run.head + radius + 1]
        return not self.top.stride(run.state, window, 1).steps

    def learn(self, run: Run) -> None:
        """Look for a leap from here. Done once a slice, it finds those that save the most time."""
        radius = self.top.RADIUS
        run.make_room(radius * SLICE)
        window = run.tape[run.head - radius : run.head + radius + 1]
        entry = self._memory.get((run.state, window.tobytes()))
        if entry is None or any(leap.repeats(run.tape, run.head) for leap in entry[1]):
            return
        if leap := learn(run, radius, self._known):
            entry[1][:] = [leap, *entry[1][: MOST_LEAPS - 1]]

    def _known(self, state: int, window: array[int]) -> Stride | None:
        entry = self._memory.get((state, window.tobytes()))
        stride: Stride | None = entry[0] if entry else None
        return stride
