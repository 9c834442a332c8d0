"""Requests in, replies out. Long work is kept as a job, and resumed a short turn at a time."""

from __future__ import annotations

import json
from collections import defaultdict
from collections.abc import Callable, Generator
from importlib import import_module
from itertools import chain, count
from os.path import dirname
from pkgutil import iter_modules
from time import perf_counter
from typing import Any, Final, NamedTuple

from ..levels.level import Json
from ..refusal import Bug, Refusal
from ..tasks import Task
from .running import progress
from .session import Session

TURN_SECONDS: Final = 0.025
#: Every module here may have METHODS. These are tried first.
_FIRST: Final = ("running", "queries", "texts")


class Job(NamedTuple):
    request: Json
    work: Task[object]


_sessions: defaultdict[str, Session] = defaultdict(Session)
_jobs: dict[int, Job] = {}
_numbers = count(1)


def call(message: str) -> str:
    request = json.loads(message)
    if "drop" in request:
        _jobs.pop(request["drop"], None)
        reply: Json = {"result": None}
    elif "resume" in request:
        reply = _turn(request["resume"], _jobs.pop(request["resume"]))
    else:
        reply = _turn(next(_numbers), Job(request, _work(request)))
    return json.dumps(reply, separators=(",", ":"))


def _method(name: str) -> Callable[..., Any]:
    for module in chain(_FIRST, (each.name for each in iter_modules([dirname(__file__)]))):
        found = import_module(f".{module}", __package__)
        methods: dict[str, Callable[..., Any]] = getattr(found, "METHODS", {})
        if name in methods:
            return methods[name]
    raise KeyError(name)


def _work(request: Json) -> Task[object]:
    params = dict(request.get("params") or {})
    if "session" in params:
        params["session"] = _sessions[params["session"]]
    result: object = _method(request["method"])(**params)
    if isinstance(result, Generator):
        result = yield from result
    return result


def _turn(number: int, job: Job) -> Json:
    deadline, done = perf_counter() + TURN_SECONDS, None
    try:
        while perf_counter() < deadline:
            done = next(job.work)
    except StopIteration as stop:
        return {"result": stop.value}
    except (Refusal, Bug) as refusal:
        return {"error": str(refusal)}
    except ModuleNotFoundError as error:
        if (error.name or "").partition(".")[0] != "ruamel":
            raise
        return {"needs": "yaml"}
    _jobs[number] = job
    params = job.request.get("params") or {}
    session = _sessions.get(params.get("session", ""))
    return {"job": number, "progress": progress(session, job.request["method"], params, done)}
