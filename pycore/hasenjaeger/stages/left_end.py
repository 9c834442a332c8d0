"""From tapes with a left end to `twoway`, since the tape of Definition 3 has none.

A marker stands on each tape's cell -1. Where the head is to stay at the end, it moves onto the
marker and is sent back. Where the rule is not to fire, the machine looks left first, and halts on
the marker. The upper states keep their numbers, and are entered only by completing a step.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Final

from ..levels.level import Heading
from ..levels.multitape import MultitapeLevel
from ..levels.rules import RulesLevel
from ..levels.turing import TuringLevel
from ..machines import multitape, turing
from ..machines.ends import ONE_WAY
from ..machines.multitape import MultitapeMachine, Rule
from ..machines.runs import Runs, runs_of
from ..machines.tape import Tape
from ..machines.turing import LEFT, RIGHT, STAY, TuringMachine
from ..tasks import Task
from .stage import Above, unique

TWOWAY: Final = Heading(
    "twoway", "Two-way machine", "Two-way", "Its tape has no left end. ▷ marks where that was."
)
#: A lower rule, and the upper row that it carries out, if any.
Made = tuple[Rule, int | None]


class LeftEnd(Above):
    upper: RulesLevel[Any]
    lower: RulesLevel[Any]
    EFFORT = 1

    def __init__(self, upper: RulesLevel[Any], target: str) -> None:
        super().__init__(upper, target)
        self.k, self.marker = len(upper.start.tapes), len(upper.symbols)
        self._plain, self._any = frozenset(range(self.marker)), frozenset(range(self.marker + 1))
        self._names = list(upper.states)
        self._uses: dict[int, list[int]] = defaultdict(list)
        #: For each upper state, the tapes whose heads move left on some way into it, and one way.
        self._lefts: dict[int, set[int]] = defaultdict(set)
        self._row_into: dict[int, int] = {}

    def compile(self) -> Task[RulesLevel[Any]]:
        upper, rules = self.upper, []
        for row in range(upper.rows):
            rule = upper.at(row)
            rules.append(rule._replace(reads=tuple(map(self._widened, rule.reads))))
            self._lefts[rule.next].update(_lefts(rule))
            self._row_into[rule.next] = row
            if row % 2048 == 0:
                yield row / upper.rows / 2
        made: list[Made] = []
        guarded = self._bouncing if upper.ends == ONE_WAY else self._looking
        for state in range(len(upper.states)):
            made += guarded(state, {row: rules[row] for row in upper.rows_of(state)})
            if state % 512 == 511:
                yield (1 + state / len(upper.states)) / 2
        return self._one_tape(made) if self.k == 1 else self._several_tapes(made)

    def _widened(self, reads: frozenset[int]) -> frozenset[int]:
        """A wildcard stays one. No head is on the marker when it is tried."""
        return self._any if self.k > 1 and len(reads) == self.marker else reads

    def _state(self, after: int, job: str) -> int:
        self._names.append(f"{self._names[after]}.{job}")
        return len(self._names) - 1

    def _moving(self, state: int, tapes: Sequence[int], reads: frozenset[int], then: int) -> Rule:
        """Some heads move right, if each reads one of some symbols."""
        each = [(reads, RIGHT) if tape in tapes else (self._any, STAY) for tape in range(self.k)]
        return Rule(
            state, tuple(r for r, _ in each), (None,) * self.k, tuple(m for _, m in each), then
        )

    def _bouncing(self, state: int, rules: Mapping[int, Rule]) -> Iterator[Made]:
        """A head that is sent back goes on in a copy of its state, so that no step is counted."""
        tapes = sorted(self._lefts[state]) if rules else []
        states = [state, self._state(state, "back")] if tapes else [state]
        for each in states:
            for tape in tapes if each == state or len(tapes) > 1 else ():
                yield self._moving(each, [tape], frozenset([self.marker]), states[-1]), None
            yield from ((rule._replace(state=each), row) for row, rule in rules.items())

    def _looking(self, state: int, rules: Mapping[int, Rule]) -> Iterator[Made]:
        """A rule that moves left fires in a third state, after a look to the left and back."""
        ways = dict.fromkeys(filter(None, map(_lefts, rules.values())))
        states = {way: (self._state(state, "look"), self._state(state, "go")) for way in ways}
        for row, rule in rules.items():
            if way := _lefts(rule):
                look, go = states[way]
                moves = tuple(min(move, STAY) for move in rule.moves)
                yield rule._replace(writes=(None,) * self.k, moves=moves, next=look), None
                rule = rule._replace(state=go)
            yield rule, row
        for way, (look, go) in states.items():
            yield self._moving(look, way, self._plain, go), None

    def _parts(self) -> tuple[list[str], list[str], list[Tape]]:
        tapes = [
            Tape(Runs([(chr(self.marker), 1), *runs_of(tape).runs], -1), tape.head)
            for tape in self.upper.start.tapes.values()
        ]
        return unique(self._names), unique([*self.upper.symbols, "▷"]), tapes

    def _one_tape(self, made: Sequence[Made]) -> TuringLevel:
        (states, symbols, (tape,)), start = self._parts(), self.upper.start.state
        rules: list[dict[int, turing.Rule]] = [{} for _ in states]
        for (state, (reads,), (write,), (move,), then), _ in made:
            for read in reads:
                rules[state][read] = turing.Rule(read if write is None else write, move, then)
        machine = TuringMachine(states, symbols, rules, start, self.upper.accepting)
        lower = TuringLevel(TWOWAY, turing.Configuration(start, tape), machine)
        for rule, row in made:
            if row is not None:
                self._uses[row].append(lower.row(rule.state, *rule.reads[0]))
        return lower

    def _several_tapes(self, made: Sequence[Made]) -> MultitapeLevel:
        (states, symbols, tapes), start = self._parts(), self.upper.start.state
        for lower, (_, row) in enumerate(made):
            if row is not None:
                self._uses[row].append(lower)
        rules = [rule for rule, _ in made]
        machine = MultitapeMachine(self.k, states, symbols, rules, start, self.upper.accepting)
        return MultitapeLevel(TWOWAY, multitape.Configuration(start, tapes), machine)

    def completes(self, row: int) -> int | None:
        return self._row_into.get(self.lower.at(row).next)

    def uses(self, row: int) -> list[int]:
        return self._uses[row]

    rows = uses

    def decode(self, now: Any, counts: Mapping[str, int]) -> Any:
        if now.state >= len(self.upper.states):
            return None
        tapes = [
            Tape(Runs((runs := runs_of(tape)).cut(0, runs.end)), max(tape.head, 0))
            for tape in now.tapes.values()
        ]
        if self.k == 1:
            return turing.Configuration(now.state, *tapes)
        return multitape.Configuration(now.state, tapes)


def _lefts(rule: Rule) -> tuple[int, ...]:
    return tuple(tape for tape, move in enumerate(rule.moves) if move == LEFT)
