"""The command line. docs/cli.md describes it."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence

from ..formats import InputError
from ..links import LinkError
from ..refusal import Bug, Refusal
from .arguments import UsageError, parse
from .commands import COMMANDS
from .source import name_of
from .terminal import complain, complain_at
from .testing import test


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # What is saved to a file must read back, whatever the locale.
            stream.reconfigure(
                encoding=None if stream.isatty() else "utf-8", errors="backslashreplace"
            )
    args = parse(argv)
    try:
        status = (COMMANDS | {"test": test})[args.command](args)
        sys.stdout.flush()
    except InputError as error:
        for diagnostic in error.diagnostics:
            complain_at(name_of(args.machine), diagnostic)
        return 1
    except (Refusal, LinkError) as error:
        complain(f"{name_of(args.machine)}:1:1: {error}")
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
