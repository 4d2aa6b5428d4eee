"""From the text of JSON, or of JSON Lines, to its values."""

import json
import re
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats.document import Document
from cliquewidth.runtime.control import reserve
from cliquewidth.runtime.limits import MAX_NESTING
from cliquewidth.runtime.units import excerpt

_ESCAPE = re.compile(r"\\.")
# A sequence of JSON texts may mark the start of each.
_BLANK = re.compile(r"[\s\x1e]*")
_NOT_MARKS = bytes(set(range(256)) - set(b'[]{}"'))
_STRUCTURE = ("id", "source", "target", "from", "to")
_BYTES_PER_CHARACTER = 12


def values(document: Document) -> Iterator[Any]:
    text, decoder = document.text, json.JSONDecoder(object_pairs_hook=partial(_object, document))
    reserve(len(text) * _BYTES_PER_CHARACTER, document.name)
    _check_nesting(document)
    at = 0
    while (blank := _BLANK.match(text, at)) and blank.end() < len(text):
        try:
            value, at = decoder.raw_decode(text, blank.end())
        except json.JSONDecodeError as error:
            cause = f"the JSON is malformed or cut short ({error.msg})"
            raise document.error(error.lineno, cause) from None
        except InputError:
            raise
        except ValueError:
            raise InputError(f"{document.name} has a number with too many digits.") from None
        yield value


def _object(document: Document, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Only the last value of a repeated key would be kept, which is harmless for a remark alone."""
    found = dict(pairs)
    if len(found) < len(pairs):
        for key, value in pairs:
            if value != found[key] and (not isinstance(value, str) or key in _STRUCTURE):
                raise InputError(
                    f"{document.name}: an object has the key {excerpt(key)} twice, with "
                    f"{excerpt(value)} and {excerpt(found[key])}. Give each key once."
                )
    return found


def _check_nesting(document: Document) -> None:
    text = _ESCAPE.sub("", document.text).encode(errors="replace")
    marks = np.frombuffer(text.translate(None, _NOT_MARKS), np.uint8)
    quotes = marks == ord('"')
    brackets = marks[~(np.logical_xor.accumulate(quotes) | quotes)]
    if np.cumsum(np.where(np.isin(brackets, list(b"[{")), 1, -1)).max(initial=0) > MAX_NESTING:
        raise InputError(f"{document.name}: the JSON is nested beyond the limit of {MAX_NESTING}.")


def lowered(value: Any) -> dict[str, Any]:
    """An object with its keys in lower case. Anything else has none."""
    return {key.lower(): x for key, x in value.items()} if isinstance(value, dict) else {}


def keys_of(value: dict[str, Any]) -> str:
    """For a message."""
    return ", ".join(map(excerpt, list(value)[:12])) + ", ..." * (len(value) > 12) or "none"
