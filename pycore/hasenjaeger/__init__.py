"""Hasenjaeger's universal Turing machine, and the chain that compiles any machine down to it."""

from .formats import InputError
from .library import Machine, Snapshot, load

__all__ = ["InputError", "Machine", "Snapshot", "load"]
