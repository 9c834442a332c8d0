"""An unquoted scalar on turingmachine.io: js-yaml 3.6 types it, then JavaScript prints it."""

from __future__ import annotations

import math
import re

from ..own.notation import in_quotes

_WORDS = {
    **dict.fromkeys(("", "~", "null", "Null", "NULL")),
    **dict.fromkeys(("true", "True", "TRUE"), "true"),
    **dict.fromkeys(("false", "False", "FALSE"), "false"),
    **{sign + word: "Infinity" for sign in ("", "+") for word in (".inf", ".Inf", ".INF")},
    **dict.fromkeys(("-.inf", "-.Inf", "-.INF"), "-Infinity"),
    **dict.fromkeys((".nan", ".NaN", ".NAN"), "NaN"),
}
_INTEGERS = (
    (r"0b(_*+[01][01_]*+)", 2),
    (r"0x(_*+[0-9a-fA-F][0-9a-fA-F_]*+)", 16),
    (r"(0[0-7_]*+)", 8),
    (r"([1-9][0-9_]*+)", 10),
)
_BASE_60 = r"(?:[1-9][0-9_]*+(?::[0-5]?[0-9])++|[0-9][0-9_]*+(?::[0-5]?[0-9])++\.[0-9_]*+)"
_FLOAT = r"(?:[-+]?[0-9][0-9_]*+\.[0-9_]*+|\._*+[0-9][0-9_]*+)(?:[eE][-+][0-9]++)?"
_DATE = r"[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{4}-[0-9]{1,2}-[0-9]{1,2}[Tt ]++[0-9]{1,2}:[0-9:.Z+ -]++"
_TYPED_WORDS = ("null", "true", "false", "yes", "no", "y", "n", "on", "off")


def resolve(text: str) -> str | None:
    """The text that the site sees, or None for a null. A date stays as it is."""
    if text in _WORDS:
        return _WORDS[text]
    if text[0] not in "+-.0123456789":
        return text
    number = _number(text)
    return text if number is None else _print(number)


def is_date(text: str) -> bool:
    return bool(re.fullmatch(_DATE, text))


def _number(text: str) -> float | None:
    sign = -1 if text[0] == "-" else 1
    unsigned = text[1:] if text[0] in "+-" else text
    for pattern, base in _INTEGERS:
        if match := re.fullmatch(pattern, unsigned):
            digits = match[1].replace("_", "")
            try:
                return sign * (float(digits) if base == 10 else float(int(digits, base)))
            except OverflowError:
                return sign * math.inf
    if re.fullmatch(_FLOAT, text):
        return float(text.replace("_", ""))
    if re.fullmatch(_BASE_60, unsigned):
        value = 0.0
        for digit in unsigned.replace("_", "").split(":"):
            value = value * 60 + float(digit)
        return sign * value
    return None


def _print(number: float) -> str:
    """A number as JavaScript prints it."""
    if number < 0:
        return "-" + _print(-number)
    if number in (0, math.inf):
        return "Infinity" if number else "0"
    mantissa, _, exponent = repr(number).partition("e")
    if not exponent:
        return mantissa.removesuffix(".0")
    digits, power = mantissa.replace(".", ""), int(exponent)
    if 0 < power < 21:
        return digits.ljust(power + 1, "0")
    if -7 < power < 0:
        return "0." + "0" * (-power - 1) + digits
    return f"{mantissa}e{power:+}"


def scalar(text: str) -> str:
    """Text as YAML that no reader takes for a number, a truth value or syntax."""
    if re.fullmatch(r"[A-Za-z][A-Za-z0-9_./]*", text) and text.lower() not in _TYPED_WORDS:
        return text
    if text.isascii() and text.isprintable() and "'" not in text:
        return f"'{text}'"
    return in_quotes(text)
