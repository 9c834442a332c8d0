"""Calling the pictures' methods as the page does."""

from functools import cache

from hasenjaeger.examples import examples
from tests.core.client import Client

EXAMPLES = {example.name: example for example in examples()}


def loaded(text, input=None, explored=True, **route):
    """A client with an example or a text, explored as far as the page would."""
    if text in EXAMPLES:
        text, input = EXAMPLES[text].text, EXAMPLES[text].input
    client = Client(text, input=input, **route)
    assert client.machine, client.loaded["diagnostics"]
    if explored:
        client.ask("explore")
    return client


@cache
def farthest():
    """The machine that halts after about 10^1762 steps, at its halt."""
    client = loaded("bb6-1762")
    client.ask("seek", at="end")
    return client
