"""What the page draws for one moment. A frame is small whatever the machine's size."""

from __future__ import annotations

from typing import Any, Final, Literal, TypedDict

from .. import formats
from ..digits import decimal
from ..levels.level import Level
from ..levels.moment import Moment
from ..levels.multitape import NondeterministicLevel
from ..levels.names import LevelName
from ..levels.rules import RulesLevel
from ..levels.tables import TableLevel
from ..levels.telling import Jump
from ..timeline.timeline import Timeline
from .branch import MOST_CHOICES, page_of
from .compiled import Compiled
from .machine import Machine, describe
from .result import Contents

RADIUS: Final = 48
RESULT_CELLS: Final = 2000


class Span(TypedDict):
    """A stretch of the user's text. Lines and columns count from 1, columns in code points."""

    line: int
    column: int
    endLine: int
    endColumn: int


class Group(TypedDict):
    """The cells `start` up to `end` of a window, which stand for one thing, or a part of it.

    `kind` is "word", "current" or "target" on P; "spent", "live", "head", "fence" or "empty" for
    triples; "pair" or "unvisited" for pairs; "block" for a symbol's bits.
    """

    start: int
    end: int
    label: str
    kind: str


class TapeWindow(TypedDict):
    """Some cells of a tape. A frame's windows are centred on the head.

    On a circle, which has a `length`, `first` may be negative or pass it, and the cells wrap.
    """

    head: str
    length: str | None
    first: str
    cells: list[int]
    groups: list[Group]


class LevelFrame(TypedDict):
    """`state` is a state's name, or the place of the next instruction.

    `row` is about to fire, `rule` is that in words or "halted", and `sentence` tells the step.
    `tapes` are W, W2 and so on; at the bottom P, C and W, or P, A, B and W.
    """

    step: str
    state: str
    row: int | None
    rule: str
    sentence: str
    tapes: dict[str, TapeWindow]


class Extent(TypedDict):
    """What is known of the whole run. `steps` are the totals at the halt, or the furthest explored.

    A run is "stopped" when it outgrows a limit, which `reason` names.
    """

    outcome: Literal["halts", "never", "stopped", "unknown"]
    reason: str
    steps: dict[LevelName, str]


class FinalTape(TypedDict):
    """A tape without its outer blanks.

    If long, it is cut short (`length` is the whole) and also given as `runs`: "1^2 2^374,676,381".
    """

    tape: str
    runs: str | None
    length: str
    first: str | None
    head: str


class Result(FinalTape):
    """The source's first tape, and then all of them. `marks` counts the cells that are not blank.

    `accepted` is by the states that are declared, and `verdict` by those that are assumed too.
    """

    state: str
    accepted: bool | None
    verdict: bool | None
    marks: str
    tapes: list[FinalTape]


class Missing(TypedDict):
    """The state and the symbols for which there is no rule."""

    state: str
    symbols: list[str]


class Choice(TypedDict):
    """A nondeterministic machine has `made` some choices, and may be at one between `rules`.

    It is to take the one numbered `taken`, from 1. The tree of branches changes with `page`.
    """

    made: int
    page: int
    rules: list[str]
    taken: int


class Frame(TypedDict):
    """`at` is the position, as LEVEL:STEP of the lowest level.

    `rule`, `sentence` and `jump` are of the bottom machine, and `span` is the source's next rule in
    the text. `halted` is of the source, which then has a `result`, and `ended` is of every level.
    `breakpoint` is the level whose breakpoint stopped the run here. `hint` is on the tape's ends.
    """

    at: str
    levels: dict[LevelName, LevelFrame]
    rule: int | None
    sentence: str
    jump: Jump | None
    span: Span | None
    halted: bool
    ended: bool
    result: Result | None
    missing: Missing | None
    choice: Choice | None
    hint: str | None
    extent: Extent
    breakpoint: LevelName | None


class Preview(TypedDict):
    """A machine that has only its top level so far, at its start."""

    machine: Machine
    frame: Frame


def extent(timeline: Timeline) -> Extent:
    never, stopped, explored = timeline.never_halts, timeline.stopped, timeline.explored()
    outcome: Literal["never", "stopped", "unknown"]
    outcome = "never" if never else "stopped" if stopped else "unknown"
    return {
        "outcome": "halts" if timeline.halts else outcome,
        "reason": never or stopped or "",
        "steps": {
            each.name: decimal(explored[each.name]) for each in timeline.chain.levels.values()
        },
    }


def frame(compiled: Compiled, moment: Moment, stopped_by: str | None = None) -> Frame:
    found = _frame(compiled, moment, extent(compiled.timeline))
    found["breakpoint"] = compiled.level(stopped_by).name if stopped_by else None
    return found


