"""Editing a text of quintuples."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Final

from ...machines.turing import MOVE_NAMES
from ..own import notation, quintuples
from ..own.notation import spell, unquote
from ..shared.places import Places
from ..shared.source import Piece, Source
from ..shared.table import count_tapes
from .outline import Action, Outline, Rule
from .splicing import Splices

#: The format has no list of states, so this comment names those that nothing else does.
_LOOSE: Final = "# not yet connected:"
#: The settings that still hold when every state is gone.
_LASTING: Final = ("blank", "tapes", "tape", "wildcard", "nonblank", "nondeterministic")
_PARTING: Final = re.compile(r"[ \t]*+(?:,|;(?=[ \t]*+[(⟨]))?[ \t]*+")


class Quintuples:
    FORMAT = "quintuples"

    def __init__(self, typed: str, source: Source) -> None:
        self.typed, self._source = typed, source
        self._settings, matches = quintuples.scan(source)
        self._matches = {self._rule(match): match for match in matches}
        self._loose = re.search(rf"^[ \t]*+{_LOOSE}(.*)$", source.text, re.M)
        rules = tuple(self._matches)
        start = next(chain(self._names("start"), (rule.state for rule in rules)), None)
        loose = notation.names(source.piece(self._loose, 1)) if self._loose else []
        named = _named(rules, start, self._names("accept"))
        tapes = self._settings.get("tapes")
        self.outline = Outline(
            tuple(dict.fromkeys(chain(named, (name.text for name in loose)))),
            rules,
            start,
            frozenset(self._names("accept")) if "accept" in self._settings else None,
            next(iter(self._names("blank")), "0"),
            count_tapes(notation.uncomment(tapes).text, tapes.error) if tapes else 1,
            "yes" in map(str.lower, self._names("nondeterministic")),
            (*self._names("wildcard"), *self._names("nonblank")),
        )

    def _names(self, key: str) -> list[str]:
        value = self._settings.get(key)
        return [name.text for name in notation.names(value)] if value else []

    def _rule(self, match: re.Match[str]) -> Rule:
        state, reads, writes, moves, target = (self._source.piece(match, n) for n in range(1, 6))
        action = Action(
            tuple(map(unquote, _words(reads))),
            tuple(map(unquote, _words(writes))),
            tuple(map(_move, _words(moves))),
        )
        return Rule(unquote(state), action, unquote(target), self._source.span(*match.span()))

    def emptied(self) -> str:
        """With no states. The comments go too, as they were about those."""
        kept = (
            f"{key}: {value.text}\n" for key, value in self._settings.items() if key in _LASTING
        )
        return "format: quintuples\n" + "".join(kept)

    def rewritten(self, wanted: Outline, places: Places, declared: bool = False) -> str:
        """The format has no room for `places`. If `declared`, the text says what format it is."""
        text = Splices(self.typed)
        self._write_settings(text, wanted, declared)
        kept = {rule.span: rule for rule in wanted.rules}
        for old, match in self._matches.items():
            if (new := kept.get(old.span)) is None:
                parting = _PARTING.match(text.text, match.end())
                text.remove(match.start(), (parting or match).end())
            elif new != old:
                for group, (was, now) in enumerate(zip(_parts(old), _parts(new), strict=True), 1):
                    if was != now:
                        text.replace(*match.span(group), now)
        self._write_new_rules(text, wanted.rules)
        return str(text)

    def _write_new_rules(self, text: Splices, rules: Sequence[Rule]) -> None:
        matches = {rule.span: match for rule, match in self._matches.items()}
        before: Rule | None = None
        waiting: list[Rule] = []
        for after in [*rules, None]:
            if after and not after.span:
                waiting.append(after)
                continue
            lines = [f"({', '.join(_parts(rule))})" for rule in waiting]
            if lines and after and (not before or after.state == waiting[-1].state):
                at = matches[after.span].start()
                gap = text.gap_before(at) or " "
                text.insert(at, "".join(line + gap for line in lines))
            elif lines and before:
                start, end = matches[before.span].span()
                at, gap = text.line_end(end), text.gap_before(start) or "\n"
                if after and matches[after.span].start() < at:
                    at, gap = end, " "
                text.insert(at, "".join(gap + line for line in lines))
            elif lines:
                text.insert(self._end(text), "\n\n" + "\n".join(lines))
            before, waiting = after, []

    def _end(self, text: Splices) -> int:
        """Of the last line that is read, which is inside any Markdown fence."""
        return text.line_end(len(self._source.text.rstrip()))

    def _write_settings(self, text: Splices, wanted: Outline, declared: bool) -> None:
        old, values = self.outline, dict[str, str | None]()
        in_rules = set(_named(wanted.rules))
        # Only with this line may the start be a state that no rule names.
        if "format" not in self._settings and (declared or wanted.start not in in_rules):
            values["format"] = "quintuples"
        if wanted.choices != old.choices:
            values["nondeterministic"] = "yes"
            if "format" in self._settings:
                values["format"] = "quintuples 3"
        first = next((rule.state for rule in wanted.rules), None)
        if wanted.start != (old.start if "start" in self._settings else first):
            values["start"] = wanted.start and spell(wanted.start)
        if wanted.accepting != old.accepting:
            listed = [wanted.renamed.get(name, name) for name in self._names("accept")]
            names = dict.fromkeys([*listed, *wanted.states])
            values["accept"] = ", ".join(
                spell(it) for it in names if it in (wanted.accepting or ())
            )

        lines = []
        for key, value in values.items():
            if key in self._settings:
                _set(text, self._settings[key], value)
            elif value is not None:
                lines.append(f"{key}: {value}".rstrip())
        named = set(_named(wanted.rules, wanted.start, wanted.accepting or ()))
        loose = ", ".join(spell(name) for name in wanted.states if name not in named)
        if self._loose and loose:
            text.replace(*self._loose.span(1), f" {loose}")
        elif self._loose:
            text.remove(*self._loose.span())
        elif loose:
            lines.append(f"{_LOOSE} {loose}")
        self._add_lines(text, lines)

    def _add_lines(self, text: Splices, lines: list[str]) -> None:
        """After the last setting, or else before the rules."""
        if self._settings or not self._matches:
            ends = (text.line_end(value.end) for value in self._settings.values())
            text.insert(max(ends, default=self._end(text)), "".join(f"\n{it}" for it in lines))
        else:
            first = next(iter(self._matches.values())).start()
            text.insert(text.line_start(first), "".join(f"{it}\n" for it in lines))


def _set(text: Splices, setting: Piece, value: str | None) -> None:
    """Change a setting's value, or remove the setting. A comment after it stays."""
    old = notation.uncomment(setting)
    if value is None:
        text.remove(text.line_start(old.at), old.end)
        return
    start = len(text.text[: old.at].rstrip(" \t"))
    # With no value before it, a comment would be read as one.
    rest = "\n" if not value and old.end < setting.end else ""
    text.replace(start, old.end, f" {value}".rstrip() + rest)


def _words(part: Piece) -> list[Piece]:
    return list(part.find(quintuples.WORD)) or [part]


def _move(word: Piece) -> str:
    """One that is none stays as it is, to be mended in the drawing."""
    move = quintuples.MOVES.get(word.text.upper())
    return word.text if move is None else MOVE_NAMES[move]


def _parts(rule: Rule) -> list[str]:
    reads, writes, moves = (" ".join(map(spell, part)) for part in rule.action)
    return [spell(rule.state), reads, writes, moves, spell(rule.next)]


def _named(
    rules: Sequence[Rule], start: str | None = None, accepting: Iterable[str] = ()
) -> Iterator[str]:
    """The states that these name: the start, then those with rules, then the rest."""
    yield from filter(None, [start])
    yield from (rule.state for rule in rules)
    yield from (rule.next for rule in rules)
    yield from accepting
