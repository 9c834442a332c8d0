"""The entries of the index, as entries.toml has them."""

from __future__ import annotations

import tomllib
from functools import cache
from pathlib import Path
from typing import Any, Literal, TypedDict, cast

from ..examples import examples
from ..levels.names import LevelName
from ..stages.chain import Construction, Target


class PaperRun(TypedDict):
    """A machine, the level to look at, and the position that shows the point."""

    label: str
    text: str
    input: str | None
    target: Target | None
    construction: Construction | None
    level: LevelName
    at: str
    view: Literal["workbench", "device"]


class PaperEntry(TypedDict):
    """`carried_out` names the part of the chain that does what a claim says."""

    id: str
    kind: Literal["claims", "departures"]
    name: str
    title: str
    section: int
    chapters: list[int]
    says: str
    carried_out: str | None
    runs: list[PaperRun]


@cache
def entries() -> dict[str, PaperEntry]:
    known = {each.name: {"text": each.text, "input": each.input} for each in examples()}
    usual = {"input": None, "target": None, "construction": None, "view": "workbench"}

    def run(example: str = "", **given: Any) -> dict[str, Any]:
        return usual | (known[example] if example else {}) | given

    listed = tomllib.loads(Path(__file__).with_name("entries.toml").read_text(encoding="utf-8"))
    return {
        entry["id"]: cast(
            PaperEntry,
            {"kind": kind, "carried_out": None, **entry, "runs": [run(**r) for r in entry["runs"]]},
        )
        for kind, group in listed.items()
        for entry in group
    }
