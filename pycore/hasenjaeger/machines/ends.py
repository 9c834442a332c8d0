"""What a move left from cell 0 does. Textbooks differ."""

from __future__ import annotations

from typing import Final, Literal, get_args

#: It reaches cell -1; the head stays, and the rest of the rule is done; or the rule does not fire.
Ends = Literal["two-way", "one-way", "one-way-halt"]

TWO_WAY: Final = "two-way"
ONE_WAY: Final = "one-way"
ONE_WAY_HALT: Final = "one-way-halt"
ENDS: Final[tuple[Ends, ...]] = get_args(Ends)
