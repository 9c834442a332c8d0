"""Adding a rule to a text, in the shape of the rules that it has."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..shared.cleaning import plain_spaces
from ..shared.source import Piece, Source
from . import columns
from .notes import Notes, Rule
from .tables import Order, bar_of
from .words import bare
from .writer import spell

#: The text before a new rule's action, the action, and the text after it.
Parts = tuple[str, str, str]


def with_rule(text: str, state: str, symbols: Sequence[str]) -> Iterator[Parts]:
    """Texts with a rule that keeps the state and the cells, the best looking first."""
    text = re.sub(r"\r\n?", "\n", text)
    notes = Notes(plain_spaces(Source(text)))
    starts = [0, *(found.end() for found in re.finditer("\n", text))]

    def typed(piece: Piece) -> tuple[int, int]:
        line, column, end_line, end_column = notes.source.span(piece.at, piece.end)
        return starts[line - 1] + column - 1, starts[end_line - 1] + end_column - 1

    def words(order: Order) -> list[str]:
        moves = iter([right, *["0" if right == "+1" else "S"] * len(symbols)])
        left = {"read": map(spell, symbols), "write": map(spell, symbols), "move": moves}
        return [next(left[role]) if role in left else state for role in order]

    decided = {group: columns.decide(group, notes.declared) for group in notes.groups}
    orders = {group: each.order for group, each in decided.items()}
    known = {word.upper() for each in decided.values() for word in each.moves}
    right = next((word for word in ("R", "D", "+1") if word in known), "R")
    for group, order in orders.items():
        heads = (state, symbols[0]) if order[0] == "state" else (symbols[0], state)
        if cell := group.empty.get(heads):
            start, end = typed(cell)
            yield text[:start] + "(", ", ".join(words(order)[2:]), ")" + text[end:]
    own = (
        rule
        for rule in reversed(notes.rules)
        if bare(rule.fields[orders[rule.group].index("state")][0]) == state
    )
    if (last := next(own, None)) and last.group.kind != "grid":
        start, end = typed(last.piece)
        opening = re.match(r"[ \t]*+(?:[-*+>] )?", text[text.rfind("\n", 0, start) + 1 :])
        end = (text + "\n").index("\n", end)
        before, action, after = _like(last, words(orders[last.group]))
        yield f"{text[:end]}\n{opening[0] if opening else ''}{before}", action, after + text[end:]
    arrows = (order for group, order in orders.items() if group.kind == "arrows")
    before, action, after = _delta(words(next(arrows, columns.USUAL)))
    yield f"{text.rstrip()}\n\n{before}", action, after + "\n"


def _delta(words: list[str]) -> Parts:
    cut = len(words) // 3 + 1
    return f"δ({', '.join(words[:cut])}) = (", ", ".join(words[cut:]), ")"


def _like(rule: Rule, words: list[str]) -> Parts:
    """The words with a rule's punctuation."""
    if rule.group.kind == "labels":
        state, read, target, write, move = words
        return f"{state} -> ", f"{target}: {read} → {write}, {move}", ""
    if rule.group.kind == "arrows":
        return _delta(words)
    bar = bar_of(rule.piece)
    if bar in ("|", "&"):
        edge = ("| ", " |") if bar == "|" else ("", r" \\")
        gap = f" {bar} "
    else:
        edge = ("(", ")") if rule.piece.text.startswith("(") else ("", "")
        gap = bar or next((gap for gap in (", ", ",", ";") if gap in rule.piece.text), " ")
    return edge[0] + gap.join(words[:2]) + gap, gap.join(words[2:]), edge[1]
