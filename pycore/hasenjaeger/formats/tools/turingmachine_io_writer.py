"""Writing a machine for turingmachine.io."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from ...machines.program import Program
from ...machines.turing import MOVE_NAMES, STAY
from ..own.notation import comments
from ..shared.export import characters, renamings, turing_machine, unique_names
from ..shared.places import Places, on_canvas
from ..shared.table import is_unit
from .yaml_scalars import scalar

_CANVAS = (800, 500)


def instructions(program: Program) -> list[str]:
    return [
        "On turingmachine.io, import this text as a file whose name ends in .yaml.",
        'The site imports up to 400 KB. If the file is larger, paste the lines below "source '
        'code: |" into its editor, and load the machine.',
    ]


def lines(program: Program, name: str, comment: str, places: Places) -> Iterator[str]:
    """A document as the site downloads one, since its importer takes nothing else."""
    yield from comments("\n".join(instructions(program)))
    if name:
        yield f"name: {scalar(name)}\n"
    yield "source code: |\n"
    yield from (f"  {line}" for line in _source_code(program, comment))
    names = unique_names(turing_machine(program))
    placed = {
        state: places[name] for state, name in enumerate(names if places else ()) if name in places
    }
    if placed:
        yield "positions:\n"
    for state, (x, y) in zip(placed, on_canvas([*placed.values()], _CANVAS), strict=True):
        yield f"  {_state_name(names, state)}: {{x: {x:.1f}, y: {y:.1f}, fixed: true}}\n"


def _state_name(names: Sequence[str], state: int, suffix: str = "") -> str:
    """Only the states that are added or renamed here have a ~ and their number."""
    own = names[state]
    if suffix or "~" in own or own in _JAVASCRIPT or len(own) > 100:
        own = f"{own[:100]}~{state}{suffix}"
    return scalar(own)


def _source_code(program: Program, comment: str) -> Iterator[str]:
    machine = turing_machine(program)
    state_name = partial(_state_name, unique_names(machine))
    blank = machine.symbols[0] if _is_symbol(machine.symbols[0]) else " "
    chars = characters(machine.symbols, _is_symbol, blank)
    symbols = [scalar(char) for char in chars]
    every = f"[{', '.join(symbols)}]" if len(symbols) < 100 else None

    def helper(name: str, move: str, target: str) -> Iterator[str]:
        yield f"  {name}:\n"
        yield from (f"    {key}: {{{move}: {target}}}\n" for key in ([every] if every else symbols))

    yield from comments("\n".join(filter(None, [comment, *renamings(machine.symbols, chars)])))
    yield f"input: {scalar(''.join(chars[symbol] for symbol in program.tape))}\n"
    yield f"blank: {symbols[0]}\n"
    start = state_name(machine.start)
    walk = [state_name(machine.start, f"-seek{cell}") for cell in range(program.head)]
    yield f"start state: {walk[0] if walk else start}\n"
    yield "table:\n"
    if walk:
        yield f"  # The head must start on cell 0, so it first walks to cell {len(walk)}.\n"
    for here, onward in zip(walk, [*walk[1:], start], strict=False):
        yield from helper(here, "R", onward)
    stays: set[int] = set()
    for state, row in enumerate(machine.rules):
        yield f"  {state_name(state)}:\n"
        for symbol, (write, move, target) in sorted(row.items()):
            if move == STAY:
                stays.add(target)
                action = f"R: {state_name(target, '-back')}"
            else:
                action = f"{MOVE_NAMES[move]}: {state_name(target)}"
            writing = "" if write == symbol else f"write: {symbols[write]}, "
            yield f"    {symbols[symbol]}: {{{writing}{action}}}\n"
    if stays:
        yield "  # This format cannot stay, so each stay takes two steps: right, and back.\n"
    for target in sorted(stays):
        yield from helper(state_name(target, "-back"), "L", state_name(target))


# The site keeps states in plain objects, where these names mean something else.
_JAVASCRIPT = (
    *("", "<<", "__proto__", "constructor", "hasOwnProperty", "isPrototypeOf", "toString"),
    *("toLocaleString", "valueOf", "propertyIsEnumerable", "__defineGetter__", "__defineSetter__"),
    *("__lookupGetter__", "__lookupSetter__"),
)


def _is_symbol(symbol: str) -> bool:
    return is_unit(symbol) and symbol.isprintable()
