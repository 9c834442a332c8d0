"""hasenjaeger save"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from ... import saved
from ...formats import InputError
from ..arguments import add_machine, add_tests
from ..opening import open_chain, position
from ..source import find_whole, name_of
from ..terminal import complain_at, write_out

PURPOSE = "print one file that holds a machine with its input, settings and tests"


def add_flags(parser: ArgumentParser) -> None:
    add_machine(parser, at="open at this position")
    add_tests(parser)


def main(args: Namespace) -> int:
    found = find_whole(args)
    work = replace(found.work, at=str(args.at)) if args.at else found.work
    try:
        if args.at:
            work, compiled = open_chain(args, args.at.level, found=found)
            work = replace(work, at=str(position(args, work, compiled)))
        else:
            found.read()
    except InputError as error:
        # Work in progress is worth saving too.
        first, *others = error.diagnostics
        message = f"saved with this mistake: {first.message}"
        for diagnostic in (first._replace(severity="warning", message=message), *others):
            complain_at(name_of(args.machine), diagnostic)
    write_out(saved.write(work))
    return 0
