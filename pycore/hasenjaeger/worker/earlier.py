"""Until the frames have types."""

from typing import Any

Extent = Any
Frame = Any
Machine = Any
Preview = Any
Span = Any
