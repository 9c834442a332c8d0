"""The one module that the page's worker calls. Each method's annotations type its messages."""

from .jobs import call

__all__ = ["call"]
