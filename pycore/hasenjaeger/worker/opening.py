"""The opening machine and its first frame, which the build puts in the page."""

from __future__ import annotations

import json

from ..work import finish
from .running import load
from .session import Session
from .texts import list_examples


def opening() -> str:
    examples = list_examples()
    loaded = finish(load(Session(), text=examples[0]["text"], input=examples[0]["input"]))
    shown = {name: loaded[name] for name in ("machine", "frame")}
    return json.dumps({"example": examples[0], "examples": examples, **shown})
