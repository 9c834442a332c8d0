"""The machines offered in the page's menu and by name on the command line."""

from __future__ import annotations

import tomllib
from pathlib import Path
from typing import NamedTuple


class Example(NamedTuple):
    """`watch` is a line on what to look for. `input` is None where the text needs none.

    `group` is its heading in the menu, and `level` the one to show first, if not the bottom one.
    """

    name: str
    group: str
    title: str
    watch: str
    text: str
    input: str | None = None
    level: str | None = None


def examples() -> list[Example]:
    entries = tomllib.loads(Path(__file__).with_name("examples.toml").read_text(encoding="utf-8"))
    return [Example(name, **entry) for name, entry in entries.items()]
