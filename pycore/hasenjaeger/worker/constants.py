"""What the page knows of the core before Python is up. The build writes it to web/protocol.js."""

from __future__ import annotations

from typing import Final, TypedDict

from .. import links, saved
from ..digits import MOST_DIGITS
from ..formats import FORMATS
from ..formats.shared.limits import TEXT_LIMIT
from ..formats.writing import EXPORTS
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
    VIEWS: list[str]
    #: Each format's title.
    FORMATS: dict[str, str]
    #: The title of each format that can be written.
    EXPORTS: dict[str, str]
    TEXT_LIMIT: int
    MOST_DIGITS: int
    #: A saved file begins with these words.
    SAVED_HEADING: str


VALUES: Final[Constants] = {
    "WORK_FIELDS": ["text", *BESIDE],
    "MACHINE_FIELDS": ["text", *(name for name in BESIDE if name not in _NOT_RUN)],
    "VIEWS": list(links.VIEWS),
    "FORMATS": dict(FORMATS),
    "EXPORTS": {name: export.title for name, export in EXPORTS.items()},
    "TEXT_LIMIT": TEXT_LIMIT,
    "MOST_DIGITS": MOST_DIGITS,
    "SAVED_HEADING": saved.write(Work("")).partition(",")[0],
}
