from .program_tape import Word

__all__ = ["Word"]
