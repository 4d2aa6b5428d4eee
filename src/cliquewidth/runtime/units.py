"""Amounts, as people write and read them."""

import math
import re

from cliquewidth.errors import InputError

_PREFIXES = ("", "K", "M", "G", "T", "P", "E")
_PERIODS = (("year", 365 * 86400), ("day", 86400), ("hour", 3600), ("minute", 60), ("second", 1))


def parse_bytes(text: str) -> int:
    """Read an amount of memory. Every prefix is a power of 1024.

    >>> parse_bytes("1.5k"), parse_bytes("2 GB")
    (1536, 2147483648)
    """
    match = re.fullmatch(r"(\d{1,20}(?:\.\d+)?) ?(?:([KMGTPE])I?)?B?", text.strip().upper())
    if not match:
        raise InputError(f"{text!r} is not an amount of memory. Write it like 500M or 2G.")
    return int(float(match[1]) * 1024 ** _PREFIXES.index(match[2] or ""))


def show_bytes(amount: float) -> str:
    """
    >>> show_bytes(5.2 * 2**40), show_bytes(1e40)
    ('5.2 TB', '10^40 bytes')
    """
    for power, prefix in enumerate(_PREFIXES):
        if (scaled := amount / 1024**power) < 1000:
            return f"{round(scaled, 1 if scaled < 10 else 0):g} {prefix}B"
    return f"10^{math.log10(amount):.0f} bytes"


def show_duration(seconds: float) -> str:
    """A rough duration.

    >>> show_duration(7000), show_duration(1e20)
    ('2 hours', '10^13 years')
    """
    name, length = next((period for period in _PERIODS if seconds >= period[1]), _PERIODS[-1])
    if seconds / length > 1e6:
        return f"10^{math.log10(seconds / length):.0f} {name}s"
    return counted(max(1, round(seconds / length)), name)


def counted(number: int, noun: str, plural: str = "") -> str:
    """
    >>> counted(1, "edge"), counted(1200, "vertex", "vertices")
    ('1 edge', '1,200 vertices')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def excerpt(value: object) -> str:
    """Quote a piece of the user's input in a message, shortened and with control codes escaped."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:45]}...{text[-10:]}"


def printable(line: str) -> str:
    """The name of a file may hold control codes, which a terminal must not obey."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in line)
