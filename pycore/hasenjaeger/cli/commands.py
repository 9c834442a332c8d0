"""One function a command. Each returns the exit status."""

from __future__ import annotations

import json
import sys
from argparse import Namespace
from collections.abc import Callable
from dataclasses import replace
from typing import Final

from ..examples import examples
from ..frames.export import as_json, as_text
from ..frames.hooper import restrictions
from ..frames.report import report
from ..frames.subject import Subject
from ..links import LONG, Link, make_fragment
from ..refusal import Refusal
from ..stages.chain import TARGETS, Chain, Level
from ..stages.switches import fit
from ..timeline import bounded
from ..timeline.moment import Moment
from ..timeline.position import Position, read_level, read_position
from ..work import finish
from .arguments import UsageError
from .layout import summary, trace_line
from .source import name_of, open_machine
from .terminal import complain, say, with_progress

STOPPED: Final = 3


def _open(args: Namespace, *levels: str | None) -> tuple[Link, Subject]:
    """To name a bottom level in a flag is to choose it as the target."""
    link, document = open_machine(args)
    named = next((level for level in levels if level in TARGETS), None)
    link = replace(link, target=args.target or named or link.target)
    subject = with_progress(Subject.compile(document, link.target), lambda: "Compiling")
    if getattr(args, "to", None) != "device":
        _note(args, subject.chain.notes)
    return link, subject


def _note(args: Namespace, notes: list[str]) -> None:
    for note in notes:
        complain(f"{name_of(args.machine)}:1:1: note: {note}")


def _level(subject: Subject, level: str) -> Level:
    try:
        return read_level(level, subject.chain.levels)
    except Refusal as refusal:
        raise UsageError(str(refusal)) from refusal


def _at(args: Namespace, link: Link, subject: Subject) -> Position | None:
    if args.at:
        return Position(_level(subject, args.at.level), args.at.step)
    return read_position(link.at, subject.chain.levels) if link.at else None


def _reach(subject: Subject, at: Position | None, max_steps: int | None) -> tuple[Moment, bool]:
    timeline = subject.timeline
    return with_progress(
        bounded.run(timeline, at, max_steps), lambda: f"Running: step {timeline.frontier().step:,}"
    )


def run(args: Namespace) -> int:
    link, subject = _open(args, args.at and args.at.level)
    moment, reached = _reach(subject, _at(args, link, subject), args.max_steps)
    if args.json:
        print(json.dumps(report(subject, moment, args.window), indent=2))
    else:
        for line in summary(subject, moment, args.window, reached):
            say(line)
    return 0 if reached else STOPPED


def trace(args: Namespace) -> int:
    link, subject = _open(args, args.level, args.at and args.at.level)
    level = _level(subject, args.level)
    moment, reached = _reach(subject, _at(args, link, subject) or Position(level, 0), None)
    if not reached:
        complain("That position is too far to reach; the trace starts from the furthest found.")
    first = moment.steps[level]
    for step in range(first, first + args.steps):
        say(trace_line(subject, moment, level))
        if level in moment.upper and subject.listings[level].current(moment) is None:
            break
        moment = finish(subject.timeline.seek(Position(level, step + 1)))
        if moment.steps[level] == step:
            break
    return 0 if reached else STOPPED


def compile_(args: Namespace) -> int:
    _, subject = _open(args, args.to)
    if args.to == "device":
        program, notes = fit(subject.chain.program)
        _note(args, notes)
        subject = Subject(subject.document, Chain(program))
    level = _level(subject, "hasenjaeger" if args.to == "device" else args.to)
    output = as_json(subject, level) if args.json else as_text(subject, level, args.export)
    text = with_progress(output.text(), lambda: "Writing")
    if sys.stdout.isatty():
        for line in text.removesuffix("\n").split("\n"):
            say(line)
    else:
        sys.stdout.write(text)
    return 0


def link(args: Namespace) -> int:
    work, subject = _open(args, args.at and args.at.level)
    at = _at(args, work, subject)
    address = args.base.partition("#")[0] + make_fragment(replace(work, at=at and str(at)))
    if len(address) > LONG:
        complain(
            f"warning: this link has {len(address):,} characters, and mail and chat may cut it; "
            "send the machine's file instead"
        )
    say(address)
    return 0


def check(args: Namespace) -> int:
    work, subject = _open(args, args.at and args.at.level)
    moment, _ = _reach(subject, _at(args, work, subject), args.max_steps)
    breaches = with_progress(restrictions(subject, moment), lambda: "Checking")
    for restriction in (1, 2, 3):
        found = [each.message for each in breaches if each.restriction == restriction]
        so_far = restriction == 3 and not moment.ended
        kept = f"kept up to Wang step {moment.steps['wang']:,}" if so_far else "kept"
        say(f"Restriction {restriction} is {'broken:' if found else kept + '.'}")
        for message in found:
            say(f"  {message}")
    return 0


def list_examples(args: Namespace) -> int:
    for example in examples():
        say(f"{example.name:<11} {example.title}. {example.watch}")
    return 0


COMMANDS: Final[dict[str, Callable[[Namespace], int]]] = {
    "run": run,
    "trace": trace,
    "compile": compile_,
    "link": link,
    "restrictions": check,
    "examples": list_examples,
}
