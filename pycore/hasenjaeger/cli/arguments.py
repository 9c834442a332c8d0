"""The flags that several commands share."""

from __future__ import annotations

from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Callable
from typing import Final

from ..levels.moment import Position
from ..refusal import Refusal
from ..stages.chain import LEVELS
from ..timeline.position import read_position, read_step
from ..work import VALUES

#: The fields of a work that are flags, each with the name of its value and its help.
SETTINGS: Final = {
    "input": ("TEXT", "the initial tape"),
    "start": ("STATE", "the start state"),
    "format": ("NAME", ", ".join(VALUES["format"])),
    "blank": ("SYMBOL", "the symbol that fills the tape"),
    "accept": ("STATES", "the accepting states, with commas between"),
    "tape": (None, "what a move left from cell 0 does"),
    "choices": ("N,N,...", "a nondeterministic machine's branch: the rule to take at each choice"),
    "target": (None, "the machine at the bottom"),
    "construction": (None, "how a Turing machine stops erasing"),
}


class UsageError(Exception):
    """A flag that is well formed, but does not suit this machine."""


def step(text: str) -> int:
    try:
        return read_step(text)
    except Refusal as refusal:
        raise ArgumentTypeError(str(refusal)) from None


def count(things: str, most: int) -> Callable[[str], int]:
    """The type of a flag that counts something other than steps."""

    def read(text: str) -> int:
        try:
            if (number := read_step(text)) <= most:
                return number
        except Refusal:
            pass
        raise ArgumentTypeError(f"give a whole number of {things}, from 0 to at most {most:,}")

    return read


def _position(text: str) -> Position:
    try:
        return read_position(text, LEVELS)
    except Refusal as refusal:
        raise ArgumentTypeError(str(refusal)) from None


def add_settings(parser: ArgumentParser, *without: str) -> None:
    for name, (value, help) in SETTINGS.items():
        if name not in without:
            parser.add_argument(f"--{name}", choices=VALUES.get(name), metavar=value, help=help)


def add_machine(parser: ArgumentParser, *without: str, at: str | None = None) -> None:
    """MACHINE and the settings beside it. `at` is the help of --at, for a command that has it."""
    parser.add_argument(
        "machine",
        metavar="MACHINE",
        help="a path, - for standard input, a link, an example's name, or the text itself",
    )
    add_settings(parser, *without)
    if at:
        parser.add_argument("--at", type=_position, metavar="LEVEL:STEP", help=at)


def add_max_steps(
    parser: ArgumentParser,
    help: str = "stop after N source steps, and not after a few seconds' work",
) -> None:
    parser.add_argument("--max-steps", type=step, metavar="N", help=help)


def add_tests(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--tests", metavar="FILE", help="a path or -, with lines such as aabb -> accept"
    )
