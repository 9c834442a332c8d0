"""A binary step as the copying machine's round trips: what it costs, and any moment inside it.

No cost is written down here. Each kind of trip is run once, by the real rules, on a tape of a few
triples, and again with one more zero and one more one to pass.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import Final, NamedTuple

from ...engine.machine import OUTSIDE, Beside, StepCost
from ...engine.quadratic import Quadratic
from ...levels.turing import BinaryLevel
from ...machines.runs import Runs
from ...machines.turing import LEFT, RIGHT, Configuration, Rule, step
from ...refusal import Bug
from ..costs import Costs, Meter
from .sets import Sets
from .triples import BITS, DUE, FENCE, LIVE, Triples

SPENT_TRIPLES: Final = "spent triples"
#: More than any trip takes outside the stretches that it passes at once.
MOST_PLAIN_STEPS: Final = 500
_BESIDE: Final = {False: (0, 0), True: (OUTSIDE, OUTSIDE)}


class Trip(NamedTuple):
    """A trip's weight: so much for each live cell before the step, and more for each mark."""

    cells: int = 0
    marks: int = 0
    constant: int = 0

    def less(self, other: Trip) -> Trip:
        return Trip(*map(int.__sub__, self, other))

    def at(self, cells: int, marks: int) -> int:
        return self.cells * cells + self.marks * marks + self.constant


class Plan(NamedTuple):
    """The trips of a step. `before` and `after` are for a 0 and a 1 on either side of the head."""

    #: What the first trip weighs more, for beginning in `start` and not in `fetch`.
    start: int
    before: list[Trip]
    #: Without the rule that leads on to the next set, which alone depends on where that is.
    head: Trip
    #: The trip for the cell that gets the head, if that is a live cell on the right.
    neighbour: Trip | None
    after: list[Trip]
    close: Trip


