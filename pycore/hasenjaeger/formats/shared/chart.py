"""Any Turing machine as a reader of its table or diagram should see it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self

from ...machines import multitape
from ...machines.nondeterministic import NondeterministicMachine
from ...machines.program import Program
from ...machines.turing import TuringMachine
from .export import unique
from .places import Places, Point, arrange
from .verdicts import Missing, MissingRow


class Case(NamedTuple):
    """A rule with one read for each tape. None reads any symbol, and written it keeps the cell."""

    reads: tuple[int | None, ...]
    writes: tuple[int | None, ...]
    moves: tuple[int, ...]
    next: int


@dataclass(frozen=True)
class Chart:
    """Names are unique. The steps that a tool takes for want of a rule are left out."""

    tapes: int
    states: Sequence[str]
    symbols: Sequence[str]
    #: By state.
    rules: Sequence[Sequence[multitape.Rule]]
    start: int
    accepting: frozenset[int]
    nondeterministic: bool
    #: Whether any such steps were left out.
    shortened: bool

    @classmethod
    def of(cls, program: Program) -> Self:
        machine = program.machine
        assert isinstance(machine, TuringMachine | multitape.Table), "writers are asked first"
        rules: list[multitape.Rule] = []
        unruled: set[str] = set()
        for rule in _rules(machine):
            if isinstance(rule, MissingRow):
                unruled.add(machine.states[rule.next])
            else:
                rules.append(rule)
        gone = {state for state, name in enumerate(machine.states) if name in unruled}
        gone -= {machine.start, *(rule.next for rule in rules)}
        kept = [state for state in range(len(machine.states)) if state not in gone]
        number = {state: n for n, state in enumerate(kept)}
        rows: list[list[multitape.Rule]] = [[] for _ in kept]
        for rule in rules:
            rows[number[rule.state]].append(
                rule._replace(state=number[rule.state], next=number[rule.next]) if gone else rule
            )
        return cls(
            1 if isinstance(machine, TuringMachine) else machine.tapes,
            unique([machine.states[state] for state in kept]),
            machine.symbols,
            rows,
            number[machine.start],
            frozenset(number[state] for state in machine.accepting or () if state in number),
            isinstance(machine, NondeterministicMachine),
            bool(unruled),
        )

    def cases(self, state: int, wild: bool = True) -> Iterator[Case]:
        """A state's rules such that none hides another: two match only if they are choices."""
        for reads, rules in self.matches(state, wild):
            for rule in rules:
                pairs = zip(reads, rule.writes, strict=True)
                writes = tuple(read if write is None else write for read, write in pairs)
                yield Case(reads, writes, rule.moves, rule.next)

    def matches(
        self, state: int, wild: bool = True, unmatched: bool = False
    ) -> Iterator[tuple[tuple[int | None, ...], Sequence[multitape.Rule]]]:
        """Disjoint reads, each with the rules that may fire on it.

        Reads are all symbols unless `wild`. Those that no rule matches come only if `unmatched`.
        """
        size = len(self.symbols)

        def split(
            reads: tuple[int | None, ...], rules: Sequence[multitape.Rule]
        ) -> Iterator[tuple[tuple[int | None, ...], Sequence[multitape.Rule]]]:
            tape = len(reads)
            if rules and not self.nondeterministic:
                hides_the_rest = all(len(read) == size for read in rules[0].reads[tape:])
                rules = rules[:1] if hides_the_rest else rules
            if tape == self.tapes:
                yield reads, rules
            elif wild and size > 1 and all(len(rule.reads[tape]) == size for rule in rules):
                yield from split((*reads, None), rules)
            else:
                by_symbol: dict[int, list[multitape.Rule]] = {}
                for rule in rules:
                    for symbol in sorted(rule.reads[tape]):
                        by_symbol.setdefault(symbol, []).append(rule)
                for symbol in range(size) if unmatched else by_symbol:
                    yield from split((*reads, symbol), by_symbol.get(symbol, ()))

        return split((), self.rules[state]) if self.rules[state] or unmatched else iter(())

    @cached_property
    def targets(self) -> list[list[int]]:
        return [list(dict.fromkeys(rule.next for rule in rules)) for rules in self.rules]

    def points(self, places: Places) -> list[Point]:
        return arrange(self.targets, self.start, [places.get(name) for name in self.states])


def _rules(machine: TuringMachine | multitape.Table) -> Iterator[multitape.Rule]:
    if not isinstance(machine, TuringMachine):
        yield from machine.rules
        return
    reads = [(frozenset([symbol]),) for symbol in range(len(machine.symbols))]
    for state, row in enumerate(machine.rules):
        for symbol, rule in row.items():
            kind = MissingRow if isinstance(rule, Missing) else multitape.Rule
            yield kind(state, reads[symbol], (rule.write,), (rule.move,), rule.next)
