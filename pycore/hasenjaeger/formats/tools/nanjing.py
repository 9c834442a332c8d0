"""The dialect of Nanjing University's course: headers such as #N = 2, and a character a tape."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import groupby, islice
from typing import NamedTuple

from ...machines.turing import LEFT, RIGHT, STAY
from ..shared.diagnostics import quote
from ..shared.document import Document
from ..shared.misspelling import warn_of_misspelt
from ..shared.signs import Sign, Signs, lines_like
from ..shared.source import Given, Input, Piece, Source
from ..shared.table import ANY, NONBLANK, Row, Table, count_tapes, spelt_with

_MOVES = {"l": LEFT, "r": RIGHT, "*": STAY}
_HEADER = r"#(Q|S|G|T|q0|q|B|F|N|TIME|SPACE)[ \t]*+="
_EXAMPLE = "copy 0_ 00 rr copy"


def _is_dialect(source: Source) -> bool:
    """With no header, only several tapes tell it from Morphett's format."""
    if any(lines_like(source, _HEADER)):
        return True
    fields = (
        r"[^\s;]++[ \t]++([^\s;]++)[ \t]++([^\s;]++)[ \t]++([lrLR*]++)[ \t]++[^\s;]++[ \t]*+(?=;|$)"
    )
    widths = [set(map(len, line.groups())) for line in lines_like(source, fields)]
    return sum(len(each) == 1 and each != {1} for each in widths) > widths.count({1})


SIGNS: Signs = {Sign.RULES: _is_dialect}
SYNTAX = (
    ("#N = 2\n#B = _", "The number of tapes, and the blank."),
    ("#q0 = copy\n#F = {done}", "The first state, and the final states."),
    (_EXAMPLE, "State, reads, writes, moves, next state: a character for each tape."),
    ("l  r  *", "Move left, move right, stay. Where there is no rule, the machine halts."),
    ("copy *_ ** r* copy", "* reads any symbol, and keeps a cell. The rule with the fewest wins."),
    ("; note", "A comment."),
)


class _Rule(NamedTuple):
    state: str
    reads: str
    writes: str
    moves: str
    next: str
    line: Piece


def read(source: Source, given: Given) -> Document:
    headers, rules = _scan(source)
    if not rules:
        raise source.error(f"there are no rules; write one as: {_EXAMPLE}")
    counted = headers.get("N") or rules[0].line._replace(text=str(len(rules[0].reads)))
    blank = headers["B"].text if "B" in headers else "_"
    if len(blank) != 1:
        raise headers["B"].error("the blank is one character, as in #B = _")
    table = Table(source, given, blank, count_tapes(counted.text, counted.error))
    for rule in rules:
        _check(rule, table.tapes)
        table.state(rule.state, rule.line.at)
    finals = set(_members(headers["F"])) if "F" in headers else {"halt"}
    targets = ((rule.next, rule.line.at, rule.line.end) for rule in rules)
    warn_of_misspelt(source, table.states, targets, finals)
    for rule in rules:
        table.state(rule.next, rule.line.at)
    own_start = headers.get("q0") or headers.get("q")
    if not (own_start or given.start or "init" in table.states):
        raise source.error(f"the start state is missing; add a line such as #q0 = {rules[0].state}")
    start = table.known_state(given.start or own_start or Piece(source, "init", 0))

    # The course changed the meaning of * and of final states after 2019, and no header says so.
    opening = [rule for rule in rules if rule.state == (own_start.text if own_start else "init")]
    early = "N" not in headers or any("*" in rule.reads[1:] for rule in opening)
    _say_which_reading(rules, finals, table.blank, early)
    rows: list[list[Row]] = [[] for _ in table.names]
    for rule in sorted(rules, key=lambda rule: rule.reads.count("*")):
        if not (early and rule.state in finals):
            rows[table.states[rule.state]].append(_row(table, rule, ANY if early else NONBLANK))
    accepting = _add(table, rows, [table.states[name] for name in finals if name in table.states])
    for own in rows:
        _check_ties(table, own)

    alphabet = _members(headers["S"]) if "S" in headers else None

    def split(typed: Piece) -> Input:
        if alphabet is not None:
            return spelt_with(alphabet, typed)
        return Input(typed.text.strip())

    table.load(split)
    if not own_start:
        table.assume_start(start)
    if "B" not in headers:
        table.doubt_blank(table.reads(), "say so in a line that begins #B =")
    declared = accepting if "F" in headers else None
    return table.document("nanjing", start, declared, alphabet=alphabet)


