"""How a format says which texts are its own."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from enum import Enum, auto
from itertools import islice

from .source import Source


class Sign(Enum):
    """From the strongest to the weakest."""

    #: The text names its format, or can be nothing else.
    SURE = auto()
    #: It has a line that only this format has.
    KEYWORD = auto()
    #: It has rules of this format.
    RULES = auto()
    #: It has what is left when the stronger signs are mistyped, and its reader says how.
    HINT = auto()


#: A test may also raise InputError, for a text that it knows cannot be read.
Signs = Mapping[Sign, Callable[[Source], object]]


def lines_like(source: Source, pattern: str) -> Iterator[re.Match[str]]:
    """The first 200 lines that begin with a pattern, after any indentation."""
    # Searching for a line end is much faster than trying ^ at every character.
    return islice(re.finditer(rf"(?m)\n[ \t]*+(?:{pattern})", "\n" + source.text), 200)


def has_line(pattern: str) -> Callable[[Source], bool]:
    return lambda source: any(lines_like(source, pattern))


def refuse_address(source: Source, site: str, advice: str) -> None:
    """A tool's address for sharing holds only a key to what is on its server."""
    if address := re.match(rf"\s*+<?((?:https?://)?(?:www\.)?{site}\S*+)\s*+\Z", source.text):
        raise source.piece(address, 1).error(
            f"this address does not hold the machine, which is on a server; open it, {advice}"
        )
