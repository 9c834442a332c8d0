"""A file for JFLAP 7.1."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ...machines.program import Program
from ...machines.turing import MOVE_NAMES, RIGHT, STAY
from ..shared.chart import Case, Chart
from ..shared.diagnostics import printable, some
from ..shared.export import characters, renamings, unique
from ..shared.places import Places, arrange, on_canvas
from ..shared.table import is_unit
from .jflap_file import BLANK


def instructions(program: Program) -> list[str]:
    chart = Chart.of(program)
    chars = _characters(chart)
    typed = "".join(chars[symbol] for symbol in program.tape)
    told = ["Open this file in JFLAP 7.1."]
    if typed:
        told.append(f"It holds no input, so give this one for the first tape there: {typed}")
    told += renamings(chart.symbols[1:], chars[1:])
    if program.head:
        told.append(f"The head starts on cell 0, so it first walks to cell {program.head}.")
    if running := [chart.states[state] for state in _running(chart)]:
        told.append(
            f"JFLAP stops on entering a final state, so a halt in {some(running)} takes one more "
            "step, into a new one."
        )
    if not chart.accepting:
        told.append("No state is final, so JFLAP says that it rejects every input.")
    if chart.shortened:
        told.append("If it halts for want of a rule, that takes no step there.")
    if chart.tapes > 1 and not chart.nondeterministic:
        told.append("Use Step: with several tapes, JFLAP 7.1's Fast Run can give wrong answers.")
    return told


def lines(program: Program, name: str, comment: str, places: Places) -> Iterator[str]:
    chart = Chart.of(program)
    # In a nondeterministic machine JFLAP takes ~ for a plain symbol.
    wild, running = not chart.nondeterministic, _running(chart)
    final = len(chart.states)
    walk = range(final + bool(running), final + bool(running) + program.head)
    names = unique([*chart.states, *["accept"] * bool(running), *["seek"] * len(walk)])
    targets = [[*row, *[final] * (state in running)] for state, row in enumerate(chart.targets)]
    targets += [[]] * bool(running)
    targets += ([state + 1 if state + 1 in walk else chart.start] for state in walk)
    start = walk[0] if walk else chart.start
    finals = {state for state in chart.accepting if not chart.rules[state]}
    finals |= {final} if running else set()

    def cases(state: int) -> Iterator[Case]:
        if state in walk:
            # The other tapes are still blank.
            reads = program.tape[state - walk[0]], *[0] * (chart.tapes - 1)
            yield Case(reads, reads, (RIGHT, *[STAY] * (chart.tapes - 1)), targets[state][0])
        elif state < final:
            yield from chart.cases(state, wild)
        for read, rules in chart.matches(state, wild, unmatched=True) if state in running else ():
            if not rules:
                yield Case(read, read, (STAY,) * chart.tapes, final)

    yield '<?xml version="1.0" encoding="UTF-8" standalone="no"?>\n'
    for note in f"{name}\n{comment}".splitlines() + instructions(program):
        if note:
            yield f"<!-- {re.sub('-(?=-)', '- ', printable(note))} -->\n"
    yield f"<structure>\n\t<type>turing</type>\n\t<tapes>{chart.tapes}</tapes>\n\t<automaton>\n"
    points = on_canvas(arrange(targets, start, [places.get(each) for each in names]))
    for state, (x, y) in enumerate(points):
        yield f'\t\t<state id="{state}" name="{_escape(printable(names[state]))}">\n'
        yield f"\t\t\t<x>{x:.1f}</x>\n\t\t\t<y>{y:.1f}</y>\n"
        yield "\t\t\t<initial/>\n" * (state == start) + "\t\t\t<final/>\n" * (state in finals)
        yield "\t\t</state>\n"
    spelt: dict[int | None, str] = {
        None: "~",
        **dict(enumerate(map(_escape, _characters(chart)))),
        0: "",
    }
    for state in range(len(names)):
        yield from (_transition(state, case, spelt) for case in cases(state))
    yield "\t</automaton>\n</structure>\n"


def _transition(state: int, case: Case, spelt: dict[int | None, str]) -> str:
    parts = [f"<from>{state}</from>", f"<to>{case.next}</to>"]
    for tape, (read, write, move) in enumerate(zip(*case[:3], strict=True), 1):
        which = f' tape="{tape}"' if len(case.reads) > 1 else ""
        for tag, text in ("read", spelt[read]), ("write", spelt[write]), ("move", MOVE_NAMES[move]):
            parts.append(f"<{tag}{which}>{text}</{tag}>" if text else f"<{tag}{which}/>")
    inside = "".join(f"\t\t\t{part}\n" for part in parts)
    return f"\t\t<transition>\n{inside}\t\t</transition>\n"


def _running(chart: Chart) -> dict[int, None]:
    """The accepting states that have rules, but not for everything, in order."""
    ruled = (state for state in sorted(chart.accepting) if chart.rules[state])
    return dict.fromkeys(
        n for n in ruled if not all(rules for _, rules in chart.matches(n, unmatched=True))
    )


def _characters(chart: Chart) -> list[str]:
    def allowed(symbol: str) -> bool:
        return is_unit(symbol) and symbol.isprintable() and symbol not in "~!}"

    return characters(chart.symbols, allowed, BLANK)


def _escape(text: str) -> str:
    """Also what a word processor would have put there, so that reading does not undo it."""
    named = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
    return re.sub(
        '[&<>"\u2018-\u201e]', lambda char: named.get(char[0], f"&#{ord(char[0])};"), text
    )
