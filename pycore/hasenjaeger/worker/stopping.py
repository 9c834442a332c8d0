"""A work's breakpoints: which rows they name, and setting and clearing them.

They are spelled `LINE`, `LINE:COLUMN` or `LEVEL:ROW`, with commas between.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, Final, cast

from ..formats import Document, Span
from ..formats.shared.export import unique_names
from ..frames.compiled import Compiled
from ..levels.level import Level
from ..levels.names import LevelName
from ..levels.rules import RulesLevel
from ..machines.turing import TuringMachine
from ..refusal import Refusal
from ..stages.chain import top_level
from ..stages.costs import Watch
from ..timeline.breakpoints import Breakpoints
from .session import Cache, Session

Rows = dict[LevelName, list[int]]


def _rules(
    document: Document, top: Level[Any], lines: set[int]
) -> dict[int, dict[Span, list[int]]]:
    """For each of some lines, the rules that begin on it, in order, and the rows of each."""
    found: dict[int, dict[Span, list[int]]] = {line: defaultdict(list) for line in lines}
    for row in range(top.rows if lines else 0):
        if (span := document.span(*top.key(row))) and span.line in lines:
            found[span.line][span].append(row)
    return {line: dict(sorted(rules.items())) for line, rules in found.items()}


def _named(
    document: Document, levels: Mapping[Any, Level[Any]], breakpoints: str | None
) -> dict[str, tuple[str, list[int]]]:
    """Each breakpoint's level and rows. One on a line that has no rule just now has none."""
    marks = [
        mark
        for each in (breakpoints or "").split(",")
        if (mark := re.fullmatch(r"(?:(\d{1,9})|([a-z-]+)(?=:))(?::(\d{1,15}))?", each.strip()))
    ]
    top, named = next(iter(levels.values())), {}
    rules = _rules(document, top, {int(mark[1]) for mark in marks if mark[1]})
    for mark in marks:
        line, level, number = mark.groups()
        if level:
            known = level in levels and int(number) < levels[level].rows
            named[mark[0]] = level, [int(number)] * known
            continue
        spans = list(rules[int(line)].items())
        if number:
            spans = [it for it in spans if it[0][2:] > (int(line), int(number))][:1]
        named[mark[0]] = top.name, [row for _, rows in spans for row in rows]
    return named


def rows_of(compiled: Compiled, breakpoints: str | None) -> Rows:
    """Those that the text itself marks are among them."""
    top, found = compiled.chain.top, defaultdict[Any, set[int]](set)
    found[top.name].update(top.marked_rows(compiled.document.breakpoints))
    for level, rows in _named(compiled.document, compiled.chain.levels, breakpoints).values():
        found[level].update(rows)
    return {level: sorted(rows) for level, rows in found.items() if rows}


def converted(breakpoints: str | None, old: Document, new: Document) -> str | None:
    """The lines of the same rules in a machine's quintuples, with the old text's own pauses."""
    before, after = top_level(old.program), top_level(new.program)
    assert isinstance(before, RulesLevel)
    assert isinstance(after, RulesLevel)
    named = _named(old, {before.name: before}, breakpoints).values()
    rows = {*before.marked_rows(old.breakpoints), *(row for _, its in named for row in its)}
    names = unique_names(cast(TuringMachine, old.program.machine))
    marked = defaultdict(list)
    for row in rows:
        ends, changes = _effect(before, names, row)
        marked[ends].append(changes)
    lines = set()
    for row in range(after.rows if marked else 0):
        ends, changes = _effect(after, after.states, row)
        # A rule that reads any of several symbols may have become a rule for each.
        if any(changes <= its for its in marked[ends]) and (span := new.span(*after.key(row))):
            lines.add(span.line)
    return ",".join(map(str, sorted(lines))) or None


def _effect(
    level: RulesLevel[Any], names: Sequence[str], row: int
) -> tuple[object, set[tuple[int, str, str]]]:
    """A row's states and moves, and on each tape what it makes of each symbol that it reads."""
    rule, symbols = level.at(row), level.symbols
    changes = {
        (tape, symbols[read], symbols[read if write is None else write])
        for tape, (reads, write) in enumerate(zip(rule.reads, rule.writes, strict=True))
        for read in reads
    }
    return (names[rule.state], rule.moves, names[rule.next]), changes


def watching(cache: Cache, breakpoints: str) -> Breakpoints:
    if breakpoints not in cache.breakpoints:
        rows = rows_of(cache.compiled, breakpoints)
        watches = [Watch(level, set(marked)) for level, marked in rows.items()]
        cache.breakpoints = {breakpoints: Breakpoints(cache.compiled.timeline, watches)}
    return cache.breakpoints[breakpoints]


def breakpoint_rows(session: Session, breakpoints: str | None = None) -> Rows:
    return rows_of(session.compiled, breakpoints)


def toggle(
    session: Session,
    breakpoints: str | None = None,
    line: int | None = None,
    level: LevelName | None = None,
    row: int = 0,
) -> str:
    """The breakpoints with one more, on a line or a row, or without those that were there."""
    compiled, top = session.compiled, session.compiled.chain.top
    named = _named(compiled.document, compiled.chain.levels, breakpoints)
    span = compiled.document.span(*top.key(row)) if level == top.name else None
    if not (line := span.line if span else line):
        return ",".join(sorted(named.keys() ^ {f"{level}:{row}"}))
    rules = _rules(compiled.document, top, {line})[line]
    here = [mark for mark in named if mark.partition(":")[0] == str(line)]
    if not rules and not here:
        raise Refusal(f"Line {line} has no rule to stop at.")
    rows = {row for mark in here for row in named[mark][1]}
    own = rules[span] if span else [row for each in rules.values() for row in each]
    if not here and own and set(own) <= set(top.marked_rows(compiled.document.breakpoints)):
        raise Refusal(f"Line {line} itself asks for this pause. Change the text to clear it.")
    marked = [each for each, its in rules.items() if rows.issuperset(its) != (each == span)]
    if not span:
        marked = [] if here else list(rules)
    whole = marked and len(marked) == len(rules)
    new = [str(line)] if whole else [f"{line}:{each.column}" for each in marked]
    return ",".join([*(mark for mark in named if mark not in here), *new])


METHODS: Final = {"breakpointRows": breakpoint_rows, "toggleBreakpoint": toggle}
