"""Deciding, once for a group of rules, which column is which."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import permutations
from typing import Final, NamedTuple

from ..shared.diagnostics import quote
from .declarations import Declarations
from .notes import Group, Rule
from .tables import Order, Role, are_symbols
from .words import BLANKS, MOVES, NOTATIONS, PLAIN_MOVES, Field, bare

USUAL: Final[Order] = ("state", "read", "next", "write", "move")


class Columns(NamedTuple):
    """`others` are the orders that could be meant. `doubt` says why, if one is as likely."""

    order: Order
    moves: dict[str, int]
    others: Sequence[Order] = ()
    doubt: str = ""


def pick(fields: Sequence[Field], order: Order, role: Role) -> list[Field]:
    return [field for field, each in zip(fields, order, strict=True) if each == role]


def spell(order: Order) -> str:
    """The order as a header line says it."""
    cut = len(order) // 3 + 1
    if {*order[:cut]} != {"state", "read"}:
        return ", ".join(order)
    return f"({', '.join(order[:cut])}) → ({', '.join(order[cut:])})"


def decide(group: Group, declared: Declarations) -> Columns:
    rules = group.rules
    given = USUAL if group.kind == "labels" else group.order
    if given and group.kind != "grid":
        return Columns(given, _moves(rules, given))
    head, sure = _head(group, declared)
    orders = [head + action for action in _actions(len(head) - 1)]
    if given:
        orders = [head + given[2:]]
    elif group.kind == "rows" and head == USUAL[:2]:
        orders += [("state", "next", "read", *rest) for rest in permutations(USUAL[3:])]
    fitting = [order for order in orders if _notation(rules, order)]
    if not fitting:
        _moves(rules, max(orders, key=lambda order: _count_moves(rules, order)))

    # An order fits less well for each name that it makes a state here and a symbol there.
    misfits = {order: _misfits(rules, order, declared) for order in fitting}
    least = min(misfits.values())
    order, *alike = (order for order in fitting if misfits[order] == least)
    alike = [other for other in alike if _differ(rules, order, other)]
    others = [other for other in fitting if other != order and other[:2] == order[:2]]
    if alike and group.kind in ("rows", "grid") and not (declared.is_course and order == USUAL):
        raise rules[0].piece.error(
            f"this rule could mean {_told(rules[0], order)}, or {_told(rules[0], alike[0])}; "
            f"put a header line above the rules, such as {spell(order)}"
        )
    doubt = ""
    if alike and not declared.is_course:
        doubt = f"this was read as {_told(rules[0], order)}, but could mean "
        doubt += f"{_told(rules[0], alike[0])}; to say which, put the line {spell(order)} above it"
    elif not sure:
        others.append((order[1], order[0], *order[2:]))
        doubt = f"this was read as {_told(rules[0], order)}; if states and symbols are the other "
        doubt += f"way round, put the line {spell(others[-1])} above the rules"
    return Columns(order, _moves(rules, order), others, doubt)


def _differ(rules: Sequence[Rule], one: Order, other: Order) -> bool:
    parts = ((rule.fields, role) for rule in rules for role in USUAL)
    return any(pick(fields, one, role) != pick(fields, other, role) for fields, role in parts)


def _actions(tapes: int) -> Iterator[Order]:
    """The orders of what a rule does, the usual one first."""
    for roles in permutations(USUAL[2:]):
        yield tuple(each for role in roles for each in [role] * (1 if role == "next" else tapes))
    if tapes > 1:
        yield ("next", *USUAL[3:] * tapes)


def _head(group: Group, declared: Declarations) -> tuple[Order, bool]:
    """Whether the state or the symbol comes first, and whether that is plain."""
    fields = [rule.fields for rule in group.rules]
    if len(fields[0]) > 5:
        reads: Order = ("read",)
        return ("state", *reads * (len(fields[0]) // 3)), True
    sides = group.heads if group.kind == "grid" else [[each[n] for each in fields] for n in (0, 1)]
    first, second = (_likeness_to_states(side, declared) for side in sides)
    if group.kind != "grid":
        # Only what cannot be a symbol overturns the usual order.
        swapped = first[:4] < second[:4] and are_symbols(sides[0]) and not _is_short(sides[1])
        return USUAL[1::-1] if swapped else USUAL[:2], not swapped
    if first == second and group.order:
        return group.order[:2], True
    return USUAL[1::-1] if first < second else USUAL[:2], first != second


def _is_short(fields: Collection[Field]) -> bool:
    return not all(re.fullmatch(r"[qQsSzZ]\w++", bare(field[0])) for field in fields)


def _likeness_to_states(side: Collection[Field], declared: Declarations) -> tuple[bool, ...]:
    """The signs that some names are states, from the strongest to the weakest."""
    names = {name for field in side for name in field}
    return (
        {*map(bare, names)} <= declared.states.keys(),
        not names <= {*declared.sigma, *declared.gamma},
        any(name != bare(name) for name in names),
        not all(len(name) == 1 or name in BLANKS for name in names),
        all(name.isalnum() and name not in ("Δ", "β", "blank") for name in names),
        not names <= {"0", "1", "B"},
    )


def _column(rules: Sequence[Rule], order: Order, role: Role) -> set[str]:
    places = [n for n, each in enumerate(order) if each == role]
    return {name for rule in rules for n in places for name in rule.fields[n]}


def _notation(rules: Sequence[Rule], order: Order) -> dict[str, int] | None:
    words = {word.lower() for word in _column(rules, order, "move")}
    if not words & PLAIN_MOVES or words == {"s", "d"}:
        return None
    return next((notation for notation in NOTATIONS if words <= notation.keys()), None)


def _count_moves(rules: Sequence[Rule], order: Order) -> int:
    moves = (field[0].lower() for rule in rules for field in pick(rule.fields, order, "move"))
    return sum((move in MOVES) + (move in PLAIN_MOVES) for move in moves)


def _moves(rules: Sequence[Rule], order: Order) -> dict[str, int]:
    """The notation of the moves, or an error at the first word that is out of place."""
    if notation := _notation(rules, order):
        return notation
    words = [
        (rule, word) for rule in rules for each in pick(rule.fields, order, "move") for word in each
    ]
    usual = max(NOTATIONS, key=lambda moves: sum(word.lower() in moves for _, word in words))
    for rule, word in words:
        if word.lower() not in usual:
            raise rule.piece.error(
                f"{quote(word)} is not a move, in rules that go {spell(order)}; "
                "write L, R or S (stay)"
            )
    raise rules[0].piece.error("it is not plain which way these moves go; write L, R or S (stay)")


def _misfits(rules: Sequence[Rule], order: Order, declared: Declarations) -> tuple[int, int, int]:
    """From the strongest sign against an order to the weakest."""
    states = {*map(bare, _column(rules, order, "state"))} | declared.states.keys()
    symbols = _column(rules, order, "read") | {*declared.sigma, *declared.gamma}
    targets, writes = {*map(bare, _column(rules, order, "next"))}, _column(rules, order, "write")
    long = any(len(name) > 1 and name not in BLANKS for name in symbols)
    return (
        len(targets & symbols - states)
        + len({*map(bare, writes)} & states - symbols)
        + sum(len(name) > 1 for name in symbols & states),
        0 if long else sum(len(name) > 1 and name not in BLANKS for name in writes),
        (order[1] == "next") + (not long and bool({*BLANKS[:5]} & targets)),
    )


def _told(rule: Rule, order: Order) -> str:
    def said(role: Role) -> str:
        return " ".join(quote("/".join(field)) for field in pick(rule.fields, order, role))

    return (
        f"(in {said('state')}, on {said('read')}: write {said('write')}, "
        f"move {said('move')}, go to {said('next')})"
    )
