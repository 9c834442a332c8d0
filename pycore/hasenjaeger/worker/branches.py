"""The method that shows a nondeterministic machine's branches."""

from __future__ import annotations

from typing import Final

from ..frames.tree import Tree, tree
from ..tasks import Task
from .session import Session


def branches(session: Session) -> Task[Tree]:
    """The tree round the present choice. It is the same for every frame of one `choice.page`."""
    return tree(session.compiled, session.moment)


METHODS: Final = {"branches": branches}
