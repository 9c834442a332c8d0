"""Calling the worker as the page does: each request carries the position."""

import json
from itertools import count

from hasenjaeger.tasks import finish
from hasenjaeger.worker import call
from hasenjaeger.worker.session import CACHES, Session

_numbers = count()


def send(request):
    return json.loads(call(json.dumps(request)))


def answer(method, **params):
    """A method's result, or else the reply with its error."""
    reply = send({"method": method, "params": params})
    while "job" in reply:
        reply = send({"resume": reply["job"]})
    return reply.get("result", reply)


class Client:
    """One loaded work. `ask` follows the frames that it is given."""

    def __init__(self, text, **fields):
        self.name = f"test {next(_numbers)}"
        self.loaded = answer("load", session=self.name, text=text, **fields)
        self.machine, self.frame = self.loaded["machine"], self.loaded["frame"]

    @property
    def compiled(self):
        return CACHES[self.name].compiled

    @property
    def moment(self):
        return finish(Session.at(self.name, self.frame["at"])).moment

    def __del__(self):
        CACHES.pop(self.name, None)

    def ask(self, method, **params):
        result = answer(method, session=self.name, position=self.frame["at"], **params)
        if method in ("seek", "step") and "error" not in result:
            self.frame = result
        return result
