"""Which branch of a nondeterministic machine is run, and why."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final, Literal, TypedDict

from ..digits import counted
from ..machines.nondeterministic import NondeterministicMachine
from ..machines.program import Program
from ..machines.search import MOST_BYTES, Search
from ..stages.chain import top_alone
from ..tasks import Task

#: A choice that is out of range is refused before the run, if it is made within so many steps.
_CHECKED_STEPS: Final = 100_000
#: No longer list of choices is offered to the page.
MOST_CHOICES: Final = 100_000
#: The tree of branches moves on after so many.
CHOICES_A_PAGE: Final = 6


class Branch(TypedDict):
    """The branch that is run: one that was `chosen`, or what the search ended with.

    After its `choices` it takes each first one. `says` is the outcome in words.
    """

    outcome: Literal["accepted", "rejected", "never", "undecided", "chosen"]
    choices: list[int]
    says: str


def branch(choices: Sequence[int] | None, search: Search | None, can_accept: bool) -> Branch:
    if search:
        says = _found(search, can_accept)
        return {"outcome": search.outcome, "choices": list(search.choices), "says": says}
    if choices is None:
        says = "Its branches have not been searched. This run takes each first choice."
        return {"outcome": "undecided", "choices": [], "says": says}
    says = "This branch was chosen, not searched for, so its verdict is only its own."
    return {"outcome": "chosen", "choices": list(choices), "says": says}


def _found(search: Search, can_accept: bool) -> str:
    seen, steps = counted(search.seen, "configuration"), counted(search.depth, "step")
    firsts = "This run takes each first choice."
    if search.outcome == "accepted":
        return f"It accepts. A search of {seen} found this shortest accepting branch, of {steps}."
    if search.outcome == "never":
        return f"It never halts: every branch stays among the same {seen}. {firsts}"
    if search.undecided:
        return (
            f"Undecided: no branch accepts within {steps}, where the search reached its bound on "
            f"work or memory ({MOST_BYTES // 10**6} MB). {firsts}"
        )
    verdict = "It rejects" if can_accept else "No state is known to accept"
    return f"{verdict}: a search of all {seen} found no accepting branch. This one halted last."


def page_of(made: int) -> int:
    """Which tree is shown after some choices. Tree 0 is of the run's start."""
    return (made - 1) // CHOICES_A_PAGE if 0 < made <= MOST_CHOICES else 0


def check_choices(program: Program) -> Task[None]:
    """Follow a given branch as far as its last choice, so that one out of range is refused."""
    if not (program.choices and isinstance(program.machine, NondeterministicMachine)):
        return
    top = top_alone(program).top
    for step in range(_CHECKED_STEPS):
        if top.start.made == len(program.choices) or not top.step(top.start):
            return
        if step % 1024 == 1023:
            yield None
