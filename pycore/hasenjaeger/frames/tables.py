"""The bottom machine's rule table, and what each rule is for."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Final

from ..machines import one_state
from ..machines.three_tape import TABLE_1, ThreeTapeMachine, is_table_1

_TABLE_1: Final = (
    "M: mark the cell",
    "M: already marked",
    "a first 0",
    "R: move right",
    "a second 0",
    "L: move left",
    "a third 0: a jump",
    "blank: pass the jump",
    "jump not taken",
    "marked: count a 0",
    "turn back",
    "rewind",
    "one word passed",
    "count done",
)
_ONE_STATE: Final = (
    "R: move right",
    "a first 0",
    "L: move left",
    "a second 0",
    "M: mark the cell",
    "word over",
    "blank: pass the jump",
    "marked: count a 0",
    "skip",
    "one word skipped",
)
_Columns = Sequence[tuple[str, str | None, str]]
_THREE_TAPE_COLUMNS: Final[_Columns] = (
    ("Q", None, "state"),
    *((tape, tape, role) for role in ("read", "act") for tape in "PCW"),
    ("Q′", None, "next"),
)
_ONE_STATE_COLUMNS: Final[_Columns] = (
    *((tape, tape, "read") for tape in "ABPW"),
    ("A", "A", "act"),
    ("B", "B", "act"),
    ("A, B", "A", "act"),
    ("W", "W", "act"),
)


def meanings(machine: ThreeTapeMachine | None) -> Sequence[str]:
    """None is the one-state machine. A rewired table has no meanings that we know of."""
    if machine is None:
        return _ONE_STATE
    return _TABLE_1 if machine == TABLE_1 else [""] * len(machine.rules)


def rule_table(machine: ThreeTapeMachine | None) -> dict[str, Any]:
    title, columns = "Our one-state table", _ONE_STATE_COLUMNS
    rules: Sequence[Sequence[str]] = one_state.RULES
    if machine:
        title = "Table 1" if is_table_1(machine) else "Rewired table"
        columns, rules = _THREE_TAPE_COLUMNS, machine.rules
    return {
        "title": title,
        "columns": [{"label": label, "tape": tape, "role": role} for label, tape, role in columns],
        "rows": [
            {"cells": list(rule), "meaning": meaning}
            for rule, meaning in zip(rules, meanings(machine), strict=True)
        ],
    }
