"""One function a command. Each returns the exit status."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Final

from ..digits import readable
from ..examples import examples
from ..frames.compiled import Compiled
from ..frames.hooper import restrictions
from ..frames.report import report
from ..levels.level import Level
from ..levels.moment import Moment, Position
from ..links import LONG, Link, make_fragment
from ..refusal import Refusal
from ..stages.chain import TARGETS, top_alone
from ..stages.switches import fit
from ..tasks import finish
from ..timeline import bounded
from ..timeline.position import read_position
from .arguments import UsageError
from .layout import summary, trace_line
from .source import name_of, open_machine
from .terminal import complain, say, with_progress

STOPPED: Final = 3


def _open(args: Namespace, *levels: str | None) -> tuple[Link, Compiled]:
    """To name a bottom level in a flag is to choose it as the target."""
    link, document = open_machine(args)
    named = next((level for level in levels if level in TARGETS), None)
    link = replace(link, target=args.target or named or link.target)
    compiled = with_progress(
        Compiled.of(document, link.target, link.construction), lambda: "Compiling"
    )
    if getattr(args, "to", None) != "device":
        _note(args, compiled.chain.notes)
    return link, compiled


def _note(args: Namespace, notes: Iterable[str]) -> None:
    for note in notes:
        complain(f"{name_of(args.machine)}:1:1: note: {note}")


def _level(compiled: Compiled, level: str) -> Level[Any]:
    try:
        return compiled.level(level)
    except Refusal as refusal:
        raise UsageError(str(refusal)) from refusal


def _at(args: Namespace, link: Link, compiled: Compiled) -> Position | None:
    if args.at:
        return Position(_level(compiled, args.at.level).name, args.at.step)
    return read_position(link.at, compiled.chain.levels) if link.at else None


def _reach(compiled: Compiled, at: Position | None, max_steps: int | None) -> tuple[Moment, bool]:
    timeline = compiled.timeline
    return with_progress(
        bounded.run(timeline, at, max_steps),
        lambda: f"Running: step {readable(timeline.frontier().step)}",
    )


def run(args: Namespace) -> int:
    link, compiled = _open(args, args.at and args.at.level)
    moment, reached = _reach(compiled, _at(args, link, compiled), args.max_steps)
    if args.json:
        print(json.dumps(report(compiled, moment, args.window), indent=2))
    else:
        for line in summary(compiled, moment, args.window, reached):
            say(line)
    return 0 if reached else STOPPED


def trace(args: Namespace) -> int:
    link, compiled = _open(args, args.level, args.at and args.at.level)
    level = _level(compiled, args.level)
    moment, reached = _reach(compiled, _at(args, link, compiled) or Position(level.name, 0), None)
    if not reached:
        complain("That position is too far to reach; the trace starts from the furthest found.")
    first = moment.steps[level.name]
    for step in range(first, first + args.steps):
        say(trace_line(level, moment))
        if not level.table and level.halted(moment):
            break
        moment = finish(compiled.timeline.seek(Position(level.name, step + 1)))
        if moment.steps[level.name] == step:
            break
    return 0 if reached else STOPPED


def compile_(args: Namespace) -> int:
    _, compiled = _open(args, args.to)
    if args.to == "device":
        program, notes = fit(compiled.chain.program)
        _note(args, notes)
        compiled = Compiled(compiled.document, top_alone(program))
    level = _level(compiled, "hasenjaeger" if args.to == "device" else args.to)
    output = level.as_json() if args.json else level.as_text(compiled.document.name, args.export)
    text = with_progress(output.text(), lambda: "Writing")
    if sys.stdout.isatty():
        for line in text.removesuffix("\n").split("\n"):
            say(line)
    else:
        sys.stdout.write(text)
    _note(args, output.instructions)
    return 0


def link(args: Namespace) -> int:
    work, compiled = _open(args, args.at and args.at.level)
    at = _at(args, work, compiled)
    address = args.base.partition("#")[0] + make_fragment(replace(work, at=at and str(at)))
    if len(address) > LONG:
        complain(
            f"warning: this link has {len(address):,} characters, and mail and chat may cut it; "
            "send the machine's file instead"
        )
    say(address)
    return 0


def check(args: Namespace) -> int:
    work, compiled = _open(args, args.at and args.at.level)
    moment, _ = _reach(compiled, _at(args, work, compiled), args.max_steps)
    breaches = with_progress(restrictions(compiled.timeline, moment), lambda: "Checking")
    for restriction in (1, 2, 3):
        found = [each.message for each in breaches if each.restriction == restriction]
        so_far = restriction == 3 and not moment.ended
        kept = f"kept up to Wang step {readable(moment.steps['wang'])}" if so_far else "kept"
        say(f"Restriction {restriction} is {'broken:' if found else kept + '.'}")
        for message in found:
            say(f"  {message}")
    return 0


def list_examples(args: Namespace) -> int:
    width = max(len(example.name) for example in examples())
    for example in examples():
        say(f"{example.name:<{width}} {example.title}. {example.watch}")
    return 0


COMMANDS: Final[dict[str, Callable[[Namespace], int]]] = {
    "run": run,
    "trace": trace,
    "compile": compile_,
    "link": link,
    "restrictions": check,
    "examples": list_examples,
}
