"""The one kind of error that is meant for people."""


class Refusal(ValueError):
    """Something was asked that cannot be done. The message says why, and how to mend it."""
