"""Long work is a generator that yields between short slices, so that its caller can stop it."""

from __future__ import annotations

from collections.abc import Generator
from typing import TypeVar

T = TypeVar("T")
#: What it yields is the fraction that is done, if it knows that.
Task = Generator[float | None, None, T]


def finish(work: Task[T]) -> T:
    """Do all of some work, and return its result."""
    try:
        while True:
            next(work)
    except StopIteration as stop:
        result: T = stop.value
        return result


def share(work: Task[T], start: float, end: float) -> Task[T]:
    """Some work as a part of more, which it takes from one fraction to another."""
    try:
        while True:
            done = next(work)
            yield start + (done or 0) * (end - start)
    except StopIteration as stop:
        result: T = stop.value
        return result
