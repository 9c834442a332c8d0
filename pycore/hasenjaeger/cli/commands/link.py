"""hasenjaeger link"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from ...links import LONG, make_fragment
from ..arguments import add_machine, add_tests
from ..opening import open_chain, position
from ..source import find_whole
from ..terminal import complain, say

PURPOSE = "make a link that opens a machine in the page"


def add_flags(parser: ArgumentParser) -> None:
    add_machine(parser, at="open at this position")
    add_tests(parser)
    parser.add_argument("--base", default="", metavar="URL", help="the address of the page")


def main(args: Namespace) -> int:
    work, compiled = open_chain(args, args.at and args.at.level, found=find_whole(args))
    at = position(args, work, compiled)
    address = args.base.partition("#")[0] + make_fragment(replace(work, at=at and str(at)))
    if len(address) > LONG:
        complain(
            f"warning: this link has {len(address):,} characters, and mail and chat may cut it; "
            "send the file that `hasenjaeger save` writes instead"
        )
    say(address)
    return 0