def preview(compiled: Compiled) -> Preview:
    unknown = Extent(outcome="unknown", reason="", steps={compiled.chain.top.name: "0"})
    first = _frame(compiled, compiled.timeline.start(), unknown)
    return {"machine": describe(compiled), "frame": first}


def _frame(compiled: Compiled, moment: Moment, known: Extent) -> Frame:
    top, bottom = compiled.chain.top, compiled.chain.bottom
    levels = {level.name: _level(level, moment) for level in compiled.chain.levels.values()}
    row, rule = levels[top.name]["row"], levels[bottom.name]["row"]
    where = None if row is None else compiled.document.span(*top.key(row))
    return {
        "at": f"{bottom.name}:{levels[bottom.name]['step']}",
        "levels": levels,
        "rule": rule + 1 if isinstance(bottom, TableLevel) and rule is not None else None,
        "sentence": levels[bottom.name]["sentence"],
        "jump": bottom.telling.jump(moment),
        "span": span(where) if where else None,
        "halted": moment.halted,
        "ended": moment.ended,
        "result": (result := _result(compiled, moment) if moment.halted else None),
        "missing": _missing(compiled, moment) if result and not result["verdict"] else None,
        "choice": _choice(top, moment),
        "hint": compiled.left_end_hint(moment),
        "extent": known,
        "breakpoint": None,
    }


def _level(level: Level[Any], moment: Moment) -> LevelFrame:
    row, telling = level.current(moment), level.telling
    return {
        "step": decimal(moment.counts[level.name]),
        "state": level.state(moment),
        "row": row,
        "rule": "halted" if row is None else f"{telling.label(row)}: {telling.text(row)}",
        "sentence": telling.sentence(moment),
        "tapes": {
            name: window(level, moment, name, tape.head - RADIUS, 2 * RADIUS + 1)
            for name, tape in moment.tapes(level.name).items()
        },
    }


def window(level: Level[Any], moment: Moment, name: str, first: int, count: int) -> TapeWindow:
    tape = moment.tapes(level.name)[name]
    return {
        "head": decimal(tape.head),
        "length": decimal(tape.length) if tape.length else None,
        "first": decimal(first),
        "cells": list(tape.read(first, count)),
        "groups": [
            {
                "start": max(start := cell - first, 0),
                "end": min(start + length, count),
                "label": label,
                "kind": kind,
            }
            for cell, length, label, kind in level.telling.stretches(moment, name, first, count)
        ],
    }


def _result(compiled: Compiled, moment: Moment) -> Result:
    top = compiled.chain.top
    tapes = [Contents(top, tape) for tape in moment.tapes(top.name).values() if not tape.length]
    finals: list[FinalTape] = [
        {
            "tape": tape.text(RESULT_CELLS),
            "runs": tape.as_runs() if tape.length > RESULT_CELLS else None,
            "length": decimal(tape.length),
            "first": None if tape.first is None else decimal(tape.first),
            "head": decimal(tape.head),
        }
        for tape in tapes
    ]
    return {
        **finals[0],
        "state": top.state(moment),
        "accepted": top.accepted(moment),
        "verdict": compiled.verdict(moment),
        "marks": decimal(sum(tape.cells.marks() for tape in tapes)),
        "tapes": finals,
    }


def _missing(compiled: Compiled, moment: Moment) -> Missing | None:
    """In some formats a missing rule takes a step into `halt`, by a rule with no span."""
    top = compiled.chain.top
    if not isinstance(top, RulesLevel) or top.fell(moment):
        return None
    before = compiled.before(moment) if top.state(moment) == "halt" else None
    if before and not compiled.document.span(*top.key(top.current(before) or 0)):
        moment = before
    elif not top.rows_of(top.number(moment)):
        return None
    symbols = [top.symbols[tape.symbol] for tape in moment.tapes(top.name).values()]
    return {"state": top.state(moment), "symbols": symbols}


def _choice(top: Level[Any], moment: Moment) -> Choice | None:
    if not isinstance(top, NondeterministicLevel) or top.now(moment).made > MOST_CHOICES:
        return None
    rows = rows if len(rows := top.options(moment)) > 1 else []
    return {
        "made": top.now(moment).made,
        "page": page_of(top.now(moment).made),
        "rules": [top.telling.option(row, top.now(moment)) for row in rows],
        "taken": rows.index(top.matched(moment) or 0) + 1 if rows else 1,
    }


def span(where: formats.Span) -> Span:
    return {
        "line": where.line,
        "column": where.column,
        "endLine": where.end_line,
        "endColumn": where.end_column,
    }
