"""What each entry's runs measure, beside what the paper says of it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, Final, NamedTuple, TypedDict

from ..formats import read
from ..frames.compiled import Compiled
from ..frames.frame import frame
from ..levels.moment import Moment, Position
from ..machines.runs import runs_of
from ..machines.tape import bits
from ..machines.wang import spell
from ..stages.words.restrictions import breaches
from ..tasks import Task, finish
from ..timeline.position import read_position
from .entries import PaperEntry, PaperRun


class PaperFigure(TypedDict):
    """`paper` is the paper's bound or number, or "" where it gives none."""

    what: str
    paper: str
    measured: str


class Shown(NamedTuple):
    """One of an entry's runs, at its position."""

    label: str
    compiled: Compiled
    moment: Moment

    def steps(self, level: str) -> int:
        return self.moment.counts[level]

    def machine(self, level: str) -> Any:
        return self.compiled.level(level).machine  # type: ignore[attr-defined]

    def at(self, level: str, step: int) -> Shown:
        """Only for the first few steps, since it does not yield."""
        return self._replace(moment=finish(self.compiled.timeline.seek(Position(level, step))))

    def rule(self) -> int | None:
        rule: int | None = frame(self.compiled, self.moment)["rule"]
        return rule

    def cells(self, level: str, first: int, count: int) -> str:
        return bits(bytes(self.moment.tapes(level)["W"].read(first, count)))


#: What is counted, what the paper says, and what the run gives.
Rows = Iterator[tuple[str, int | str, int | str]]


def figures(entry: PaperEntry) -> Task[list[PaperFigure]]:
    compiled: dict[object, Compiled] = {}
    shown = []
    for run in entry["runs"]:
        key = run["text"], run["input"], run["target"], run["construction"]
        if key not in compiled:
            document = read(run["text"], input=run["input"])
            compiled[key] = yield from Compiled.of(document, run["target"], run["construction"])
        shown.append((yield from _show(run, compiled[key])))
    return [
        {"what": what, "paper": _written(paper), "measured": _written(measured)}
        for what, paper, measured in _MEASURES[entry["id"]](*shown)
    ]


def _show(run: PaperRun, compiled: Compiled) -> Task[Shown]:
    if run["at"] == "end":
        moment = yield from compiled.timeline.end()
    else:
        moment = yield from compiled.timeline.seek(read_position(run["at"], compiled.chain.levels))
    return Shown(run["label"], compiled, moment)


def _written(value: int | str) -> str:
    return f"{value:,}" if isinstance(value, int) else value


def _cubic(level: str, *runs: Shown) -> Rows:
    """The count's ratio to t³ settles, which is what O(t³) claims."""
    for run in runs:
        ratio = run.steps(level) / run.steps("source") ** 3
        rounded = f"{ratio:,.0f}" if ratio >= 100 else f"{ratio:.3g}"
        yield f"Steps at {run.label}", "O(t³)", f"{run.steps(level):,} ≈ {rounded} t³"


def _theorem_9(*runs: Shown) -> Rows:
    yield from _cubic("one-state", *runs)
    states = runs[0].machine("nonerasing").halt
    yield "Instructions a state", 54, len(runs[0].machine("wang").instructions) // states


def _definition_3(run: Shown) -> Rows:
    yield "Symbols, as written", "", len(run.compiled.level("source").symbols)
    yield "Symbols, at the binary level", 2, len(run.compiled.level("binary").symbols)
    yield f"Binary steps for the first {run.steps('source')}", "", run.steps("binary")


def _erasing(run: Shown, level: str) -> int:
    machine = run.machine(level)
    on_1 = (machine.rule(state, 1) for state in range(len(machine.states)))
    return sum(rule.write == 0 for rule in on_1 if rule)


def _definition_4(erases: Shown, never: Shown) -> Rows:
    yield "Rules that erase, as written", "", _erasing(erases, "source")
    yield "Rules that erase, a level below", 0, _erasing(erases, "nonerasing")
    yield "Rules that erase, in the second machine", 0, _erasing(never, "source")


def _definition_6(marked: Shown, blank: Shown, end: Shown) -> Rows:
    for run in (marked, blank):
        place = run.moment.configurations["source"].state
        jump = run.machine("source").instructions[place]
        after = run.at("source", run.steps("source") + 1).moment.configurations["source"].state
        what = f"{run.label}, {spell(jump)} at place {place} leads to"
        yield what, jump if run is marked else place + 1, after
    yield "Steps to the halt", "", end.steps("source")


def _theorem_7(one: Shown, end: Shown) -> Rows:
    states, t = end.machine("nonerasing").halt, end.steps("nonerasing")
    size = len(end.machine("wang").instructions)
    yield f"Instructions for {states} states and the halt", f"13 × {states} + 1", size
    yield "Wang steps for the first rule", "at most 8", one.steps("wang")
    yield f"Wang steps for all {t}, and the last M", f"at most 8 × {t} + 1", end.steps("wang")


