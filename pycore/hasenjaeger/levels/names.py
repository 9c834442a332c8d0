"""The names by which links, commands and the page know the levels."""

from typing import Literal

#: From the top down. A chain has those that its machine needs.
LevelName = Literal[
    "source",
    "deterministic",
    "twoway",
    "onetape",
    "binary",
    "nonerasing",
    "wang",
    "hasenjaeger",
    "one-state",
]
