"""hasenjaeger restrictions"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ...digits import readable
from ...frames.hooper import restrictions
from ..arguments import add_machine, add_max_steps
from ..opening import open_chain, position, reach
from ..terminal import say, with_progress

PURPOSE = "check Hooper's three restrictions"


def add_flags(parser: ArgumentParser) -> None:
    add_machine(parser, at="check the run this far")
    add_max_steps(parser)


def main(args: Namespace) -> int:
    work, compiled = open_chain(args, args.at and args.at.level)
    moment, _ = reach(compiled, position(args, work, compiled), args.max_steps)
    breaches = with_progress(restrictions(compiled.timeline, moment), lambda: "Checking")
    for restriction in (1, 2, 3):
        found = [each.message for each in breaches if each.restriction == restriction]
        so_far = restriction == 3 and not moment.ended
        kept = f"kept up to Wang step {readable(moment.steps['wang'])}" if so_far else "kept"
        say(f"Restriction {restriction} is {'broken:' if found else kept + '.'}")
        for message in found:
            say(f"  {message}")
    return 0