def _lemma_8(begins: Shown, landed: Shown, end: Shown) -> Rows:
    program, costs = end.machine("wang").instructions, dict[object, int]()
    for step in range(end.steps("wang")):
        before, after = end.at("wang", step), end.at("wang", step + 1)
        instruction = program[before.moment.configurations["wang"].state]
        costs[instruction] = after.steps("hasenjaeger") - before.steps("hasenjaeger")
    for claimed, instruction in enumerate("MRL", 1):
        yield f"Steps for {instruction}", claimed, costs[instruction]
    jump = landed.steps("hasenjaeger") - begins.steps("hasenjaeger")
    yield f"Steps for this jump, with n = {len(program)}", "O(n²)", jump
    yield f"Steps for all t = {end.steps('wang')}", "O(t)", end.steps("hasenjaeger")


def _table_1(run: Shown) -> Rows:
    table, step = run.machine("hasenjaeger"), run.steps("hasenjaeger")
    yield "States", 4, len(table.states)
    yield "Rules", 14, len(table.rules)
    used = {run.at("hasenjaeger", each).rule() for each in range(step + 1)}
    yield f"Rules used in the first {step + 1} steps", "", len(used)


def _figure_1(run: Shown) -> Rows:
    for name in "PC":
        yield f"Cells of {name}", 18, run.moment.tapes("hasenjaeger")[name].length or 0


def _marks(*runs: Shown) -> Rows:
    for run in runs:
        marks = runs_of(run.moment.tapes("hasenjaeger")["W"]).marks()
        fate = "halted" if run.moment.ended else "still running"
        yield f"{run.label}, at step {run.steps('hasenjaeger')}", "", f"{marks} marks, {fate}"


def _state_q1(*runs: Shown) -> Rows:
    for run in runs:
        what = f"Instructions done at step {run.steps('hasenjaeger')}, before rule {run.rule()}"
        yield what, "", run.steps("wang")


def _halt(halt: Shown, later: Shown) -> Rows:
    def seen(run: Shown) -> object:
        now = run.moment.configurations["hasenjaeger"]
        return now.state, [tape.head for tape in now.tapes.values()]

    first = halt.steps("hasenjaeger")
    steps = range(first + 1, later.steps("hasenjaeger") + 1)
    back = next(step for step in steps if seen(halt.at("hasenjaeger", step)) == seen(halt))
    yield "The step of the halt", "", first
    yield "Steps round the loop", 10, back - first


def _last_jump(*runs: Shown) -> Rows:
    for run in runs:
        found = finish(breaches(run.machine("source")))
        what = f"{run.label}: jumps that land on no move"
        yield what, 0, sum(breach.restriction == 2 for breach in found)


def _code_of_0(run: Shown) -> Rows:
    pairs = {run.cells("source", cell, 1): run.cells("wang", 2 * cell, 2) for cell in (0, 1)}
    yield "The pair for a 0", "10", pairs["0"]
    yield "The pair for a 1", "11, and once 10", pairs["1"]


def _visited(*runs: Shown) -> Rows:
    for run in runs:
        yield f"{run.label}, the pair for the 1 written", "11", run.cells("source", 0, 2)


def _copying(run: Shown) -> Rows:
    yield "States, as written", "", len(run.machine("binary").states)
    yield "States, without erasing", "", len(run.machine("nonerasing").states)
    yield "Steps for the first copy", "O(t²)", run.at("source", 1).steps("nonerasing")


def _one_state(run: Shown) -> Rows:
    yield "Tapes", 4, len(run.moment.tapes("one-state"))
    yield "Rules", "", run.compiled.level("one-state").rows


def _unary(chain: Shown, unary: Shown) -> Rows:
    yield "Wang steps by the chain", "O(t³)", chain.steps("wang")
    yield "Wang steps in unary", "exponential", unary.steps("wang")


_MEASURES: Final[dict[str, Callable[..., Rows]]] = {
    "theorem-1": partial(_cubic, "wang"),
    "theorem-2": partial(_cubic, "hasenjaeger"),
    "definition-3": _definition_3,
    "definition-4": _definition_4,
    "lemma-5": partial(_cubic, "nonerasing"),
    "definition-6": _definition_6,
    "theorem-7": _theorem_7,
    "lemma-8": _lemma_8,
    "theorem-9": _theorem_9,
    "table-1": _table_1,
    "figure-1": _figure_1,
    "jump-word": _marks,
    "state-q1": _state_q1,
    "final-mark": _marks,
    "halt": _halt,
    "last-jump": _last_jump,
    "code-of-0": _code_of_0,
    "visited": _visited,
    "copying": _copying,
    "one-state": _one_state,
    "unary": _unary,
}
