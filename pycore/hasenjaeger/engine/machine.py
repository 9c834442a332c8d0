"""The machine that the engine runs, as the engine sees it."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar, Final, NamedTuple

from ..machines.turing import LEFT, RIGHT, Rule
from .quadratic import Quadratic

#: The symbols left and right of the head.
Beside = tuple[int, int]
#: A step's packed cost: a constant, and any part that depends on the census.
StepCost = tuple[int, Quadratic | None]
#: A cell of a two-symbol tape that is not live.
OUTSIDE: Final = 2
MOST_REMEMBERED: Final = 1 << 16


class Steps(NamedTuple):
    """Some steps inside a window. None at all is a halt."""

    steps: int
    state: int
    head: int
    cost: Quadratic


class Machine:
    """`rule` takes a state and a symbol, and `cost` those and the head's neighbours."""

    #: The least block size where a tape has runs and where it has none, and the least overlap.
    LEAST_BLOCKS: ClassVar[tuple[int, int, int]] = (1, 8, 2)
    #: The most steps in a macro step, since the head might never leave its window.
    LONGEST: ClassVar[int] = 128

    def __init__(
        self,
        rule: Callable[[int, int], Rule | None],
        cost: Callable[[int, int, Beside], StepCost],
        outside: int = OUTSIDE,
    ) -> None:
        self.rule = rule
        self.cost = cost
        #: Stands in the cells that are not live. It is no symbol of the machine's.
        self.outside = outside
        #: Grows with the work done, in units of about one step.
        self.effort = 0
        #: The effort of asking for one step's cost.
        self.cost_effort = 8
        self._known: dict[tuple[int, ...], tuple[int, int, int, int, Quadratic | None]] = {}

    def run(self, state: int, window: list[int], head: int, most: int) -> Steps:
        """Take up to `most` steps, until the head is on an end of the window. That is changed."""
        known, outside, last = self._known, self.outside, len(window) - 1
        steps = h = m = n = o = total = 0
        terms = []
        while steps < most and 0 < head < last:
            key = state, window[head - 1], (read := window[head]), window[head + 1]
            if not (step := known.get(key)):
                if not (rule := self.rule(state, read)):
                    break
                if len(known) >= MOST_REMEMBERED:
                    known.clear()
                step = known[key] = (*rule, *self.cost(state, read, (key[1], key[3])))
                self.effort += self.cost_effort
            write, move, state, constant, quadratic = step
            total += constant
            if quadratic:
                terms.append(quadratic.shifted((h, m, n, o)))
            steps += 1
            window[head] = write
            o += (write != 0) - (read != 0)
            head += move
            if move == RIGHT:
                h, m = h + 1, m + (write != 0)
            if window[head] == outside:
                window[head] = 0
                n += 1
            elif move == LEFT:
                h, m = h - 1, m - (window[head] != 0)
        self.effort += steps + 4
        return Steps(steps, state, head, Quadratic.sum([*terms, Quadratic(constant=total)]))
