"""What the page knows of the core before Python is up. The build writes it to web/protocol.js."""

from __future__ import annotations

from typing import Final, TypedDict

from .. import links, saved
from ..formats import FORMATS
from ..formats.shared.limits import TEXT_LIMIT
from ..work import BESIDE, Work
from ..work import VALUES as FIELD_VALUES

#: Fields that say how a work is kept, tested or looked at. The others decide its run.
_NOT_RUN: Final = ("name", "tests", "breakpoints", "places", "level", "at")

#: Types that are a choice of names.
CHOICES: Final = {
    "Level": FIELD_VALUES["level"],
    "Target": FIELD_VALUES["target"],
    "Construction": FIELD_VALUES["construction"],
}


class Constants(TypedDict):
    WORK_FIELDS: list[str]
    MACHINE_FIELDS: list[str]
    #: The fields that have only a few values.
    VALUES: dict[str, list[str]]
    VIEWS: list[str]
    #: Each format's title.
    FORMATS: dict[str, str]
    TEXT_LIMIT: int
    #: A saved file begins with these words.
    SAVED_HEADING: str


VALUES: Final[Constants] = {
    "WORK_FIELDS": ["text", *BESIDE],
    "MACHINE_FIELDS": ["text", *(name for name in BESIDE if name not in _NOT_RUN)],
    "VALUES": {name: list(values) for name, values in FIELD_VALUES.items()},
    "VIEWS": list(links.VIEWS),
    "FORMATS": dict(FORMATS),
    "TEXT_LIMIT": TEXT_LIMIT,
    "SAVED_HEADING": saved.write(Work("")).partition(",")[0],
}
