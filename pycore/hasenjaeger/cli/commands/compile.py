"""hasenjaeger compile"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ...formats import WRITABLE
from ...frames.compiled import Compiled
from ...stages.chain import LEVELS, top_alone
from ...stages.switches import fit
from ..arguments import add_machine
from ..opening import level_of, note, open_chain
from ..terminal import with_progress, write_out

PURPOSE = "print a level's program, with its input"


def add_flags(parser: ArgumentParser) -> None:
    add_machine(parser)
    parser.add_argument("--to", choices=[*LEVELS, "device"], required=True)
    form = parser.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print JSON")
    form.add_argument(
        "--as", dest="export", choices=WRITABLE, metavar="FORMAT", help=", ".join(WRITABLE)
    )


def main(args: Namespace) -> int:
    work, compiled = open_chain(args, args.to, notes=args.to != "device")
    if args.to == "device":
        program, notes = fit(compiled.chain.program)
        note(args, notes)
        compiled = Compiled(compiled.document, top_alone(program))
    level = level_of(compiled, "hasenjaeger" if args.to == "device" else args.to)
    if args.json:
        output = level.saving.as_json()
    else:
        output = compiled.export(level.name, args.export, work.places)
    write_out(with_progress(output.text(), lambda: "Writing"))
    note(args, output.instructions)
    return 0
