"""A Turing machine as its text has it, by names and with wildcards kept, and the edits of one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from typing import NamedTuple

from ...refusal import Refusal
from ..shared.diagnostics import Span, quote


class Action(NamedTuple):
    """What an arrow's label says: a read, a write and a move (L, R or S) for each tape."""

    reads: tuple[str, ...]
    writes: tuple[str, ...]
    moves: tuple[str, ...]


class Rule(NamedTuple):
    """`span` is where the text has it, and None for a rule that is yet to be written."""

    state: str
    action: Action
    next: str
    span: Span | None = None

    @property
    def meaning(self) -> tuple[str, Action, str]:
        return self.state, self.action, self.next


class Clash(Refusal):
    """A second rule for the same state and reads, in a text that allows no choices."""


@dataclass(frozen=True)
class Outline:
    """It may be half made, with no start or no states at all. Each edit gives a new one."""

    states: tuple[str, ...]
    rules: tuple[Rule, ...]
    start: str | None
    #: None where the text does not say.
    accepting: frozenset[str] | None
    blank: str
    tapes: int = 1
    #: Whether the text may have several rules for one state and symbol.
    choices: bool = False
    #: The reads that match many symbols. Written, each keeps the cell.
    wildcards: tuple[str, ...] = ()
    #: For a state of the text that an edit has renamed, its new name.
    renamed: Mapping[str, str] = field(default_factory=dict)

    @property
    def meaning(self) -> object:
        """What must be the same when an edited text is read back."""
        rules = [rule.meaning for rule in self.rules]
        return set(self.states), rules, self.start, self.accepting, self.choices

    @property
    def symbols(self) -> set[str]:
        named = (rule.action.reads + rule.action.writes for rule in self.rules)
        return {self.blank}.union(*named)

    def unused_name(self) -> str:
        return next(name for number in count() if (name := f"q{number}") not in self.states)

    def add_state(self, name: str) -> Outline:
        self._check_new(name)
        return replace(self, states=(*self.states, name), start=self.start or name)

    def rename_state(self, old: str, new: str) -> Outline:
        if self._known(old) == new:
            return self
        self._check_new(new)

        def now(name: str) -> str:
            return new if name == old else name

        return replace(
            self,
            states=tuple(map(now, self.states)),
            rules=tuple(it._replace(state=now(it.state), next=now(it.next)) for it in self.rules),
            start=self.start and now(self.start),
            accepting=self.accepting and frozenset(map(now, self.accepting)),
            renamed={old: new},
        )

    def delete_state(self, name: str) -> Outline:
        """Its rules go with it, in and out. If it was the start, the first state left is."""
        self._known(name)
        states = tuple(other for other in self.states if other != name)
        return replace(
            self,
            states=states,
            rules=tuple(rule for rule in self.rules if name not in (rule.state, rule.next)),
            start=next(iter(states), None) if self.start == name else self.start,
            accepting=self.accepting and self.accepting - {name},
        )

    def mark_start(self, name: str) -> Outline:
        return replace(self, start=self._known(name))

    def mark_accepting(self, name: str, accepts: bool) -> Outline:
        others = (self.accepting or frozenset()) - {self._known(name)}
        return replace(self, accepting=others | {name} if accepts else others)

    def add_rules(self, rules: Sequence[Rule]) -> Outline:
        """Each comes after its state's last, but before a wildcard that would hide it."""
        held = list(self.rules)
        for rule in rules:
            self._check_rule(rule, held)
            own = [at for at, other in enumerate(held) if other.state == rule.state]
            wider = (at for at in own if self._width(held[at]) > self._width(rule))
            held.insert(next(wider, own[-1] + 1 if own else len(held)), rule)
        return replace(self, rules=tuple(held))

    def change_rule(self, old: Rule, rules: Sequence[Rule]) -> Outline:
        """The first of `rules` takes the old one's place, unless it would hide others there."""
        first, *more = rules
        if self._width(first) != self._width(old):
            return self.delete_rule(old).add_rules(rules)
        self._check_rule(first, self.delete_rule(old).rules)
        changed = (first._replace(span=old.span) if it == old else it for it in self.rules)
        return replace(self, rules=tuple(changed)).add_rules(more)

    def delete_rule(self, old: Rule) -> Outline:
        return replace(self, rules=tuple(rule for rule in self.rules if rule != old))

    def _width(self, rule: Rule) -> int:
        return sum(read in self.wildcards for read in rule.action.reads)

    def _known(self, name: str) -> str:
        if name not in self.states:
            raise Refusal(f"the machine has no state {quote(name)}")
        return name

    def _check_new(self, name: str) -> None:
        if not name.strip() or not name.isprintable():
            raise Refusal("a state needs a name that can be seen, on one line")
        if name in self.states:
            raise Refusal(f"another state is called {quote(name)}")

    def _check_rule(self, rule: Rule, others: Sequence[Rule]) -> None:
        state, reads = quote(self._known(rule.state)), rule.action.reads
        self._known(rule.next)
        rivals = [it for it in others if it.state == rule.state and it.action.reads == reads]
        if any(rival.meaning == rule.meaning for rival in rivals):
            raise Refusal(f"the state {state} already has that rule")
        if rivals and not self.choices:
            raise Clash(
                f"the state {state} already has a rule for {', '.join(map(quote, reads))}, "
                f"which goes to {quote(rivals[0].next)}"
            )
