"""Marking many machines on one list of tests, or against a model answer."""

from .files import Submission, submissions
from .marks import Mark, Scheme, mark, open_submission, unreadable
from .model import Answers, answers_of
from .sheet import sheet

__all__ = [
    "Answers",
    "Mark",
    "Scheme",
    "Submission",
    "answers_of",
    "mark",
    "open_submission",
    "sheet",
    "submissions",
    "unreadable",
]
