"""Writing a machine for Morphett's simulator."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...machines.program import Program
from ...machines.turing import LEFT, RIGHT, STAY
from ..own.notation import comments
from ..shared.diagnostics import quote
from ..shared.export import characters, lacks_rules, renamings, turing_machine, unique_names
from ..shared.table import is_unit
from .morphett import halts

_LETTERS = {LEFT: "l", RIGHT: "r", STAY: "*"}
_LONGEST_TYPED = 2000
_MISSING_RULE = "If it halts for want of a rule, that counts as one more step, into the state halt."


def obstacle(program: Program) -> str | None:
    machine = turing_machine(program)
    return None if machine.rules[machine.start] else "its first state has no rules"


def lines(program: Program, name: str, comment: str) -> Iterator[str]:
    machine = turing_machine(program)
    names = unique_names(machine)
    symbols = characters(machine.symbols, _is_symbol, "_")

    def state_name(state: int) -> str:
        """Morphett starts in state 0, and halts in a state because of its name."""
        if state == machine.start:
            return "0"
        own, halting = names[state], not machine.rules[state]
        if not re.fullmatch(r"[^\W_][\w./+-]*", own) or own == "0":
            own = re.sub(r"[^\w./+-]", "_", own) + f"~{state}"
        if halting == halts(own):
            return own
        return f"halt:{own}" if halting else f"~{own}"

    notes = [name, comment, *renamings(machine.symbols, symbols)]
    if names[machine.start] != "0":
        notes.append(f"The start state {quote(names[machine.start])} is called 0 here.")
    yield from comments("\n".join(instructions(program)), ";")
    yield from comments("\n".join(filter(None, notes)).replace("$INITIAL", "$ INITIAL"), ";")
    yield "\n"
    for state, row in enumerate(machine.rules):
        own = state_name(state)
        for symbol, (write, move, target) in sorted(row.items()):
            action = f"{symbols[write]} {_LETTERS[move]} {state_name(target)}"
            yield f"{own} {symbols[symbol]} {action}\n"
    # The tool reads this line only in its own examples, but we read it anywhere.
    # A long input is copied from here, and the tool would take a space before it for a blank.
    typed = _spell_input(program)
    yield f"\n; $INITIAL_TAPE:{' ' * (len(typed) <= _LONGEST_TYPED)}{typed}"


def instructions(program: Program) -> list[str]:
    typed = _spell_input(program)
    if len(typed) > _LONGEST_TYPED:
        typed = "the text after the first colon on the program's last line"
    return [
        "Paste this text into the program box at morphett.info/turing.",
        f'Replace what is in the box "Initial input" with: {typed}'
        if typed
        else 'Empty the box "Initial input".',
        "Press Reset, and then Run.",
        *([_MISSING_RULE] if lacks_rules(turing_machine(program)) else []),
    ]


def _spell_input(program: Program) -> str:
    symbols = characters(turing_machine(program).symbols, _is_symbol, "_")
    tape = "".join(symbols[symbol] for symbol in program.tape)
    return f"{tape[: program.head]}*{tape[program.head :] or '_'}" if program.head else tape


def _is_symbol(symbol: str) -> bool:
    return is_unit(symbol) and symbol.isprintable() and symbol not in " *;"
