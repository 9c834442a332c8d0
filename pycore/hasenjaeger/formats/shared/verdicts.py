"""Which states accept: those given, declared or plainly named, or else the only one that halts."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import IntEnum
from typing import Final, NamedTuple

from .diagnostics import quote, some
from .source import Piece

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
