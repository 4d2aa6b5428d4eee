"""What a word of a file stands for: a number, a weight or the name of a vertex."""

import re
import unicodedata
from collections.abc import Hashable, Sequence
from contextlib import suppress
from typing import Any

# Numbers that survive being turned into an int, and into a JSON number, and back.
_PLAIN_NUMBER = re.compile(r"0|[1-9][0-9]{0,14}")
_CODE = re.compile(r"0[0-9]+")
_MOST_DIGITS = 400
_NUMERAL = re.compile(
    r"[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+|[0-9]{1,3}((\.[0-9]{3})+,|(,[0-9]{3})+\.)[0-9]+)"
    r"([eE][-+]?[0-9]+)?"
)
# Nothing, or a comment. What a spreadsheet leaves of a formula that failed is neither.
_FAILURE = r"(?:N/A|NV|[A-Z/0]+[!?])\Z"
_NO_WEIGHT, _FAILED = re.compile(rf"\Z|%|#(?!{_FAILURE})"), re.compile(f"#{_FAILURE}")
_REMARKS = frozenset(
    ("total", "totals", "grand total", "sum", "summe", "gesamt", "average", "mean", "eof", "notes")
)
# What a spreadsheet would run, also behind the apostrophes that guard it.
_FORMULA = re.compile(r"(?!-[0-9]+\Z)'*(\s*[-+=@]|[\t\r])")


def cell_at(row: Sequence[str], column: int) -> str:
    """A row is empty beyond its end."""
    return row[column] if column < len(row) else ""


def is_code(word: str) -> bool:
    """Digits that start with 0, such as a postcode, are no number."""
    return bool(_CODE.fullmatch(word))


def is_natural(word: str) -> bool:
    return word.isascii() and word.isdigit() and len(word) < 100


def is_failed_formula(cell: str) -> bool:
    return bool(_FAILED.match(cell))


def is_remark(cell: str) -> bool:
    """Is it what stands below a table, and hardly a name?"""
    return cell.lower().rstrip(":") in _REMARKS or set(cell) <= set("`-=_*~")


def as_number(word: str) -> int | float | None:
    if word.isascii() and "_" not in word and len(word) < _MOST_DIGITS:
        try:
            return int(word) if word.strip().lstrip("+-").isdigit() else float(word)
        except ValueError:
            pass
    return None


def number_in(cell: str) -> float | None:
    """Roughly its value, if it is a number with any decimal mark. This is to judge a table by.

    >>> number_in("4,5"), number_in("1.200,5"), number_in("nan")
    (4.5, 1200.5, None)
    """
    if len(cell) > 40 or not _NUMERAL.fullmatch(cell):
        return None
    value = float(re.sub(r"[.,](?=.*[.,])", "", cell).replace(",", "."))
    return value if abs(value) < 1e300 else None


def as_weight(word: str) -> int | float | str:
    """A weight that is no number stays text: an error only if a problem asks for it."""
    number = as_number(word)
    return word if number is None else number


def as_weights(words: Sequence[str]) -> list[Any]:
    """A missing weight, or a comment in its place, is None."""
    text = "".join(words)
    if not text:
        return [None] * len(words)
    if text.isascii() and "_" not in text and max(map(len, words)) < _MOST_DIGITS:
        with suppress(ValueError):
            return list(map(float if text.count(".") == len(words) else int, words))
    return [None if _NO_WEIGHT.match(word) else as_weight(word) for word in words]


def filled(weights: list[Any]) -> list[Any] | None:
    """The weights with 1 for each that is missing, if any is a number or was meant to be one."""
    kinds = set(map(type, weights))
    failed = (is_failed_formula(weight) for weight in weights if isinstance(weight, str))
    if kinds.isdisjoint((int, float)) and not (str in kinds and any(failed)):
        return None
    return [1 if weight is None else weight for weight in weights]


def are_plain_numbers(words: Sequence[str]) -> bool:
    return all(map(_PLAIN_NUMBER.fullmatch, words))


def as_names(words: Sequence[str]) -> Sequence[Hashable]:
    return list(map(int, words)) if are_plain_numbers(words) else words


def look_alikes(names: Sequence[str]) -> tuple[str, str] | None:
    """Two of the distinct names that are probably one, typed or saved in two ways.

    >>> look_alikes(["Li Na", "Bob", "li  na."]), look_alikes(["7", "007", "7.0"])
    (('Li Na', 'li  na.'), ('7', '7.0'))
    """
    text = "".join(names)
    simple = text.isascii() and text.isprintable() and " " not in text and "." not in text
    if simple and (text.islower() or len(set(map(str.lower, names))) == len(names)):
        return None
    seen: dict[str, str] = {}
    for name in names:
        if (first := seen.setdefault(folded(name), name)) != name:
            return first, name
    return None


def folded(name: str) -> str:
    """What is the same in names that look alike."""
    key = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    # Single letters are often told apart by their case.
    return key.removesuffix(".0").rstrip(".") if len(key) > 1 else name


def guarded(name: str) -> str:
    """A cell that a spreadsheet takes as text.

    >>> guarded("=1+1"), guarded("-5"), unguarded(guarded("'@a"))
    ("'=1+1", '-5', "'@a")
    """
    return f"'{name}" if _FORMULA.match(name) else name


def unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell[1:]) else cell
