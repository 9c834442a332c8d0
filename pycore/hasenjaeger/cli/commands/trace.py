"""hasenjaeger trace"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any, Final, get_args

from ...digits import decimal
from ...levels.level import Level
from ...levels.moment import Moment, Position
from ...stages.chain import LEVELS
from ...tasks import finish
from ...traces.lines import TEXT, line
from ...traces.steps import steps_from, up_to_the_halt
from ...traces.writing import TraceFormat, document
from ..arguments import UsageError, add_machine, step
from ..layout import next_rule, window
from ..opening import STOPPED, level_of, open_chain, position, reach
from ..terminal import complain, say

PURPOSE = "print a line for each step of one level"
RADIUS: Final = 8
LINES: Final = 1000


def add_flags(parser: ArgumentParser) -> None:
    add_machine(parser, at="start here")
    parser.add_argument("--level", choices=LEVELS, help="with --as, the source unless given")
    parser.add_argument(
        "--steps", type=step, metavar="N", help=f"print N lines; with --as, {LINES} unless given"
    )
    parser.add_argument(
        "--as",
        dest="notation",
        choices=get_args(TraceFormat),
        help="print whole configurations, u q v, as text or for LaTeX",
    )


def main(args: Namespace) -> int:
    if not args.notation and None in (args.level, args.steps):
        raise UsageError("--level and --steps are required, unless --as is given")
    work, compiled = open_chain(args, args.level, args.at and args.at.level)
    level, timeline = level_of(compiled, args.level or compiled.chain.top.name), compiled.timeline
    start, reached = reach(
        compiled, position(args, work, compiled) or Position(level.name, 0), None
    )
    if not reached:
        complain("That position is too far to reach; the trace starts from the furthest found.")
    count, first = args.steps, Position(level.name, start.counts[level.name])
    if count is None:
        count = finish(up_to_the_halt(timeline, first, LINES + 1)) or 1
    shown = count if args.steps is not None else min(count, LINES)
    following = zip(range(shown), steps_from(timeline, level, start), strict=False)
    moments = (moment for _, moment in following)
    if args.notation:
        lines = (line(level, moment, TEXT) for moment in moments)
        texts = document(compiled.chain, level, lines, args.notation)
    else:
        texts = (_line(level, moment) for moment in moments)
    for text in texts:
        say(text)
    if shown < count:
        complain(f"The run goes on after these {LINES} lines; use --steps for more.")
    return 0 if reached else STOPPED


def _line(level: Level[Any], moment: Moment) -> str:
    tapes = moment.tapes(level.name).items()
    cells = "  ".join(f"{name} {window(level, tape, RADIUS)}" for name, tape in tapes)
    return f"{decimal(moment.counts[level.name]):>6}  {cells}  {next_rule(level, moment)}"
