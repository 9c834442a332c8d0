"""The outline of a Turing machine in any format, and the same machine as quintuples."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import count, product
from typing import Final

from ...machines import multitape
from ...machines.ends import TWO_WAY
from ...machines.nondeterministic import NondeterministicMachine
from ...machines.turing import MOVE_NAMES, TuringMachine
from ...refusal import Refusal
from ..own import notation
from ..own.notation import spell
from ..shared.diagnostics import InputError
from ..shared.document import Document
from ..shared.export import unique_names
from .editors import editor_of, written
from .outline import Action, Outline, Rule

#: Reads a text, with some more symbols in its alphabet.
Reader = Callable[[Sequence[str]], Document]

#: No text names this symbol, so only a wildcard reads it.
_STRANGER: Final = "\x00"
_HALTS_SOONER: Final = (
    "The text that this was made from took one more step where a rule is missing,\n"
    "into the state halt. This one halts without it."
)


def outline_of(document: Document, read: Reader) -> Outline | None:
    """None unless it is a Turing machine. Rules that the text does not spell out are left out."""
    machine = document.program.machine
    if not isinstance(machine, TuringMachine | multitape.Table):
        return None
    names = unique_names(machine)
    wildcards = _unused("*", machine.symbols), _unused("+", machine.symbols)
    if isinstance(machine, TuringMachine):
        rules, tapes = _on_one_tape(machine, _widened(document, machine, read), wildcards), 1
    else:
        rules, tapes = _in_rows(document, machine, wildcards), machine.tapes
    accepting = machine.accepting
    return Outline(
        tuple(names),
        tuple(rules),
        names[machine.start],
        None if accepting is None else frozenset(names[state] for state in accepting),
        machine.symbols[0],
        tapes,
        isinstance(machine, NondeterministicMachine),
        wildcards,
    )


def _unused(mark: str, symbols: Sequence[str]) -> str:
    return next(mark * times for times in count(1) if mark * times not in symbols)


def _widened(document: Document, own: TuringMachine, read: Reader) -> Document:
    """The same machine with the stranger, unless that would change it, as a variable can."""
    try:
        wider = read([_STRANGER])
    except InputError:
        return document
    other = wider.program.machine
    assert isinstance(other, TuringMachine)
    same = set(other.states) <= {*own.states, "halt"} and len(other.states) <= len(own.states) + 1
    return wider if same and other.states[: len(own.states)] == own.states else document


def _on_one_tape(own: TuringMachine, wider: Document, wildcards: tuple[str, str]) -> Iterator[Rule]:
    machine, names = wider.program.machine, unique_names(own)
    assert isinstance(machine, TuringMachine)
    symbols = machine.symbols
    for state, name in enumerate(names):
        rules = {
            symbols[read]: Rule(
                name,
                Action((symbols[read],), (symbols[rule.write],), (MOVE_NAMES[rule.move],)),
                names[rule.next],
                span,
            )
            for read, rule in machine.rules[state].items()
            if rule.next < len(names) and (span := wider.span(state, read))
        }
        wild = rules.pop(_STRANGER, None)
        unmatched = set(symbols) - {*rules, _STRANGER}
        if not wild or not unmatched <= {symbols[0]}:
            yield from sorted(rules.values(), key=lambda rule: rule.span or ())
            continue
        others = (rule for read, rule in rules.items() if rule != _reading(wild, read))
        yield from sorted(others, key=lambda rule: rule.span or ())
        yield _reading(wild, wildcards[bool(unmatched)])


def _reading(wild: Rule, read: str) -> Rule:
    writes = (read,) if wild.action.writes == (_STRANGER,) else wild.action.writes
    return wild._replace(action=Action((read,), writes, wild.action.moves))


def _in_rows(
    document: Document, machine: multitape.Table, wildcards: tuple[str, str]
) -> Iterator[Rule]:
    names, symbols = unique_names(machine), machine.symbols
    every = frozenset(range(len(symbols)))
    short = {every - {0}: [wildcards[1]], every: [wildcards[0]]}
    for row, rule in enumerate(machine.rules):
        if not (span := document.span(row, 0)):
            continue
        moves = tuple(MOVE_NAMES[move] for move in rule.moves)
        spelt = (
            (len(read) > 1 and short.get(read)) or [symbols[n] for n in sorted(read)]
            for read in rule.reads
        )
        for reads in product(*spelt):
            pairs = zip(reads, rule.writes, strict=True)
            writes = tuple(read if write is None else symbols[write] for read, write in pairs)
            yield Rule(names[rule.state], Action(reads, writes, moves), names[rule.next], span)


def has_unwritten_rules(document: Document) -> bool:
    """Whether a missing rule is a step, as in Morphett's format."""
    machine = document.program.machine
    return isinstance(machine, TuringMachine) and any(
        not document.span(state, read) for state, row in enumerate(machine.rules) for read in row
    )


def as_quintuples(document: Document, read: Reader) -> str:
    """With its input, and with all that was assumed of it or given beside it written down."""
    outline, program = outline_of(document, read), document.program
    if outline is None:
        raise Refusal("only a Turing machine can be written as quintuples")
    symbols = getattr(program.machine, "symbols", ())
    used = outline.symbols
    is_new = outline.choices or program.ends != TWO_WAY
    settings = {
        "blank": spell(outline.blank),
        "symbols": ", ".join(map(spell, symbols)) if set(symbols) - used else "",
        "tapes": str(outline.tapes) if outline.tapes > 1 else "",
        "tape": program.ends if program.ends != TWO_WAY else "",
        "nondeterministic": "yes" if outline.choices else "",
        "wildcard": outline.wildcards[0] if outline.wildcards[0] in used else "",
        "nonblank": outline.wildcards[1] if outline.wildcards[1] in used else "",
        "input": notation.spell_cells(program.tape, program.head, symbols),
    }
    version = 3 if is_new else 2 if outline.tapes > 1 or used & {*outline.wildcards} else 1
    comment = _HALTS_SOONER if has_unwritten_rules(document) else ""
    heading = "".join(notation.heading("quintuples", document.name, comment, version))
    heading += "".join(f"{key}: {value}\n" for key, value in settings.items() if value)
    editor = editor_of(heading, "quintuples")
    assert editor
    named = {outline.start, *(it for rule in outline.rules for it in (rule.state, rule.next))}
    accepting = outline.accepting
    if accepting is None and document.accepts:
        accepting = frozenset(document.accepts) & named
    # A repeat never fires, and would read back as a clash.
    firsts: dict[object, Rule] = {}
    for rule in outline.rules:
        key = rule.meaning if outline.choices else (rule.state, rule.action.reads)
        firsts.setdefault(key, rule._replace(span=None))
    named |= accepting or set()
    states = tuple(name for name in outline.states if name in named or not comment)
    rules = tuple(firsts.values())
    return written(editor, replace(outline, states=states, rules=rules, accepting=accepting))
