"""hasenjaeger trace"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from typing import Any, Final

from ...digits import decimal
from ...levels.level import Level
from ...levels.moment import Moment, Position
from ...stages.chain import LEVELS
from ...tasks import finish
from ..arguments import add_machine, step
from ..layout import next_rule, window
from ..opening import STOPPED, level_of, open_chain, position, reach
from ..terminal import complain, say

PURPOSE = "print a line for each step of one level"
RADIUS: Final = 8


def add_flags(parser: ArgumentParser) -> None:
    add_machine(parser, at="start here")
    parser.add_argument("--level", choices=LEVELS, required=True)
    parser.add_argument("--steps", type=step, required=True, metavar="N")


def main(args: Namespace) -> int:
    work, compiled = open_chain(args, args.level, args.at and args.at.level)
    level = level_of(compiled, args.level)
    start = position(args, work, compiled) or Position(level.name, 0)
    moment, reached = reach(compiled, start, None)
    if not reached:
        complain("That position is too far to reach; the trace starts from the furthest found.")
    first = moment.steps[level.name]
    for number in range(first, first + args.steps):
        say(_line(level, moment))
        if not level.table and level.halted(moment):
            break
        moment = finish(compiled.timeline.seek(Position(level.name, number + 1)))
        if moment.steps[level.name] == number:
            break
    return 0 if reached else STOPPED


def _line(level: Level[Any], moment: Moment) -> str:
    tapes = moment.tapes(level.name).items()
    cells = "  ".join(f"{name} {window(level, tape, RADIUS)}" for name, tape in tapes)
    return f"{decimal(moment.counts[level.name]):>6}  {cells}  {next_rule(level, moment)}"
