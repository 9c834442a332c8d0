"""The errors that are meant for people."""


class Refusal(ValueError):
    """Something was asked that cannot be done. The message says why, and how to mend it."""


class Bug(RuntimeError):
    """An answer failed the check that is made of it, and so is not shown."""

    def __init__(self, what: str) -> None:
        super().__init__(f"this is a bug in hasenjaeger; please report it with the machine: {what}")
