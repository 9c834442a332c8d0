"""Requests in, replies out. Long work is kept as a job, and resumed a short turn at a time."""

from __future__ import annotations

import json
from collections.abc import Callable, Generator, Iterator
from dataclasses import asdict
from functools import cache
from importlib import import_module
from itertools import chain, count
from os.path import dirname
from time import perf_counter
from typing import Any, Final, NamedTuple

from ..formats import InputError
from ..links import Link
from ..refusal import Bug, Refusal
from ..tasks import Task
from ..work import Work
from .running import progress
from .session import Session

#: A Pause waits for the end of a turn.
TURN_SECONDS: Final = 0.01
#: The page draws each report of progress, and has no use for more than one in so many turns.
TURNS_TO_A_REPORT: Final = 4
#: Any module here may have METHODS. It is not imported until those before it lack one.
_FIRST: Final = ("running", "texts", "queries", "stopping")
#: The parameters that arrive as records.
_RECORDS: Final = {"work": Work, "link": Link}

Message = dict[str, Any]


class Job(NamedTuple):
    request: Message
    task: Task[object]
    turns: int = 0


_jobs: dict[int, Job] = {}
_numbers = count(1)


def call(message: str) -> str:
    request = json.loads(message)
    if "drop" in request:
        _jobs.pop(request["drop"], None)
        reply: Message = {"result": None}
    elif "resume" in request:
        reply = _turn(request["resume"], _jobs.pop(request["resume"]))
    else:
        reply = _turn(next(_numbers), Job(request, _task(request)))
    return json.dumps(reply, default=asdict, separators=(",", ":"))


def _modules() -> Iterator[str]:
    from pkgutil import iter_modules

    yield from (each.name for each in iter_modules([dirname(__file__)]) if each.name not in _FIRST)


def methods() -> Iterator[tuple[str, Callable[..., Any]]]:
    for module in chain(_FIRST, _modules()):
        yield from getattr(import_module(f".{module}", __package__), "METHODS", {}).items()


@cache
def _method(name: str) -> Callable[..., Any]:
    for its, method in methods():
        if its == name:
            return method
    raise KeyError(name)


def _task(request: Message) -> Task[object]:
    name, params = request["method"], dict(request.get("params") or {})
    position = params.pop("position", None)
    if "session" in params and name != "load":
        params["session"] = yield from Session.at(params["session"], position)
    params |= {key: kind(**params[key]) for key, kind in _RECORDS.items() if params.get(key)}
    result: object = _method(name)(**params)
    if isinstance(result, Generator):
        result = yield from result
    return result


def _turn(number: int, job: Job) -> Message:
    deadline, done = perf_counter() + TURN_SECONDS, None
    try:
        while perf_counter() < deadline:
            done = next(job.task)
    except StopIteration as stop:
        return {"result": stop.value}
    except (Refusal, Bug) as refusal:
        return {"error": str(refusal)}
    except InputError as error:
        return {"error": error.diagnostics[0].message}
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != "ruamel":
            raise
        return {"needs": "yaml"}
    _jobs[number] = job._replace(turns=job.turns + 1)
    reports, since = divmod(job.turns, TURNS_TO_A_REPORT)
    if since:
        return {"job": number}
    method, params = job.request["method"], job.request.get("params") or {}
    return {"job": number, "progress": progress(method, params, done, reports)}
