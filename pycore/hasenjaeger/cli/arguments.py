"""The commands' flags."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from typing import Final

from ..formats import FORMATS, WRITABLE
from ..levels.moment import Position
from ..refusal import Refusal
from ..stages.chain import CONSTRUCTIONS, LEVELS, TARGETS
from ..timeline.position import read_position, read_step

WIDEST_WINDOW: Final = 1_000_000


class UsageError(Exception):
    """A flag that is well formed, but does not suit this machine."""


def _step(text: str) -> int:
    try:
        return read_step(text)
    except Refusal as refusal:
        raise ArgumentTypeError(str(refusal)) from None


def _window(text: str) -> int:
    if (cells := _step(text)) > WIDEST_WINDOW:
        raise ArgumentTypeError(f"the window is at most {WIDEST_WINDOW:,} cells on each side")
    return cells


def _position(text: str) -> Position:
    try:
        return read_position(text, LEVELS)
    except Refusal as refusal:
        raise ArgumentTypeError(str(refusal)) from None


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="hasenjaeger",
        description="Run any Turing machine or Wang program on Hasenjaeger's machine, exactly.",
    )
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str, at: str | None = None) -> ArgumentParser:
        new = commands.add_parser(name, help=purpose, description=purpose.capitalize() + ".")
        new.add_argument(
            "machine",
            metavar="MACHINE",
            help="a path, - for standard input, a link, an example's name, or the text itself",
        )
        if name != "test":
            new.add_argument("--input", metavar="TEXT", help="the initial tape")
        new.add_argument("--start", metavar="STATE", help="the start state")
        new.add_argument("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
        new.add_argument("--target", choices=TARGETS, help="the machine at the bottom")
        new.add_argument(
            "--construction", choices=CONSTRUCTIONS, help="how a Turing machine stops erasing"
        )
        if at:
            new.add_argument("--at", type=_position, metavar="LEVEL:STEP", help=at)
        return new

    limit = "stop after N source steps, and not after a few seconds' work"
    run = command("run", "run a machine and report every level", "report this position")
    run.add_argument("--max-steps", type=_step, metavar="N", help=limit)
    run.add_argument(
        "--window", type=_window, default=32, metavar="N", help="cells on each side of a head"
    )
    run.add_argument("--json", action="store_true", help="print JSON")

    trace = command("trace", "print a line for each step of one level", "start here")
    trace.add_argument("--level", choices=LEVELS, required=True)
    trace.add_argument("--steps", type=_step, required=True, metavar="N")

    compile_ = command("compile", "print a level's program, with its input")
    compile_.add_argument("--to", choices=[*LEVELS, "device"], required=True)
    form = compile_.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON")
    form.add_argument(
        "--as", dest="export", choices=WRITABLE, metavar="FORMAT", help=", ".join(WRITABLE)
    )

    link = command("link", "make a link that opens a machine in the page", "open at this position")
    link.add_argument("--base", default="", metavar="URL", help="the address of the page")

    check = command("restrictions", "check Hooper's three restrictions", "check the run this far")
    check.add_argument("--max-steps", type=_step, metavar="N", help=limit)

    test = command("test", "run a machine on a list of inputs, and check what it gives")
    test.add_argument(
        "tests", nargs="?", metavar="TESTS", help="a path or -, with lines such as aabb -> accept"
    )
    test.add_argument("--max-steps", type=_step, metavar="N", help="give each test N steps")
    test.add_argument("--json", action="store_true", help="print JSON")

    commands.add_parser("examples", help="list the examples")
    return top


def parse(argv: Sequence[str] | None) -> Namespace:
    top = parser()
    args, rest = top.parse_known_args(argv)
    # In Python 3.11, a flag between the two arguments hides an optional second one.
    if args.command == "test" and args.tests is None and rest and not rest[0].startswith("--"):
        args.tests = rest.pop(0)
    if rest:
        top.error(f"unrecognized arguments: {' '.join(rest)}")
    return args
