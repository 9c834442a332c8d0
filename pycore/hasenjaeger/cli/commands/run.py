"""hasenjaeger run"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from typing import Final

from ...frames.report import report
from ..arguments import add_machine, add_max_steps, count
from ..layout import summary
from ..opening import STOPPED, note, open_chain, position, reach
from ..terminal import say

PURPOSE = "run a machine and report every level"
WIDEST_WINDOW: Final = 1_000_000


def add_flags(parser: ArgumentParser) -> None:
    add_machine(parser, at="report this position")
    add_max_steps(parser)
    parser.add_argument(
        "--window",
        type=count("cells", WIDEST_WINDOW),
        default=32,
        metavar="N",
        help="cells on each side of a head",
    )
    parser.add_argument("--json", action="store_true", help="print JSON")


def main(args: Namespace) -> int:
    work, compiled = open_chain(args, args.at and args.at.level)
    if compiled.document.needs_input:
        note(args, ["this machine halts at once on an empty tape; give it one with --input"])
    moment, reached = reach(compiled, position(args, work, compiled), args.max_steps)
    if args.json:
        print(json.dumps(report(compiled, moment, args.window), indent=2))
    else:
        for line in summary(compiled, moment, args.window, reached):
            say(line)
    if not work.tape and (hint := compiled.left_end_hint(moment)):
        note(args, [f"{hint} (use --tape)"])
    return 0 if reached and not (compiled.search and compiled.search.undecided) else STOPPED
