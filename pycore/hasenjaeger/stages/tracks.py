"""From several tapes to `onetape`, since Theorems 1 and 2 are of machines with one tape.

Cell i of tape t is cell k·i + t, and a head's cell is marked.
The k cells of one i are a column. An end marker stands left of the first column. A step makes sure
that no head is in that column, and moves the marker if one is. Then a pass from the marker for
each tape reads its head, until the rule is known, and one for each tape writes and moves.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import Any, Final

from ..levels.level import Heading
from ..levels.multitape import MultitapeLevel
from ..levels.telling import Annotations, Stretch, cut
from ..levels.turing import TuringLevel
from ..machines import multitape
from ..machines.runs import BLANK, Runs, as_cells, runs_of
from ..machines.tape import Tape
from ..machines.turing import LEFT, RIGHT, STAY, Configuration, Rule, TuringMachine
from ..refusal import Refusal
from ..tasks import Task
from .stage import Above, unique

MOST_RULES = 1_000_000
ONETAPE: Final = Heading(
    "onetape", "One-tape machine", "One tape", "The tapes take turns cell by cell. ^ marks a head."
)
Rules = dict[int, Rule]


class Tracks(Above):
    """The lower symbols are the upper ones, those again with a mark, and the end marker."""

    upper: MultitapeLevel
    lower: TuringLevel
    EFFORT = 3

    def __init__(self, upper: MultitapeLevel, target: str) -> None:
        super().__init__(upper, target)
        self.machine, self.k, self.mark = upper.machine, upper.machine.tapes, len(upper.symbols)
        self.end = 2 * self.mark
        #: Each state is the method that gives its rules, with that method's arguments.
        self._numbers: dict[tuple[Any, ...], int] = {}
        self._jobs: list[tuple[Any, ...]] = []
        self._names: list[str] = []
        #: For each upper row, the lower states and symbols at which it is known to be the one.
        self._decisions: dict[int, list[tuple[int, int]]] = defaultdict(list)

    def compile(self) -> Task[TuringLevel]:
        machine, rules, size = self.machine, [], 0
        if machine.rows[machine.start]:
            start = self._walk(-self.k - 1, self._ending(machine.start))
        else:
            start = self._between(machine.start)
        for method, *arguments in self._jobs:
            rules.append(method(*arguments))
            if (size := size + len(rules[-1])) > MOST_RULES:
                raise Refusal(
                    f"on one tape this machine would have more than {MOST_RULES:,} rules; "
                    "use fewer tapes, symbols or rules"
                )
            if len(rules) % 256 == 0:
                yield (len(rules) / len(self._jobs)) ** 4
        symbols = unique([*machine.symbols, *(f"^{name}" for name in machine.symbols), "⊢"])
        accepting = machine.accepting and frozenset(
            state
            for state, job in enumerate(self._jobs)
            if job[0] in (self._starts_step, self._looks) and job[1] in machine.accepting
        )
        one = TuringMachine(unique(self._names), symbols, rules, start, accepting)
        first = Configuration(start, self._first_tape())
        return TuringLevel(ONETAPE, first, one, annotations=Annotations(stretches=self._columns))

    def _first_tape(self) -> Tape:
        work, k = self.upper.start.work, self.k
        cells = runs_of(work[0]).spelt([chr(each) + BLANK * (k - 1) for each in range(self.mark)])
        others = {
            k * cell + track: runs.symbol(cell)
            for track, runs in enumerate(map(runs_of, work[1:]), 1)
            for cell in range(runs.first, runs.end)
        }
        heads = {k * tape.head + track: self.mark + tape.symbol for track, tape in enumerate(work)}
        return Tape(cells.patched(others | heads))

    def _state(self, name: str, *job: Any) -> int:
        if (number := self._numbers.setdefault(job, len(self._jobs))) == len(self._jobs):
            self._jobs.append(job)
            self._names.append(name)
        return number

    def _before(self, then: int, name: str, method: Callable[..., Rules], *arguments: int) -> int:
        """A state that is named after the one that it leads to."""
        return self._state(f"{self._names[then]}.{name}", method, *arguments, then)

    def _between(self, state: int) -> int:
        return self._state(self.machine.states[state], self._starts_step, state)

    def _walk(self, cells: int, then: int) -> int:
        way = "left" if cells < 0 else "right"
        return self._before(then, f"{way}{abs(cells)}", self._walks, cells) if cells else then

    def _rewind(self, tape: int, then: int) -> int:
        """Go to a tape's cell in the first column."""
        return self._before(then, "rewind", self._rewinds, tape)

    def _look(self, state: int, tape: int = 0, rows: tuple[int, ...] = ()) -> int:
        rows = rows or tuple(self.machine.rows[state])
        return self._state(
            f"{self.machine.states[state]}.read{tape + 1}", self._looks, state, tape, rows
        )

    def _ending(self, state: int) -> int:
        return self._before(self._look(state), "end", self._ends)

    def _passing(self, move: int, then: int, end: int | None = None) -> Rules:
        return {symbol: Rule(symbol, move, then) for symbol in range(end or self.end)}

    def _walks(self, cells: int, then: int) -> Rules:
        move = LEFT if cells < 0 else RIGHT
        return self._passing(move, self._walk(cells - move, then))

    def _rewinds(self, tape: int, then: int) -> Rules:
        found = Rule(self.end, RIGHT, self._walk(tape, then))
        return self._passing(LEFT, self._rewind(tape, then)) | {self.end: found}

    def _ends(self, then: int) -> Rules:
        return {0: Rule(self.end, RIGHT, then)}

    def _starts_step(self, state: int) -> Rules:
        if not self.machine.rows[state]:
            return {}
        return self._passing(LEFT, self._rewind(0, self._check(state, 0)))

    def _check(self, state: int, tape: int) -> int:
        name = f"{self.machine.states[state]}.check{tape + 1}"
        return self._state(name, self._checks, state, tape) if tape < self.k else self._look(state)

    def _checks(self, state: int, tape: int) -> Rules:
        widen = self._before(self._ending(state), "widen", self._widens)
        clear = self._passing(RIGHT, self._check(state, tape + 1), self.mark)
        return self._passing(LEFT, widen) | clear

    def _widens(self, then: int) -> Rules:
        rub_out = Rule(0, LEFT, self._walk(1 - self.k, then))
        return self._passing(LEFT, self._numbers[self._widens, then]) | {self.end: rub_out}

    def _striding(self, *job: Any) -> Rules:
        """A state that seeks a head goes on to the same tape's next cell."""
        return self._passing(RIGHT, self._walk(self.k - 1, self._numbers[job]), self.mark)

    def _looks(self, state: int, tape: int, rows: tuple[int, ...]) -> Rules:
        """`rows` are the rules that match the heads before this tape's."""
        job, upper = (self._looks, state, tape, rows), self.machine.rules
        rules = self._striding(*job)
        for symbol in range(self.mark):
            read = self.mark + symbol
            if not (left := tuple(row for row in rows if symbol in upper[row].reads[tape])):
                continue
            if all(len(reads) == self.mark for reads in upper[left[0]].reads[tape + 1 :]):
                self._decisions[left[0]].append((self._numbers[job], read))
                rules[read] = self._fire(left[0], tape, symbol)
            else:
                then = self._rewind(tape + 1, self._look(state, tape + 1, left))
                rules[read] = Rule(read, LEFT, then)
        return rules

    def _fire(self, row: int, here: int, symbol: int) -> Rule:
        """Act on the tape whose head was read last, and then on each other that changes."""
        rule = self.machine.rules[row]
        then = self._between(rule.next)
        for tape in reversed(range(self.k)):
            write, move = rule.writes[tape], rule.moves[tape]
            keeps = write is None or rule.reads[tape] == {write}
            if tape != here and not (keeps and move == STAY):
                job = self._acts, tape, None if keeps else write, move, then
                name = f"{self.machine.states[rule.next]}.write{tape + 1}"
                then = self._rewind(tape, self._state(name, *job))
        return self._act(symbol, rule.writes[here], rule.moves[here], then)

    def _acts(self, tape: int, write: int | None, move: int, then: int) -> Rules:
        acts = {self.mark + each: self._act(each, write, move, then) for each in range(self.mark)}
        return self._striding(self._acts, tape, write, move, then) | acts

    def _act(self, read: int, write: int | None, move: int, then: int) -> Rule:
        write = read if write is None else write
        if move == STAY:
            return Rule(self.mark + write, RIGHT, then)
        marking = self._before(then, "mark", self._marks)
        return Rule(write, move, self._walk(move * (self.k - 1), marking))

    def _marks(self, then: int) -> Rules:
        return {symbol: Rule(self.mark + symbol, RIGHT, then) for symbol in range(self.mark)}

    def _columns(self, tape: Tape, first: int, count: int) -> Iterator[Stretch]:
        return (Stretch(cell, self.k, "", "block") for cell, _ in cut(tape, first, count, self.k))

    def _upper_state(self, state: int) -> int | None:
        job = self._jobs[state]
        return int(job[1]) if job[0] == self._starts_step else None

    @cached_property
    def _row_into(self) -> dict[int | None, int]:
        return {rule.next: row for row, rule in enumerate(self.machine.rules)}

    def completes(self, row: int) -> int | None:
        state, read = self.lower.key(row)
        return self._row_into.get(self._upper_state(self.lower.machine.rules[state][read].next))

    def uses(self, row: int) -> list[int]:
        return [self.lower.row(*decision) for decision in self._decisions[row]]

    rows = uses

    def decode(self, now: Configuration, counts: Mapping[str, int]) -> Any:
        if (state := self._upper_state(now.state)) is None:
            return None
        return multitape.Configuration(state, [self._track(now.tape, t) for t in range(self.k)])

    def _track(self, tape: Tape, track: int) -> Tape:
        runs: Runs = runs_of(tape).unspelt(self.k, lambda cells: cells[track :: self.k])
        marks = BLANK * self.mark + "\1" * self.mark + BLANK
        plain = as_cells([*range(self.mark), *range(self.mark), 0])
        return Tape(runs.spelt(plain), runs.spelt(marks).trimmed().first)
