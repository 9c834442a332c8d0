"""The paper's notation for a Turing machine: (state, read, write, move, next)."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise

from ...machines.ends import TWO_WAY
from ...machines.turing import LEFT, RIGHT, STAY, Rule
from ..shared.assumptions import USUAL_BLANKS
from ..shared.diagnostics import InputError, quote
from ..shared.document import Document
from ..shared.ends import read_ends
from ..shared.misspelling import warn_of_misspelt
from ..shared.signs import Sign, Signs, has_line, lines_like
from ..shared.source import Given, Piece, Source, doubt_setting
from ..shared.table import ANY, NONBLANK, Row, Table, count_tapes
from ..tools import morphett
from . import notation
from .notation import COMMENT, QUOTED, Settings, spell, unquote

MOVES = {
    **dict.fromkeys(("L", "LEFT", "<", "←"), LEFT),
    **dict.fromkeys(("R", "RIGHT", ">", "→"), RIGHT),
    **dict.fromkeys(("S", "STAY", "N", "-"), STAY),
}
_KEYS = (
    *("format", "name", "start", "blank", "symbols", "accept", "input"),
    *("tapes", "tape", "wildcard", "nonblank", "nondeterministic"),
)
_STATE = rf"\s*+({QUOTED}|[^\s,()⟨⟩]++)\s*+"
_SYMBOL = rf"\s*+({QUOTED}|[^\s,()]++|\S)\s*+"
_RULE = rf"[(⟨]{_STATE},{_SYMBOL},{_SYMBOL},{_STATE},{_STATE}[)⟩]"
# With several tapes, each of the three middle parts has a word for each tape.
WORD = rf"{QUOTED}|[^\s,()]++|[()]"
_WORDS = rf"\s*+((?:\s*+(?:{WORD})){{1,99}}+)\s*+"
_WIDE_RULE = rf"[(⟨]{_STATE},{_WORDS},{_WORDS},{_WORDS},{_STATE}[)⟩]"
_SETTING = rf"(?i)({'|'.join(_KEYS)})(?:[ \t]state)?[ \t]*+[:=]([^\n]*)"
# A semicolon between two rules on one line parts them. Anywhere else it starts a comment.
_GAP = rf"(?:(?<=[)⟩]);(?=[ \t]*+[(⟨])|[\s,.{{}}]++|{COMMENT})*+"
_EXAMPLE = "(q0, 0, 1, R, q1)"
_CLASH = "nondeterministic machines need the line nondeterministic: yes; add it, or remove one"
_WILDCARDS = {"wildcard": ANY, "nonblank": NONBLANK}
# Before version 3 these lines were titles, and with any other value they still are.
_NEWER = {"tape": r"(?i)\s*+(?:one|two)[- ]way", "nondeterministic": r"(?i)\s*+(?:yes|no)\b"}


def _has_rule(source: Source) -> bool:
    tuples = lines_like(source, r"\{?[ \t]*+[(⟨][^,()⟨⟩\n]*+,[^,\n)⟩]*+,[^\n]*")
    return any(not re.match(morphett.RULE, line[0].lstrip()) for line in tuples)


SIGNS: Signs = {
    Sign.SURE: lambda source: notation.declared(source) == "quintuples",
    Sign.RULES: _has_rule,
    Sign.HINT: has_line(r"[^\n(]{0,20}\([^()\n]*+\)?[ \t,]*+$"),
}
SYNTAX = (
    ("(q0, a, b, R, q1)", "In state q0, reading a: write b, move right, go to q1."),
    ("L  R  S", "Move left, move right, stay. Where there is no rule, the machine halts."),
    ("blank: _", "The blank symbol, which is 0 without this line."),
    ("start: q0\naccept: yes", "The first state, and those in which a halt means yes."),
    ("input: ab[b]a", "The tape. Brackets put the head elsewhere than on the first cell."),
    ("tapes: 2\n(q0, a _, a a, R R, q0)", "Several tapes: a read, a write and a move for each."),
    ("tape: one-way\nnondeterministic: yes", "A tape with a left end. Rules may be choices."),
    ("# note", "A comment."),
)


def read(source: Source, given: Given) -> Document:
    settings, rules = scan(source)
    if not rules and "start" not in settings:
        raise source.error(f"there are no rules; write one as {_EXAMPLE}")
    blank = notation.one_name(settings["blank"]).text if "blank" in settings else "0"
    tapes = 1
    if "tapes" in settings:
        tapes = count_tapes(notation.uncomment(settings["tapes"]).text, settings["tapes"].error)
    chooses = notation.is_yes(settings, "nondeterministic", "rules that clash are choices")
    table = Table(source, given, blank, tapes, nondeterministic=chooses)
    table.clash_advice = _CLASH
    for name in notation.names(settings["symbols"]) if "symbols" in settings else ():
        table.symbol(name.text, name.at)
    wildcards = _wildcards(settings, table)
    # States with rules come first, so that a compiled machine reads back with the same numbers.
    states = [table.state(_name(source, rule, 1), rule.start()) for rule in rules]
    with_rules = dict(table.states)
    for state, rule in zip(states, rules, strict=True):
        if tapes == 1 and rule.re.pattern == _RULE and not wildcards and not chooses:
            _put(table, state, rule)
        else:
            _add(table, state, rule, wildcards)
    if list(table.symbols) == ["0"]:
        table.symbol("1")

    start = 0
    if "start" in settings:
        name = notation.one_name(settings["start"])
        declared = not rules or "format" in settings or given.start
        start = table.state(name.text) if declared else table.known_state(name)
    else:
        table.assume_start(start)
    if given.start:
        start = table.known_state(given.start)
    accepting = None
    if "accept" in settings:
        accepting = [_accepting(table, name) for name in notation.names(settings["accept"])]
    warn_of_misspelt(
        source,
        with_rules,
        ((_name(source, rule, 5), *rule.span(5)) for rule in rules),
        {table.names[state] for state in accepting or ()},
    )

    symbols = frozenset(table.symbols)
    own = notation.uncomment(settings["input"], symbols) if "input" in settings else None
    table.load(lambda typed: notation.read_cells(typed, symbols), own)
    if "blank" not in settings:
        _check_blank(table, rules)
    ends = read_ends(notation.uncomment(settings["tape"])) if "tape" in settings else TWO_WAY
    return table.document("quintuples", start, accepting, settings.name, ends=ends)


def _accepting(table: Table, name: Piece) -> int:
    if name.text not in table.states:
        name.warn(f"no rule names the state {quote(name.text)} yet, so nothing leads there")
    return table.state(name.text, name.at)


def _wildcards(settings: Settings, table: Table) -> dict[str, int]:
    wildcards: dict[str, int] = {}
    for key, matched in _WILDCARDS.items():
        if key in settings:
            name = notation.one_name(settings[key])
            if name.text in table.symbols or name.text in wildcards:
                raise name.error(f"{quote(name.text)} is already in use; choose another character")
            wildcards[name.text] = matched
    return wildcards


def _check_blank(table: Table, rules: list[re.Match[str]]) -> None:
    """Point out a rule that waits for a blank by another name, even if others read 0.

    Then a # is likelier a separator, and B among letters a letter.
    """
    usual = {name for name in USUAL_BLANKS if name in table.symbols}
    usual -= {"#", "B"} if "A" in table.symbols or "b" in table.symbols else {"#"}

    def reads() -> Iterator[Piece]:
        return (word for rule in rules for word in table.source.piece(rule, 2).find(WORD))

    if word := next((word for word in (reads() if usual else ()) if unquote(word) in usual), None):
        table.assume_blank(
            f"the blank is 0, and {quote(unquote(word))} is an ordinary symbol; "
            f"if it is meant as the blank, add the line blank: {word.text}",
            (word.at, word.end),
        )
    else:
        named = ((unquote(word), (word.at, word.end)) for word in reads())
        table.doubt_blank(named, "say so in a line that begins blank:")


def scan(source: Source) -> tuple[Settings, list[re.Match[str]]]:
    settings = Settings(version=3)
    rules: list[re.Match[str]] = []
    text, at = source.text, 0
    # Compiled only now, since every text that is opened imports this module.
    between, narrow, wide, setting = map(re.compile, (_GAP, _RULE, _WIDE_RULE, _SETTING))
    first = len(text) - len(text.lstrip())
    while (gap := between.match(text, at)) and (at := gap.end()) < len(text):
        if match := narrow.match(text, at) or wide.match(text, at):
            rules.append(match)
        elif (match := setting.match(text, at)) and (
            at > first or re.match(_NEWER.get(match[1].lower(), ""), match[2])
        ):
            settings.add(match[1].lower(), source.piece(match, 2))
        else:
            line = Piece(source, text[at:].partition("\n")[0].rstrip(), at)
            like_a_rule = text[at] in "(⟨" or line.text.count(",") >= 4
            if at > first or like_a_rule:
                raise _mistake(line)
            source.take_title(line, _KEYS)
            text = source.text
            continue
        at = match.end()
    return settings, rules


def _mistake(line: Piece) -> InputError:
    if doubt := doubt_setting(line.text, _KEYS):
        return line.error(doubt)
    if line.text[:1] not in ("(", "⟨"):
        return line.error(
            f"expected a rule such as {_EXAMPLE} or a setting ({', '.join(_KEYS)}) but "
            f"found {quote(line.text)}; start a comment with #"
        )
    closing = re.search("[)⟩]", line.text)
    if closing is None:
        return line.error("this rule has no closing bracket; end it with )")
    rule = line.part(0, closing.end())
    parts = rule.text.count(",") + 1
    if parts == 5:
        return rule.error("a part of this rule is empty or has a space in it; put that in quotes")
    words = list(islice(rule.part(1, closing.start()).find(rf"{QUOTED}|[^\s,]++"), 6))
    for before, after in pairwise(words) if len(words) == 5 else ():
        if "," not in line.source.text[before.end : after.at]:
            return after.error(
                f"a comma is missing between {quote(before.text)} and {quote(after.text)}"
            )
    return rule.error(
        "a rule has five parts with commas between them (state, read, write, move, next), "
        f"but this has {parts}; an example is {_EXAMPLE}"
    )


def _name(source: Source, rule: re.Match[str], part: int) -> str:
    text = rule[part]
    return text if text[0].isalnum() else unquote(source.piece(rule, part))


def _move(word: Piece) -> int:
    if word.text.upper() not in MOVES:
        raise word.error(
            f"{quote(word.text)} is not a move; write L, R or S (stay) as the fourth part of "
            "(state, read, write, move, next)"
        )
    return MOVES[word.text.upper()]


def _put(table: Table, state: int, rule: re.Match[str]) -> None:
    """The short way for a plain rule, of which a compiled machine has a million."""
    source, at = table.source, rule.start()
    move = MOVES.get(rule[4]) or _move(source.piece(rule, 4))
    symbol = table.symbol(_name(source, rule, 2), at)
    write = table.symbol(_name(source, rule, 3), at)
    next_state = table.state(_name(source, rule, 5), at)
    table.put_once(state, symbol, Rule(write, move, next_state), rule.span())


def _add(table: Table, state: int, rule: re.Match[str], wildcards: dict[str, int]) -> None:
    def words(part: int) -> list[Piece]:
        piece = table.source.piece(rule, part)
        found = list(piece.find(WORD)) or [piece]
        if table.tapes == 1 < len(found):
            raise piece.error(
                f"this part has a space in it; put it in quotes, or for {len(found)} tapes "
                f"add the line tapes: {len(found)}"
            )
        if len(found) != table.tapes:
            raise piece.error(
                f"this part needs a word for each of the {table.tapes} tapes, with spaces between "
                f"them, but has {len(found)}; an example is (q0, a _, a a, R R, q1)"
            )
        return found

    def symbol(word: Piece) -> int:
        return wildcards.get(name := unquote(word)) or table.symbol(name, word.at)

    reads = tuple(map(symbol, words(2)))
    writes = tuple(write if write >= 0 else None for write in map(symbol, words(3)))
    moves = tuple(map(_move, words(4)))
    target = table.state(_name(table.source, rule, 5), rule.start())
    table.add(Row(state, reads, writes, moves, target, rule.span()))


def new_rule(state: str, symbols: Sequence[str]) -> tuple[str, str, str]:
    cells, moves = " ".join(map(spell, symbols)), "R" + " S" * (len(symbols) - 1)
    return f"({spell(state)}, {cells}, ", f"{cells}, {moves}, {spell(state)}", ")"
