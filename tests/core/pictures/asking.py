"""Calling the pictures' methods as the page does."""

from collections.abc import Generator
from functools import cache

from hasenjaeger.examples import examples
from hasenjaeger.tasks import finish
from hasenjaeger.worker import pictures, running
from hasenjaeger.worker.session import Session

EXAMPLES = {example.name: example for example in examples()}


def loaded(text, input=None, explored=True, **route):
    """A session on an example or a text, explored as far as the page would."""
    if text in EXAMPLES:
        text, input = EXAMPLES[text].text, EXAMPLES[text].input
    session = Session()
    answer = finish(running.load(session, text, input, **route))
    assert answer["machine"], answer["diagnostics"]
    if explored:
        finish(running.explore(session))
    return session


@cache
def farthest():
    """The machine that halts after about 10^1762 steps, at its halt."""
    session = loaded("bb6-1762")
    go(session, "end")
    return session


def ask(session, method, **params):
    answer = pictures.METHODS[method](session, **params)
    return finish(answer) if isinstance(answer, Generator) else answer


def go(session, at):
    return finish(running.seek(session, at))
