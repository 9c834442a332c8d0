"""An arrow's label, `a → b, R`: writing one, and reading it in the ways that people type it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Final

from ...refusal import Refusal
from ..own.notation import QUOTED, in_quotes, unquote
from ..shared.diagnostics import InputError, quote
from ..shared.source import Piece, Source
from .outline import Action, Outline

_MOVES: Final = {
    **dict.fromkeys(("L", "LEFT", "<", "←"), "L"),
    **dict.fromkeys(("R", "RIGHT", ">", "→"), "R"),
    **dict.fromkeys(("S", "STAY", "N", "-", "↓"), "S"),
}
_BLANKS: Final = ("_", "□", "␣", "⊔", "blank")
_ARROW: Final = r"->|=>|[→⟶↦]"
_QUOTES: Final = r"\"'\u2018-\u201e"
# What is read has at least one character, so the arrow is sought after that.
_READS: Final = rf"((?>{QUOTED}|.)+?)"
_PARTED: Final = (rf"{_READS}\s*(?:-{{0,2}}(?:{_ARROW}))(.*)", rf"{_READS}\s*[;/](.*)")
# JFLAP's `a,b}w` is one read.
_WORD: Final = rf"{QUOTED}|[^\s,]+(?:,[^\s,]+)*\}}[^\s,]+|[^\s,]+"


class Labels:
    """The labels of one machine."""

    def __init__(self, outline: Outline, blank: str | None = None) -> None:
        self._tapes, self._wildcards = outline.tapes, outline.wildcards
        self._symbols = outline.symbols
        self._blank = blank or outline.blank

    def symbol(self, name: str) -> str:
        if name == " " and "␣" not in self._symbols:
            return "␣"
        if not name.isprintable() or re.search(r'["\\]', name):
            return name if name == "\\" else in_quotes(name)
        plain = re.fullmatch(_WORD, name) and not re.search(rf"[\s{_QUOTES}]|{_ARROW}", name)
        return name if plain else f'"{name}"'

    def write(self, action: Action) -> str:
        reads, writes = (" ".join(map(self.symbol, part)) for part in action[:2])
        return f"{reads} → {writes}, {' '.join(action.moves)}"

    def write_all(self, actions: Sequence[Action]) -> list[str]:
        """For what a text has as one rule, which may read any of several symbols."""
        if len(actions) == 1 or self._tapes > 1 or len({it.moves for it in actions}) > 1:
            return list(map(self.write, actions))
        reads, [move] = ",".join(self.symbol(it.reads[0]) for it in actions), actions[0].moves
        if all(it.reads == it.writes for it in actions):
            return [f"{reads} → {move}"]
        if len({it.writes for it in actions}) == 1:
            return [f"{reads} → {self.symbol(actions[0].writes[0])}, {move}"]
        return list(map(self.write, actions))

    @property
    def example(self) -> str:
        others = self._tapes - 1
        rest = (self._blank,) * others
        return self.write(Action(("a", *rest), ("b", *rest), ("R", *"S" * others)))

    def read(self, label: str) -> list[Action]:
        """On one tape, `a,b → R` is a rule for each symbol. With no write, the cell is kept."""
        try:
            pieces = re.split(r"\s\|\s", label)
            if len(pieces) == self._tapes > 1:
                # As JFLAP shows it, tape by tape.
                tapes = [self._read(piece, 1) for piece in pieces]
                if any(len(each) > 1 for each in tapes):
                    raise self._mistake("with several tapes a rule reads one symbol from each")
                return [Action(*(tuple(it[part][0] for [it] in tapes) for part in range(3)))]
            return self._read(label, self._tapes)
        except InputError as error:
            raise Refusal(error.diagnostics[0].message) from error

    def _read(self, label: str, tapes: int) -> list[Action]:
        label = label.strip()
        if parted := next(filter(None, (re.fullmatch(it, label) for it in _PARTED)), None):
            before, after = _words(parted[1]), _words(parted[2])
        else:
            words = _words(label)
            before, after = words[:tapes], words[tapes:]
        if not before or not after:
            raise self._mistake("a rule says what it reads, what it writes and where it moves")
        last = after[-1]
        if tapes == len(after) == 1 and len(last) == 2 and last[1].upper() in "LRS":
            after = list(last)
        if len(after) not in (tapes, 2 * tapes) or 1 < tapes != len(before):
            raise self._mistake(
                f"a rule has a read, a write and a move for each of the {tapes} tapes"
                if tapes > 1
                else "after the arrow come one symbol to write and one move"
            )
        moves = tuple(map(self._move, after[-tapes:]))
        writes = tuple(map(self._name, after[:-tapes]))
        reads = list(map(self._name, before))
        groups = [tuple(reads)] if tapes > 1 else [(read,) for read in dict.fromkeys(reads)]
        return [Action(each, writes or tuple(map(self._kept, each)), moves) for each in groups]

    def _kept(self, read: str) -> str:
        is_shortcut = "~" in self._wildcards and re.match(r"!|.+\}", read)
        return "~" if is_shortcut else read

    def _name(self, word: str) -> str:
        if word == "␣" and word not in self._symbols and " " in self._symbols:
            return " "
        if word in _BLANKS and word not in self._symbols and word not in self._wildcards:
            return self._blank
        return unquote(Piece(Source(word), word, 0))

    def _move(self, word: str) -> str:
        if word.upper() not in _MOVES:
            raise self._mistake(f"{quote(word)} is not a move; end with L, R or S (stay)")
        return _MOVES[word.upper()]

    def _mistake(self, what: str) -> Refusal:
        return Refusal(f"{what}, as in {self.example}")


def _words(text: str) -> list[str]:
    return re.findall(_WORD, text)
