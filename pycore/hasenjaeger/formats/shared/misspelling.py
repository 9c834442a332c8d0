"""Where states need not be declared, a mistyped next state silently becomes one that halts."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable
from itertools import islice, zip_longest

from .diagnostics import quote
from .source import Source

#: A larger machine was not typed.
_MOST_STATES = 1000
_MOST_HALTS = 20
_HALTING = "(?i)halt|acc|rej|done|end|stop|fin|yes|err|fail"
_LOOKALIKES = str.maketrans("oli", "011", "_-")


def warn_of_misspelt(
    source: Source,
    with_rules: Collection[str],
    targets: Iterable[tuple[str, int, int]],
    halting: Collection[str] = (),
) -> None:
    """`targets` gives each rule's next state and its place. Those in `halting` are meant."""
    if len(with_rules) > _MOST_STATES:
        return
    bare = (each for each in targets if each[0] not in with_rules and each[0] not in halting)
    for name, at, end in islice(bare, _MOST_HALTS):
        if meant := next((other for other in with_rules if _is_slip(name, other)), None):
            source.warn(
                f"{quote(name)} has no rules, so the machine halts there; "
                f"did you mean {quote(meant)}?",
                at,
                end,
            )


def _is_slip(typed: str, meant: str) -> bool:
    """Names that differ in a digit or a last letter are a series: q3 and q4, qa and qf."""
    if abs(len(typed) - len(meant)) > 1 or len(typed) < 2:
        return False
    if typed.lower().translate(_LOOKALIKES) == meant.lower().translate(_LOOKALIKES):
        return True
    if len(meant) < 4 or re.search(_HALTING, typed):
        return False
    same = next(n for n, (a, b) in enumerate(zip_longest(typed, meant)) if a != b)
    one, other = typed[same:], meant[same:]
    if not (one[:1] + other[:1]).isalpha():
        return False
    swapped = one[:2] == other[1::-1] and one[2:] == other[2:]
    return swapped or one[1:] == other or one == other[1:] or one[1:] == other[1:] != ""
