"""The one module that the page's worker calls. web/protocol.js describes the messages."""

from .jobs import call
from .opening import opening

__all__ = ["call", "opening"]
