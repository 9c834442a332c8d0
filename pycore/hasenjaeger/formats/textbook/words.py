"""A line as words amid punctuation, and what a word can be."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from typing import Final, NamedTuple

from ...machines.turing import LEFT, RIGHT, STAY
from .markup import UNESCAPE

#: One place in a rule. It has several names where it is written `0/1` or `{0, 1}`.
Field = tuple[str, ...]

#: In the order in which they are taken for the blank.
BLANKS: Final = (*"⊔□␣⊡_Δ∆☐◻▢⎵␢ ", "blank", "Blank", "BLANK", "B", "β", "#")
NO_RULE: Final = frozenset(
    ("", "-", "--", "---", "–", "—", "∅", "Ø", "ø", "⊥", "undefined", "none", "n/a")
)


def _moves(left: str, right: str, stay: str) -> dict[str, int]:
    spellings = {LEFT: left, RIGHT: right, STAY: stay}
    return {word: move for move, words in spellings.items() for word in words.split()}


#: A text keeps to one of these. D is right beside I, E or G; beside S alone, S may be left.
NOTATIONS: Final = (
    _moves("l left links < ← <-", "r right rechts > → ->", "s n stay none ↓ - – 0"),
    _moves("-1", "+1 1", "0"),
    _moves("i izquierda e esquerda g gauche", "d derecha direita droite", "s n p - –"),
)
MOVES: Final = frozenset().union(*NOTATIONS)
#: Those that are not likelier to be symbols or other words.
PLAIN_MOVES: Final = MOVES - {"0", "1", "-", "–", "p", "none"}

ARROW: Final = r"-{1,3}>|={1,2}>|:=|[=→⟶↦⇒]"
_TOKEN = re.compile(
    r"(?<=[(,{⟨]) *+(?P<lone>[^\w\s,{}]|\[[^\[\](),]{1,20}(?:,[^\[\](),]{1,20}){0,2}\])"
    r"(?= *+[,)}⟩])"
    r"|(?<![\w'])['\"‘“](?P<quoted>[^\s,'\"’”]{1,40}|[ ,])['\"’”](?!\w)"
    r"|(?<=\)) *+(?P<or>or)\b"
    rf"|(?P<arrow>{ARROW})"
    r"|(?P<word>//|(?:[^\s,;:(){}\[\]⟨⟩|│&/=→⟶↦⇒\"“”-]|-(?!-{0,2}>))++)"
    r"|[,;:(){}\[\]⟨⟩/]"
)
_BRACKETS = str.maketrans("[⟨]⟩", "(())")
_SUBSCRIPT = re.compile(r"(?<![^\W_])(?:([^\W\d_])_(?=\d)|([hpqsz])_(?=[^\W_]))")
_LIST = re.compile(r"[wm](?:/[wm])++|\{[wm](?:,[wm])*+\}")


class Token(NamedTuple):
    field: Field
    start: int
    end: int


class Words(NamedTuple):
    """`shape` has a character for each token, so that a pattern can match it.

    A word is w, or m if it may well be a move. Any arrow or equals sign is >. The rest are
    themselves, and the bars between a table's cells are left out.
    """

    shape: str
    tokens: list[Token]

    def fields(self, start: int = 0, end: int | None = None) -> tuple[Field, ...]:
        pairs = zip(self.shape[start:end], self.tokens[start:end], strict=True)
        return tuple(token.field for kind, token in pairs if kind in "wm>")

    def with_lists(self) -> Words:
        """Each of `0/1` and `{0, 1}` as one word."""
        shape: list[str] = []
        tokens: list[Token] = []
        done = 0
        for found in _LIST.finditer(self.shape):
            start, end = found.span()
            names = tuple(name for (name,) in self.fields(start, end))
            shape += self.shape[done:start], "w"
            tokens += self.tokens[done:start]
            tokens.append(Token(names, self.tokens[start].start, self.tokens[end - 1].end))
            done = end
        return Words("".join(shape) + self.shape[done:], tokens + self.tokens[done:])

    def readings(self) -> list[Words]:
        """A slash may list symbols, as in 0/1, or part a rule, as in a/x, R."""
        if "/" not in self.shape and "{" not in self.shape:
            return [self]
        return [self.with_lists(), self._replace(shape=self.shape.replace("/", ","))]


def split(text: str) -> Words:
    shape: list[str] = []
    tokens: list[Token] = []
    for found in _TOKEN.finditer(text):
        group = found.lastgroup
        word = found[group or 0]
        if group is None:
            shape.append(word.translate(_BRACKETS))
        elif group in ("arrow", "or"):
            shape.append(">" if group == "arrow" else ",")
        else:
            if group == "word" and word[-1] == "." and word.strip("."):
                word = word[:-1]
            word = name(word.replace(" ", "") or word)
            shape.append("m" if word.lower() in PLAIN_MOVES else "w")
        tokens.append(Token((word,), found.start(), found.end()))
    return Words("".join(shape), tokens)


def name(word: str) -> str:
    """One spelling for q_0 and q0."""
    if not word.isascii():
        word = unicodedata.normalize("NFC", word.translate(UNESCAPE))
    return _SUBSCRIPT.sub(r"\1\2", word) if "_" in word[1:] else word


def bare(state: str) -> str:
    """A state without the marks for the start and for accepting."""
    rest = state.lstrip(">*@")
    return rest if rest[:1].isalnum() else state


def is_symbol(word: str) -> bool:
    """Whether a word looks like a tape symbol, and not like prose."""
    return len(word) == 1 or word in BLANKS or (len(word) <= 3 and not word.isalpha())


def has_move(fields: Collection[Field], moves: Collection[str] = PLAIN_MOVES) -> bool:
    return any(field[0].lower() in moves for field in fields)


def is_action(fields: Collection[Field]) -> bool:
    """Whether three words are likely a move, a symbol and a state."""
    return any(
        move[0].lower() in MOVES and is_symbol(symbol[0])
        for n, move in enumerate(fields)
        for m, symbol in enumerate(fields)
        if n != m
    )