def _scan(source: Source) -> tuple[dict[str, Piece], list[_Rule]]:
    headers, rules = {}, []
    for number, whole in enumerate(source.lines()):
        line = whole.part(0, len(whole.text.partition(";")[0])).strip()
        fields = line.text.split(maxsplit=5)
        if header := re.match(_HEADER, line.text):
            headers[header[1]] = line.part(header.end()).strip()
        elif not fields:
            continue
        elif number == 0 and not any(re.fullmatch("[lr*]+", field) for field in fields[1:]):
            source.take_title(whole)
        elif line.text.startswith("#"):
            raise line.error("this is not a header such as #N = 2; start a comment with ;")
        elif len(fields) == 5:
            rules.append(_Rule._make([*fields, line]))
        else:
            raise line.error(
                f"a rule has five fields (state, reads, writes, moves, next), as in: {_EXAMPLE}"
            )
    return headers, rules


def _members(header: Piece) -> list[str]:
    if not (header.text.startswith("{") and header.text.endswith("}")):
        raise header.error("expected a set in braces, such as {a,b}")
    return re.findall(r"[^\s,]+", header.text[1:-1])


def _check(rule: _Rule, tapes: int) -> None:
    for column, field in enumerate((rule.reads, rule.writes, rule.moves), 1):
        problem = None
        if len(field) != tapes:
            problem = f"has {len(field)} characters; write one for each tape, {tapes} in all"
        elif column == 3 and not set(field.lower()) <= _MOVES.keys():
            problem = "is not a move for each tape; write l, r or * (stay)"
        if problem:
            word = next(islice(rule.line.find(r"\S+"), column, None))
            raise word.error(f"{quote(field)} {problem}")


def _say_which_reading(rules: list[_Rule], finals: set[str], blank: str, early: bool) -> None:
    known = {(rule.state, rule.reads) for rule in rules}
    for state, reads, *_, line in rules:
        on_blanks = (reads[:n] + blank + reads[n + 1 :] for n, c in enumerate(reads) if c == "*")
        if state in finals or any((state, each) not in known for each in on_blanks):
            line.warn(
                "this text was read as in the course of 2019, where * matches the blank too and "
                "a final state stops the run; in later years neither is so"
                if early
                else "this text was read as in the course after 2019, where * does not match the "
                "blank and a run goes on past a final state; remove #N to have it the other way"
            )
            return


def _row(table: Table, rule: _Rule, wildcard: int) -> Row:
    at = rule.line.at
    return Row(
        table.states[rule.state],
        tuple(wildcard if char == "*" else table.symbol(char, at) for char in rule.reads),
        tuple(None if char == "*" else table.symbol(char, at) for char in rule.writes),
        tuple(_MOVES[char] for char in rule.moves.lower()),
        table.states[rule.next],
        (at, rule.line.end),
    )


def _add(table: Table, rows: list[list[Row]], finals: list[int]) -> list[int]:
    """Add each state's rows, and return the accepting states.

    A run accepts once it has entered a final state, so those that can follow one are copied.
    """
    copies = {state: state for state in sorted(finals)}
    for state, own in enumerate(rows):
        for row in () if state in copies else own:
            table.add(row)
    waiting = list(copies)
    for state in waiting:
        for row in rows[state]:
            if row.next not in copies:
                copies[row.next] = table.new_state(table.names[row.next], row.place[0])
                waiting.append(row.next)
            table.add(row._replace(state=copies[state], next=copies[row.next]))
    return list(copies.values())


def _check_ties(table: Table, rows: list[Row]) -> None:
    """Simulators disagree where two rules with as many wildcards match, unless a third decides."""
    known = {row.reads for row in rows}
    for _, tied in groupby(rows, key=lambda row: sum(read < 0 for read in row.reads)):
        for one, other in table.overlaps(tied):
            if not one.agrees(other) and tuple(map(max, one.reads, other.reads)) not in known:
                table.source.warn(
                    f"this rule and the one on line {table.source.line(one.place[0])} can both "
                    "apply, and have as many *; the earlier one wins here",
                    *other.place,
                )
                return


def new_rule(state: str, symbols: Sequence[str]) -> tuple[str, str, str]:
    cells = "".join(symbols)
    return f"{state} {cells} ", f"{cells} {'r'.ljust(len(symbols), '*')} {state}", ""
