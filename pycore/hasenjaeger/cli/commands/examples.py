"""hasenjaeger examples"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from ...examples import examples
from ..terminal import say

PURPOSE = "list the examples"


def add_flags(parser: ArgumentParser) -> None:
    """It has none."""


def main(args: Namespace) -> int:
    width = max(len(example.name) for example in examples())
    for example in examples():
        say(f"{example.name:<{width}} {example.title}. {example.watch}")
    return 0
