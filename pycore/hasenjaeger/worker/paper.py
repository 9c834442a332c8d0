"""The methods of the guide: its index to the paper, and a small machine's table."""

from __future__ import annotations

from typing import Final, TypedDict

from ..machines.turing import MOVE_NAMES, TuringMachine
from ..paper.entries import PaperEntry, entries
from ..paper.figures import PaperFigure, figures
from ..refusal import Refusal
from ..tasks import Task
from .session import Session


class StateRules(TypedDict):
    """What a state writes, its move and its next state, for each symbol in turn."""

    state: str
    rules: list[list[str]]


def paper_entries() -> list[PaperEntry]:
    return list(entries().values())


def paper_figures(entry: str) -> Task[list[PaperFigure]]:
    return figures(entries()[entry])


def turing_table(session: Session) -> list[StateRules]:
    machine = session.compiled.chain.program.machine
    if not isinstance(machine, TuringMachine):
        raise Refusal("only a Turing machine with one tape has such a table")
    return [
        {
            "state": state,
            "rules": [
                [machine.symbols[write], MOVE_NAMES[move], machine.states[next]]
                for _, (write, move, next) in sorted(rules.items())
            ],
        }
        for state, rules in zip(machine.states, machine.rules, strict=True)
        if rules
    ]


METHODS: Final = {
    "paperEntries": paper_entries,
    "paperFigures": paper_figures,
    "turingTable": turing_table,
}
