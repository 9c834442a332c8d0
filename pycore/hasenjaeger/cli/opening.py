"""Compiling MACHINE, and going to the position that the flags name."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, Final

from ..digits import readable
from ..frames.compiled import Compiled
from ..levels.level import Level
from ..levels.moment import Moment, Position
from ..refusal import Refusal
from ..stages.chain import TARGETS
from ..timeline import bounded
from ..timeline.position import read_position
from ..work import Work
from .arguments import UsageError
from .source import Found, find, name_of
from .terminal import complain, with_progress

#: The exit status of a run that stopped without halting.
STOPPED: Final = 3


def open_chain(
    args: Namespace, *levels: str | None, found: Found | None = None, notes: bool = True
) -> tuple[Work, Compiled]:
    """To name a bottom level in a flag is to choose it as the target."""
    found = found or find(args.machine).with_flags(args)
    named = next((level for level in levels if level in TARGETS), None)
    work = replace(found.work, target=args.target or named or found.work.target)
    compiled = with_progress(
        Compiled.of(found.read(), work.target, work.construction), lambda: "Compiling"
    )
    if notes:
        note(args, compiled.chain.notes)
    return work, compiled


def note(args: Namespace, notes: Iterable[str]) -> None:
    for each in notes:
        complain(f"{name_of(args.machine)}:1:1: note: {each}")


def level_of(compiled: Compiled, level: str) -> Level[Any]:
    try:
        return compiled.level(level)
    except Refusal as refusal:
        raise UsageError(str(refusal)) from refusal


def position(args: Namespace, work: Work, compiled: Compiled) -> Position | None:
    """That of --at, or else the work's own."""
    if args.at:
        return Position(level_of(compiled, args.at.level).name, args.at.step)
    return read_position(work.at, compiled.chain.levels) if work.at else None


def reach(compiled: Compiled, at: Position | None, max_steps: int | None) -> tuple[Moment, bool]:
    timeline = compiled.timeline
    return with_progress(
        bounded.run(timeline, at, max_steps),
        lambda: f"Running: step {readable(timeline.frontier().step)}",
    )
