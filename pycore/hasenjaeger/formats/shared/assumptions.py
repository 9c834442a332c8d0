"""The words and the other choices for what a text leaves unsaid."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from itertools import islice
from typing import Final

from .diagnostics import printable, quote
from .document import Assumption
from .verdicts import QUESTION, Accepting, Ground

#: What people write for the blank, the likeliest first.
USUAL_BLANKS: Final = ("⊔", "□", "␣", "⊡", "_", "Δ", "blank", " ", "B", "β", "#")
_MOST_CHOICES: Final = 200


def blank(symbols: Sequence[str], warn: bool) -> Assumption:
    usual = [name for name in USUAL_BLANKS if name in symbols]
    choices = _choices([symbols[0], *usual, *symbols])
    return Assumption("blank", symbols[0], f"blank {_shown(symbols[0])}", warn, choices)


def meant_as_blank(
    read: Collection[str], symbols: Collection[str], typed: Iterable[str], wild: bool
) -> str | None:
    """A usual blank among those `read`, where only a wildcard, if `wild`, reads the format's.

    B is likelier a letter beside A, and # a separator beside a wildcard, and both in the input.
    """
    ordinary = {"B", "#"}.intersection(typed)
    ordinary |= {"B"} if "A" in symbols else set()
    ordinary |= {"#"} if wild else set()
    return next((name for name in USUAL_BLANKS if name in read and name not in ordinary), None)


def start(names: Sequence[str], state: int, warn: bool) -> Assumption:
    choices = _choices([names[state], *names[:_MOST_CHOICES]])
    return Assumption("start", names[state], f"starts in {_shown(names[state])}", warn, choices)


def accept(names: Sequence[str], halting: Collection[int], found: Accepting | None) -> Assumption:
    accepts = list(dict.fromkeys(names[state] for state in sorted(found.states))) if found else []
    choices = _choices([*accepts, *(names[n] for n in sorted(halting)), *names[:_MOST_CHOICES]])
    if not found:
        return Assumption("accept", "", QUESTION, False, choices)
    listed = ", ".join(map(_shown, accepts[:8])) + ", …" * (len(accepts) > 8)
    warn = found.ground > Ground.NAMED
    return Assumption("accept", ",".join(accepts), f"accepts in {listed}", warn, choices)


def _choices(names: Iterable[str]) -> tuple[str, ...]:
    return tuple(islice(dict.fromkeys(names), _MOST_CHOICES))


def _shown(name: str) -> str:
    """A name in a phrase: in quotes only if it would be lost there."""
    plain = len(name) <= 40 and name == printable(name) and not set(name) & set(" ,.")
    return name if plain else quote(name)