class RoundTrips:
    def __init__(self, sets: Sets, level: BinaryLevel, costs: Costs) -> None:
        self.sets, self.level, self.costs = sets, level, costs
        self._weight = lru_cache(maxsize=1 << 12)(self._weigh)
        self._trips: dict[object, Trip] = {}
        self._plans: dict[object, tuple[Plan, Quadratic]] = {}

    def weight(self, state: int, read: int, beside: Beside) -> StepCost:
        return self._exit(state, read, beside[0]), self._plan(state, read, beside)[1]

    def _weigh(self, state: int, read: int, fresh: bool = False) -> int:
        return self.costs.weight(self.level, state, read, _BESIDE[fresh])[0]

    def _rule(self, state: int, read: int) -> Rule:
        return self.sets.binary.rule(state, read) or Rule(read, 0, state)

    def _exit(self, state: int, read: int, left: int) -> int:
        falls_off = left == OUTSIDE and self._rule(state, read).move == LEFT
        name = f"rule{read}.{'add2' if falls_off else 'head'}"
        return self._weight(self.sets.named(state, name), 0)

    def _run(self, state: int, triples: Sequence[int]) -> int:
        """The weight of one trip from the first of some triples."""
        table = self.sets.machine.table
        tape = bytearray(b"".join([BITS[triple] for triple in triples]))
        end = len(tape) - 2 * (triples[-1] == DUE)
        tape += bytes(9)
        head = total = 0
        # It is over when it has been out, and comes back from the triple that it spent.
        for target in (3, 0, 3):
            while head != target:
                read = tape[head]
                code = table[2 * state + read]
                tape[head] = code >> 1 & 1
                head += 1 if code & 1 else -1
                total += self._weight(state, read, head == end)
                state, end = code >> 2, end + (head == end)
        return total

    def _measure(self, state: int, *triples: int) -> Trip:
        fetch = self.sets.fetch(state)
        bare = self._run(fetch, triples)
        zero, one = (self._run(fetch, (triples[0], live, *triples[1:])) - bare for live in LIVE)
        cells = [triple & ~DUE for triple in triples]
        constant = bare - zero * cells.count(LIVE[0]) - one * cells.count(LIVE[1])
        return Trip(zero, one - zero, constant)

    def _trip(self, state: int, *triples: int) -> Trip:
        """One that does not carry the head. It is the same in every set but the halt state's."""
        key = (state == self.sets.binary.halt,) if self.costs.alike(state) else state, triples
        if key not in self._trips:
            self._trips[key] = self._measure(state, *triples)
        return self._trips[key]

    def _head_trip(self, state: int, read: int, rule: Rule, left: int) -> Trip:
        """Only a rule that moves left looks at a neighbour on this trip."""
        left = left if rule.move == LEFT else OUTSIDE
        if (key := (self._pattern(state, rule), read, left)) not in self._trips:
            copied = [] if left == OUTSIDE else [LIVE[left]]
            trip = self._measure(state, DUE | LIVE[read], FENCE, *copied)
            self._trips[key] = trip.less(Trip(constant=self._exit(state, read, left)))
        return self._trips[key]

    def _pattern(self, state: int, rule: Rule) -> object:
        """What a step's trips depend on, besides the cells."""
        binary, alike = self.sets.binary, self.costs.alike(state, rule.next)
        return (binary.shape(state), rule.next == binary.halt) if alike else state

    def _plan(self, state: int, read: int, beside: Beside) -> tuple[Plan, Quadratic]:
        rule = self._rule(state, read)
        if (key := (self._pattern(state, rule), read, beside)) not in self._plans:
            plan = self._planned(state, read, rule, *beside)
            self._plans[key] = plan, self._summed(plan, read, beside[1])
        return self._plans[key]

    def _planned(self, state: int, read: int, rule: Rule, left: int, right: int) -> Plan:
        beside = left if rule.move == LEFT else right
        new_head = DUE if beside == OUTSIDE and rule.move == RIGHT else DUE | LIVE[beside % 2]

        def later(*triples: int) -> Trip:
            trip = self._trip(rule.next, *triples)
            grown = beside == OUTSIDE and rule.move == LEFT
            return trip._replace(constant=trip.at(grown, rule.write - read))

        first = int(left == OUTSIDE)  # The tape's first bit says whether the head is there.
        return Plan(
            self._weight(self.sets.start(state), first)
            - self._weight(self.sets.fetch(state), first),
            [self._trip(state, live, DUE | LIVE[0], FENCE) for live in LIVE],
            self._head_trip(state, read, rule, left),
            later(LIVE[right], FENCE, DUE) if rule.move == RIGHT and right != OUTSIDE else None,
            [Trip() if right == OUTSIDE else later(live, FENCE, new_head) for live in LIVE],
            later(FENCE, new_head),
        )

    def _summed(self, plan: Plan, read: int, right: int) -> Quadratic:
        # First every cell is charged as one after the head. Then the others are put right.
        cell, mark = plan.after[0], plan.after[1].less(plan.after[0])
        left = plan.before[0].less(cell)
        left_mark = plan.before[1].less(plan.after[1]).less(left)
        special = [plan.head.less(plan.after[read]), plan.close]
        if plan.neighbour:
            special.append(plan.neighbour.less(plan.after[right]))
        rest = Trip(*map(sum, zip(*special, strict=True)))
        spent = self.costs.one[SPENT_TRIPLES]
        return Quadratic(
            *left,
            *left_mark,
            nn=cell.cells,
            no=cell.marks + mark.cells,
            n=cell.constant + rest.cells + spent,
            oo=mark.marks,
            o=mark.constant + rest.marks,
            constant=rest.constant + plan.start + spent,
        )

    def enter(self, state: int, start: Triples, meter: Meter) -> Configuration:
        """Go as far into a step as the meter allows."""
        live, head = start.live, start.head
        left, read, right = (
            live.symbol(cell) if live.first <= cell < live.end else OUTSIDE
            for cell in (head - 1, head, head + 1)
        )
        rule, sets = self._rule(state, read), self.sets
        plan = self._plan(state, read, (left, right))[0]
        starts = sets.start(state), sets.fetch(state), sets.fetch(rule.next)
        at_start, at_fetch, at_next = (self.costs.potential(self.level, each) for each in starts)
        leaving = self._exit(state, read, left) + at_next - at_fetch
        plan = plan._replace(
            start=plan.start + at_fetch - at_start, head=plan.head.less(Trip(constant=-leaving))
        )
        triples = Triples(live, head, start.spent, self._whole(plan, live, head, meter), rule)
        first_state = starts[bool(triples.trips) + (triples.fetching > head)]
        now = Configuration(first_state, triples.tape())
        self._part(now, triples, meter)
        return now

    def _whole(self, plan: Plan, live: Runs, head: int, meter: Meter) -> int:
        """Pay for whole trips, and return how many."""
        cells, marks, unpack = live.end - live.first, live.marks(), self.costs.unpack
        after = head + 1 + bool(plan.neighbour)
        stretches = [(live.first, head, plan.before), (head, head + 1, [plan.head] * 2)]
        if plan.neighbour:
            stretches.append((head + 1, after, [plan.neighbour] * 2))
        for first, end, trips in (*stretches, (after, live.end, plan.after)):
            costs = [
                [Trip(*each).at(cells, marks) for each in zip(*map(unpack, trip), strict=True)]
                for trip in trips
            ]
            extra = unpack(plan.start if first == live.first else 0)
            if (paid := first + _spend_cells(meter, live, first, end, costs, extra)) < end:
                return paid - live.first
        return cells

    def _part(self, now: Configuration, triples: Triples, meter: Meter) -> None:
        """Go as far into a trip as the meter allows."""
        # Where the head enters a stretch of ordinary triples, from either side.
        entries: dict[tuple[int, int], tuple[int, int]] = {}
        for first, end, offset in triples.plain_stretches():
            entries[3 * (first + offset), RIGHT] = first, end
            entries[3 * (end + offset) - 1, LEFT] = end, first
        machine, visited, move = self.sets.machine, triples.end, 0
        for _ in range(MOST_PLAIN_STEPS):
            if stretch := entries.pop((now.tape.head, move), None):
                costs = [self._passing(now.state, bit, move) for bit in (0, 1)]
                cells = _spend_cells(meter, triples.live, *stretch, costs, self.costs.unpack(0))
                now.tape.move(3 * move * cells)
            read = now.tape.symbol
            move = RIGHT if machine.table[2 * now.state + read] & 1 else LEFT
            fresh = now.tape.head + move == visited
            if not meter.spend(self.costs.plain(self.level, now.state, read, _BESIDE[fresh])):
                return
            step(machine, now)
            visited += fresh
        raise Bug("a seek landed on a step short of its goal, by more than a round trip")

    def _passing(self, state: int, bit: int, move: int) -> list[int]:
        """The cost of passing an ordinary triple, which leaves the state as it was."""
        total = 0
        for read in BITS[LIVE[bit]][::move]:
            total += self._weight(state, read)
            state = self.sets.machine.table[2 * state + read] >> 2
        return self.costs.unpack(total)


def _spend_cells(
    meter: Meter, live: Runs, start: int, stop: int, costs: list[list[int]], extra: list[int]
) -> int:
    """Pay for as many cells from `start` towards `stop` as fit, each by its bit."""
    move, marks, most = (RIGHT if stop > start else LEFT), live.marks(start), abs(stop - start)

    def cost(cells: int) -> list[int]:
        ones = abs(live.marks(start + move * cells) - marks)
        return [
            (cells - ones) * on_0 + ones * on_1 + (cells and more)
            for on_0, on_1, more in zip(*costs, extra, strict=True)
        ]

    kinks = sorted(move * (cell - start) for cell in live.starts) if most >> 64 else ()
    return meter.spend_most(cost, most, kinks)
