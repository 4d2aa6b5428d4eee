"""The features of a map as vertices: their names and attributes, and how messages refer to them."""

import re
from collections.abc import Hashable, Sequence
from typing import Any

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.attributes import plain
from cliquewidth.formats.document import Document
from cliquewidth.runtime.units import excerpt

# The properties that may name a feature, the likeliest first. Its own id comes after the names.
_NAMES = (
    re.compile(r"name|nom|nombre|nome|naam|nazwa|navn|namn|nimi"),
    re.compile(r"name_?(en|[0-9])|admin|gen|label|title"),
    re.compile(r".*name.*|.*[_0-9]nm|(.*_)?(nom|nombre|nome|naam)(_.*)?"),
)
_IDS = re.compile(r"(.*_|geo|f|g|u|object)?id[0-9]*|(.*_)?(code|fips)|iso(_.*|[23])?")
_SHOWN = 3


class Features:
    def __init__(self, document: Document, items: list[Any]) -> None:
        """An item may also be a bare geometry."""
        document.make_room(len(items), 0)
        self.place = document.name
        self.geometries: list[Any] = []
        self.attributes: list[dict[str, Any]] = []
        self.names: Sequence[Hashable] = range(len(items))
        self.naming = "numbered from 0"
        for v, item in enumerate(items):
            if not isinstance(item, dict):
                raise self.error(v, f"is {excerpt(item)}, and not an object")
            if not isinstance(properties := item.get("properties") or {}, dict):
                raise self.error(v, f'has {excerpt(properties)} as "properties", and not an object')
            is_bare = "geometry" not in item and item.get("type") != "Feature"
            self.geometries.append(item if is_bare else item.get("geometry"))
            self.attributes.append(plain(properties, document.choices.attributes))
        self._name([item.get("id") for item in items])
        document.check_names(list(map(str, self.names)))

    def _name(self, ids: list[Any]) -> None:
        choices = [(excerpt(key), self._column(key)) for key in self._keys(*_NAMES)]
        choices += [("their ids", ids), *((excerpt(k), self._column(k)) for k in self._keys(_IDS))]
        for source, names in choices:
            are_names = all(type(name) in (str, int) and str(name).strip() for name in names)
            if are_names and len(set(map(str, names))) == len(names):
                self.names, self.naming = names, f"named by {source}"
                break
        for data, id in zip(self.attributes, ids, strict=True) if self.names is not ids else ():
            if isinstance(id, str | int | float):
                data.setdefault("id", id)

    def _keys(self, *patterns: re.Pattern[str]) -> list[str]:
        keys = {key: None for data in self.attributes for key in data if "." not in key}
        return [key for pattern in patterns for key in keys if pattern.fullmatch(key.lower())]

    def _column(self, key: str) -> list[Any]:
        return [data.get(key) for data in self.attributes]

    def warn_of_parts(self) -> None:
        """Features that agree in their names and all other text may be the parts of one region."""
        keys, ids = self._keys(*_NAMES), {"id", *self._keys(_IDS)}
        firsts: dict[Hashable, int] = {}
        pairs = []
        for v, data in enumerate(self.attributes):
            texts = frozenset(
                (k, x) for k, x in data.items() if isinstance(x, str) and k not in ids
            )
            if any(data.get(key) for key in keys) and (u := firsts.setdefault(texts, v)) < v:
                pairs.append((u, v))
        if pairs:
            warn(
                f"{self.place} has features of the same name, {self.pairs(pairs)}. Each is a "
                "vertex of its own. If they are parts of one region, join them in a MultiPolygon."
            )

    def one(self, v: int) -> str:
        data = self.attributes[v] if v < len(self.attributes) else {}
        name = next(filter(None, map(data.get, self._keys(*_NAMES))), self.names[v])
        return f"feature {v}" + f" ({excerpt(name)})" * (name != v)

    def some(self, vertices: Sequence[int]) -> str:
        return _listed([self.one(v) for v in vertices[:_SHOWN]], len(vertices))

    def pairs(self, pairs: Sequence[tuple[int, int]]) -> str:
        shown = [f"{self.one(u)} with {self.one(v)}" for u, v in pairs[:_SHOWN]]
        return _listed(shown, len(pairs))

    def error(self, v: int, cause: str) -> InputError:
        return InputError(f"{self.place}: {self.one(v)} {cause}.")


def _listed(shown: list[str], count: int) -> str:
    return ", ".join(shown) + f" and {count - len(shown):,} more" * (count > len(shown))
