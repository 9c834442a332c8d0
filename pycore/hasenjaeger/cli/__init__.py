"""The command line. docs/cli.md describes it."""

from __future__ import annotations

import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from ..refusal import Bug
from .arguments import UsageError
from .commands import NAMES, command
from .source import BadInput, blaming
from .terminal import complain, complain_at


def _parser(names: Sequence[str]) -> ArgumentParser:
    top = ArgumentParser(
        prog="hasenjaeger",
        description="Run any Turing machine or Wang program on Hasenjaeger's machine, exactly.",
    )
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name in names:
        purpose = command(name).PURPOSE
        sentence = f"{purpose[0].upper()}{purpose[1:]}."
        command(name).add_flags(commands.add_parser(name, help=purpose, description=sentence))
    return top


def _parse(argv: Sequence[str]) -> Namespace:
    top = _parser(argv[:1] if argv and argv[0] in NAMES else NAMES)
    args, rest = top.parse_known_args(argv)
    # In Python 3.11, a flag between two arguments hides the second, if that is optional.
    while rest and not rest[0].startswith("--"):
        if args.command == "test" and args.tests is None:
            args.tests = rest.pop(0)
        elif args.command == "mark":
            args.files.append(rest.pop(0))
        else:
            break
    if rest:
        top.error(f"unrecognized arguments: {' '.join(rest)}")
    return args


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # What is saved to a file must read back, whatever the locale.
            stream.reconfigure(
                encoding=None if stream.isatty() else "utf-8", errors="backslashreplace"
            )
    args = _parse(sys.argv[1:] if argv is None else argv)
    try:
        with blaming(getattr(args, "machine", "")):
            status = command(args.command).main(args)
        sys.stdout.flush()
    except BadInput as error:
        for diagnostic in error.diagnostics:
            complain_at(error.name, diagnostic)
        return 1
    except Bug as error:
        complain(f"hasenjaeger {args.command}: {error}")
        return 70
    except UsageError as error:
        complain(f"hasenjaeger {args.command}: error: {error}")
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # Python would otherwise complain again as it flushes on the way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status
