"""What the title of a column says about it."""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import TypeAlias

Pair: TypeAlias = tuple[int, int]

# Ends are looked for among so many columns, since each pair of them is weighed.
MOST_COLUMNS = 60


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_WORD = re.compile(r"[A-Z]?[^\W\d_A-Z]+|[A-Z]+(?![^\W\d_A-Z])|\d+")
_GLUED = re.compile(r"(source|target|from|to|src|dst|start|end|f|t)(node|bus|id|vertex)(id)?")
_SOURCES = _set("source src from origin orig von de van desde origen origem origine quelle sender")
_TARGETS = _set(
    "target tgt trg dst dest destination to sink nach zu à a vers naar hasta para destino cible "
    "ziel receiver recipient"
)
# Words that tell two columns of one sort apart. Those of times and places have them too.
_COUNTERPARTS = {
    tuple(pair.split("/"))
    for pair in _set(
        "0/1 1/2 a/b u/v i/j f/t x/y one/two first/second left/right start/end start/stop "
        "start/ziel begin/end head/tail init/term parent/child subject/object bait/prey"
    )
}
_VERTICES = _set(
    "node nodes vertex bus station stop id name protein gene interactor symbol knoten no number"
)
# What is measured on an edge, and what else is said about one. Neither is an end.
_MEASURES = _set(
    "weight weights cost length distance dist km miles minutes duration capacity score value "
    "count strength gewicht poids peso"
)
_DETAILS = _set(
    "index idx unnamed row key type kind year date time timestamp interaction relation "
    "relationship predicate lat lon lng latitude longitude"
)
_IDS = _set("id uid no nr number edge link line branch")
_THINGS = _set(
    "person people user friend follower followee city town country state county region airport "
    "actor author character member student employee manager team player club group course item "
    "product place site neighbor neighbour neighbors neighbours label column col var ego alter"
)
_KNOWN = (
    (_SOURCES | _TARGETS | _VERTICES | _MEASURES | _DETAILS | _IDS | _THINGS)
    | {word for pair in _COUNTERPARTS for word in pair if len(word) > 4}
) - _set("a à de van zu no")


def words_of(title: str) -> list[str]:
    """
    >>> words_of("FromNodeId"), words_of("bus_0"), words_of("fbus")
    (['from', 'node', 'id'], ['bus', '0'], ['f', 'bus'])
    """
    words = [word.lower() for word in _WORD.findall(title[:200])]
    parts = (glued.groups() if (glued := _GLUED.fullmatch(w)) else [w] for w in words)
    return [word for part in parts for word in part if word]


def paired(titles: Sequence[str]) -> dict[Pair, bool]:
    """The titles that differ as those of two ends do, and whether they can mean nothing else.

    >>> paired(["name", "bus0", "bus1", "x1", "x2"])
    {(1, 2): True, (3, 4): False}
    """
    found: dict[Pair, bool] = {}
    split = [(i, words) for i, t in enumerate(titles[:MOST_COLUMNS]) if (words := words_of(t))]
    for (i, first), (j, second) in permutations(split, 2):
        own, other = ([w for w in a if w not in b] for a, b in ((first, second), (second, first)))
        if len(own) > 1 or len(other) > 1:
            own, other = ([w for w in a if w not in _VERTICES] for a in (own, other))
        if len(own) != 1 or len(other) != 1:
            continue
        stem, marks = set(first) & set(second), (own[0], other[0])
        if own[0] in _SOURCES and other[0] in _TARGETS:
            found[i, j] = stem <= _VERTICES
        elif marks in _COUNTERPARTS and stem.isdisjoint((_MEASURES | _DETAILS) - {"interaction"}):
            bare = marks in (("u", "v"), ("head", "tail"))
            found[i, j] = stem <= _VERTICES if stem else bare
    return found


def is_known(title: str) -> bool:
    """Has it a word that titles often have, and names seldom?"""
    return not _KNOWN.isdisjoint(words_of(title))


def is_measure(title: str) -> bool:
    return bool(words := set(words_of(title))) and words - {"edge", "total"} <= _MEASURES


def is_detail(title: str) -> bool:
    """Does it say something about a row, such as its number or its date, that is no weight?"""
    words = {word for word in words_of(title) if not word.isdigit()}
    return bool(words) and words <= _DETAILS | _IDS


def is_id(title: str) -> bool:
    """A column that is titled just so may also hold one end."""
    return words_of(title) == ["id"]


def is_list(title: str) -> bool:
    return bool(re.search("neighbou?r|adjacen|nachbar|voisin|border|friends", title.lower()))
