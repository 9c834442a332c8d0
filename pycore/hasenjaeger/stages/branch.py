"""From a nondeterministic machine to `deterministic`, the kind that Theorems 1 and 2 are of.

One more tape holds a branch's choices. Its head moves only when one is made, and a blank there
takes the first rule. The lower machine does not search: it follows that branch, step for step.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Final

from ..levels.level import Heading
from ..levels.multitape import MultitapeLevel, NondeterministicLevel
from ..machines import multitape, nondeterministic
from ..machines.multitape import MultitapeMachine, Rule
from ..machines.runs import Runs
from ..machines.tape import Tape
from ..machines.turing import RIGHT, STAY
from ..refusal import Refusal
from ..tasks import Task
from .stage import Above

MOST_RULES = 200_000
DETERMINISTIC: Final = Heading(
    "deterministic",
    "Deterministic machine",
    "One branch",
    "It follows one branch, whose choices it reads from its last tape.",
)
#: The symbols on each tape for which just some rows match, and those rows.
Case = tuple[tuple[frozenset[int], ...], Sequence[int]]


class Branch(Above):
    upper: NondeterministicLevel
    lower: MultitapeLevel
    EFFORT = 1

    def compile(self) -> Task[MultitapeLevel]:
        upper, machine = self.upper, self.upper.machine
        cases = yield from self._all_cases()
        choices = upper.choices or ()
        numbers = [str(each + 1) for each in range(max(len(rows) for _, rows in cases))]
        # The machine's own digits serve, which keeps the alphabet small.
        symbols = [*machine.symbols, *(n for n in numbers if n not in machine.symbols[1:])]
        digits = [symbols.index(number, 1) for number in numbers]
        every = frozenset(range(len(symbols)))
        rules: list[Rule] = []
        #: The upper row of each lower one.
        self._origins = [row for _, rows in cases for row in rows]
        self._uses: dict[int, list[int]] = defaultdict(list)
        for reads, rows in cases:
            reads = tuple(every if len(each) == len(machine.symbols) else each for each in reads)
            for place, row in enumerate(rows):
                state, _, writes, moves, then = machine.rules[row]
                digit = frozenset([digits[place], *[0] * (not place)])
                read, move = (digit, RIGHT) if len(rows) > 1 else (every, STAY)
                self._uses[row].append(len(rules))
                rules.append(Rule(state, (*reads, read), (*writes, None), (*moves, move), then))
        lower = MultitapeMachine(
            machine.tapes + 1, machine.states, symbols, rules, machine.start, machine.accepting
        )
        for place, choice in enumerate(choices, 1):
            if not 1 <= choice <= len(digits):
                raise Refusal(
                    f"choice {place:,} is {choice}, but this machine never has more than "
                    f"{len(digits)} rules to choose from"
                )
        tape = Tape(Runs.of(digits[choice - 1] for choice in choices))
        start = multitape.Configuration(machine.start, [*upper.start.work, tape])
        return MultitapeLevel(DETERMINISTIC, start, lower, ends=upper.ends)

    def _all_cases(self) -> Task[list[Case]]:
        cases, size = [], 0
        for rows in self.upper.machine.rows:
            for case in self._cases((), rows):
                cases.append(case)
                if (size := size + len(case[1])) > MOST_RULES:
                    raise Refusal(
                        f"made deterministic, this machine would have more than {MOST_RULES:,} "
                        "rules; use fewer wildcards or rules"
                    )
                if len(cases) % 256 == 0:
                    yield None
        return cases

    def _cases(self, reads: tuple[frozenset[int], ...], rows: Sequence[int]) -> Iterator[Case]:
        """Choices are numbered among the rules that match, so wildcards part where they overlap."""
        machine, tape = self.upper.machine, len(reads)
        if tape == machine.tapes:
            yield reads, rows
            return
        matching: dict[int, list[int]] = defaultdict(list)
        for row in rows:
            for symbol in sorted(machine.rules[row].reads[tape]):
                matching[symbol].append(row)
        alike: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for symbol, found in matching.items():
            alike[tuple(found)].append(symbol)
        for left, symbols in alike.items():
            yield from self._cases((*reads, frozenset(symbols)), left)

    def completes(self, row: int) -> int:
        return self._origins[row]

    def uses(self, row: int) -> list[int]:
        return self._uses[row]

    rows = uses

    def decode(
        self, now: multitape.Configuration, counts: Mapping[str, int]
    ) -> nondeterministic.Configuration:
        return nondeterministic.Configuration(now.state, now.work[:-1], now.work[-1].head)
