"""The methods of the guide's index to the paper."""

from __future__ import annotations

from typing import Final

from ..paper.entries import PaperEntry, entries
from ..paper.figures import PaperFigure, figures
from ..tasks import Task


def paper_entries() -> list[PaperEntry]:
    return list(entries().values())


def paper_figures(entry: str) -> Task[list[PaperFigure]]:
    return figures(entries()[entry])


METHODS: Final = {"paperEntries": paper_entries, "paperFigures": paper_figures}
