"""Calling the pictures' methods as the page does."""

from hasenjaeger.examples import examples
from hasenjaeger.work import finish
from hasenjaeger.worker import pictures, running
from hasenjaeger.worker.session import Session

EXAMPLES = {example.name: example for example in examples()}


def loaded(text, input=None, target=None):
    """A session on an example or a text, explored as far as the page would."""
    if text in EXAMPLES:
        text, input = EXAMPLES[text].text, EXAMPLES[text].input
    session = Session()
    answer = finish(running.load(session, text, input, target=target))
    assert answer["machine"], answer["diagnostics"]
    finish(running.scout(session))
    return session


def ask(session, method, **params):
    return finish(pictures.METHODS[method](session, **params))


def go(session, at):
    return finish(running.seek(session, at))
