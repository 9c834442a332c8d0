"""A user's tests: inputs with what is expected of each, run at the machine's own level."""

from .judging import MOST_STEPS, Judge, Outcome
from .reading import Test, read_tests

__all__ = ["MOST_STEPS", "Judge", "Outcome", "Test", "read_tests"]
