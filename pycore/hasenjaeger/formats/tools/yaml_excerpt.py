"""The lines of a YAML text that could multiply or nest too far, as a short text of their own.

The parser takes seconds over a large text, so it is shown these first.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from itertools import accumulate

from ..shared.limits import NESTING_LIMIT
from ..shared.source import Source

_LINE = re.compile(r"(?m)^( *+)[^\s#][^\n]*+\n?")
# An anchor, an alias, or a line that stands deep.
_SUSPECT = re.compile(rf"(?<![^\s\[{{,])[&*][^\s,\]}}]|^[-?: ]{{{NESTING_LIMIT // 2}}}", re.M)


class Excerpt(Source):
    """Each such line, with those that it stands under and those under it."""

    def __init__(self, whole: Source) -> None:
        kept: list[re.Match[str]] = []
        above: list[re.Match[str]] = []
        under: int | None = None
        for line in _LINE.finditer(whole.text) if _SUSPECT.search(whole.text) else ():
            indent = len(line[1])
            if under is not None and indent > under:
                kept.append(line)
                continue
            while above and len(above[-1][1]) >= indent:
                above.pop()
            above.append(line)
            under = indent if _SUSPECT.search(line[0]) else None
            if under is not None:
                kept += above
                above.clear()
        super().__init__("".join(line[0] for line in kept))
        self._whole = whole
        self._starts = [0, *accumulate(len(line[0]) for line in kept[:-1])]
        self._origins = [line.start() for line in kept]

    def _place(self, offset: int) -> tuple[int, int]:
        line = bisect_right(self._starts, offset) - 1
        return self._whole._place(self._origins[line] + offset - self._starts[line])
