"""Which states accept: those given, declared or plainly named, or else the only one that halts."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import starmap
from typing import Final, NamedTuple

from ...machines import multitape
from ...machines.multitape import MultitapeMachine
from ...machines.nondeterministic import NondeterministicMachine
from ...machines.turing import Rule, TuringMachine
from .diagnostics import quote, some
from .source import Piece

Machine = TuringMachine | MultitapeMachine | NondeterministicMachine

QUESTION: Final = "Which states accept?"

_WORD = "(?i)(?:(?:q|h|halt)[_-]?)?(?:{})"
_YES = re.compile(_WORD.format("acc|yes|true|final"))
_YES_IF_HALTING = re.compile(_WORD.format("y|a|f"))
_NO = re.compile(_WORD.format("rej|no|false|trap|dead|sink|error|fail"))
_NO_IF_HALTING = re.compile(_WORD.format("n|r"))
# A word may begin after q or h, or at a capital: qnot_accept, isNotAccepted, but not run_accept.
_NEGATED = re.compile(
    r"(?:(?<![A-Za-z])(?i:q|h|halt)?|(?<=[a-z])(?=[A-Z]))(?i:(?:not|non|un)[\W_]*accept)"
)


class Ground(IntEnum):
    """Why states accept. The first that gives any is taken."""

    GIVEN = 1
    DECLARED = 2
    #: Their names contain "accept".
    NAMED = 3
    #: Their names are words such as "yes".
    HINTED = 4
    #: It is the only state without rules.
    ALONE = 5


class Accepting(NamedTuple):
    states: frozenset[int]
    ground: Ground


class Missing(Rule):
    """No rule of the text, but the step into a state such as `halt` that a tool takes for none."""

    __slots__ = ()


class MissingRow(multitape.Rule):
    """The same, in a nondeterministic machine."""

    __slots__ = ()


def given(names: Sequence[str], typed: Piece) -> Accepting:
    """One list may serve many machines, so it is an error only if it names no state at all."""
    known = dict.fromkeys(names)
    words = list(_listed(typed, known))
    strange = [word for word in words if word.text not in known]
    if len(strange) == len(words):
        word = strange[0] if strange else typed
        raise word.error(f"the machine has no state {quote(word.text)}; choose from {some(known)}")
    for word in strange:
        word.warn(f"the machine has no state {quote(word.text)}")
    chosen = {word.text for word in words}
    return Accepting(frozenset(n for n, name in enumerate(names) if name in chosen), Ground.GIVEN)


def _listed(typed: Piece, known: Collection[str]) -> Iterator[Piece]:
    """The names between commas. A state's own name may hold a few."""
    parts, at = list(typed.find("[^,]+")), 0
    while at < len(parts):
        joined = [
            typed.part(parts[at].at - typed.at, last.end - typed.at).strip()
            for last in parts[at : at + 8]
        ]
        more = max((n for n, word in enumerate(joined) if word.text in known), default=0)
        if joined[more].text:
            yield joined[more]
        at += more + 1


def guess(names: Sequence[str], halting: Collection[int]) -> Accepting | None:
    """The accepting states of a text that declares none. Those in `halting` have no rules."""

    def is_word(state: int, word: re.Pattern[str], letter: re.Pattern[str]) -> bool:
        name = names[state]
        return bool(word.fullmatch(name) or (state in halting and letter.fullmatch(name)))

    def says_no(state: int) -> bool:
        name = names[state]
        negated = "reject" in name.lower() or _NEGATED.search(name)
        return bool(negated) or is_word(state, _NO, _NO_IF_HALTING)

    def unless_no(states: Iterable[int], ground: Ground) -> Accepting | None:
        found = frozenset(state for state in states if not says_no(state))
        return Accepting(found, ground) if found else None

    every = range(len(names))
    last = unless_no(halting, Ground.ALONE)
    return (
        unless_no((n for n in every if "accept" in names[n].lower()), Ground.NAMED)
        or unless_no((n for n in every if is_word(n, _YES, _YES_IF_HALTING)), Ground.HINTED)
        or (last if last and len(last.states) == 1 else None)
    )


def judging(machine: Machine, accepting: frozenset[int], unnamed: int | None) -> Machine:
    """The machine with these accepting states.

    A run that ends for want of a rule is judged by the state that lacked it, so such a step may
    need a twin of its target, with the other verdict. `unnamed` is that target if no rule names it.
    """
    twin = len(machine.states)
    doubled: set[int] = set()

    def target(state: int, rule: Rule | multitape.Rule) -> int:
        same = (state in accepting) == (rule.next in accepting)
        if same or not isinstance(rule, Missing | MissingRow):
            return rule.next
        doubled.add(rule.next)
        return twin

    def row(state: int, rules: Mapping[int, Rule]) -> Mapping[int, Rule]:
        if all(target(state, rule) == rule.next for rule in rules.values()):
            return rules
        return {read: rule._replace(next=target(state, rule)) for read, rule in rules.items()}

    if unnamed in accepting:
        return replace(machine, accepting=accepting)
    judged: Machine
    if isinstance(machine, TuringMachine):
        if not any(Missing in map(type, rules.values()) for rules in machine.rules):
            return replace(machine, accepting=accepting)
        judged = replace(machine, rules=(*starmap(row, enumerate(machine.rules)), {}))
    else:
        rules = (rule._replace(next=target(rule.state, rule)) for rule in machine.rules)
        judged = replace(machine, rules=tuple(rules))
    if not doubled:
        return replace(machine, accepting=accepting)
    (halt,) = doubled
    return replace(
        judged,
        states=(*machine.states, machine.states[halt]),
        accepting=accepting if halt in accepting else accepting | {twin},
    )
