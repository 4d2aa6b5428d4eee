"""What the title of a column says about it."""

import json
import re
from collections import Counter
from collections.abc import Sequence
from itertools import permutations
from typing import TypeAlias

from cliquewidth.errors import warn
from cliquewidth.runtime.units import excerpt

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
_DEGREES = _set("lat lon lng latitude longitude")
_IDS = _set("id uid no nr number edge link line branch")
_THINGS = _set(
    "person people user friend follower followee city town country state county region airport "
    "actor author character member student employee manager team player club group course item "
    "product place site neighbor neighbour neighbors neighbours label column col var ego alter"
)
# What is said about a vertex.
_ATTRIBUTES = _set(
    "label name title description load demand supply population size degree class category "
    "color colour age gender sex price area community cluster"
)
# A vertex in its relation to another.
_RELATIVES = _set(
    "parent child friend follower followee following follows manager boss supervisor mentor "
    "partner opponent cited citing reference next previous successor predecessor other ego alter"
)
# Kinds of thing. Where two columns hold two kinds, the same number in both is not the same vertex.
_KINDS = {
    word: kind
    for kind, words in enumerate(
        [
            "student pupil candidate person people user member employee worker staff author actor "
            "player customer client patient voter hero character studierende schüler alumno aluno "
            "estudiante etudiant étudiant studente",
            "teacher instructor lecturer professor lehrer dozent profesor",
            "course exam module subject lecture kurs fach prüfung klausur curso materia asignatura "
            "examen cours corso disciplina",
            "item product movie film song track game ingredient sku artikel producto",
            "order basket transaction invoice recipe playlist",
            "club team company firm board committee organization organisation department verein",
            "paper article book comic document publication patent",
            "event meeting session shift slot timeslot",
            "task job project",
            "machine resource room server skill",
            "gene protein",
            "disease pathway",
            "drug compound",
            "tag keyword topic genre",
        ]
    )
    for word in words.split()
}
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


def name_ends(titles: Sequence[str]) -> bool:
    """Can two of them only be those of the ends of edges?"""
    return any(paired(titles).values())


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


def is_name(title: str) -> bool:
    """Does the column name the vertex that its row is about?"""
    return bool(words := words_of(title)) and words[-1] in _VERTICES | {"label", "nr", "code"}


def is_coordinate(title: str) -> bool:
    words = {word for word in words_of(title) if not word.isdigit()}
    return words in ({"x"}, {"y"}) or not words.isdisjoint(_DEGREES)


def is_attribute(title: str) -> bool:
    return bool(words := words_of(title)) and words[-1] in _ATTRIBUTES


def is_relative(title: str) -> bool:
    return is_list(title) or not _RELATIVES.isdisjoint(words_of(title))


def kind_of(title: str) -> int | None:
    """That of the things in the column, if its title has just one kind and words for a name."""
    words = [w for w in words_of(title) if w not in {"id", "ids", "name", "code", "no", "nr"}]
    stems = (word.removesuffix(end) for word in words for end in ("", "s", "id"))
    return next((_KINDS[stem] for stem in stems if stem in _KINDS and len(words) == 1), None)


def two_kinds(titles: Sequence[str]) -> Pair | None:
    """The first columns of the first two kinds of thing."""
    firsts: dict[int, int] = {}
    for i, title in enumerate(titles[:MOST_COLUMNS]):
        if (kind := kind_of(title)) is not None:
            firsts.setdefault(kind, i)
    found = list(firsts.values())
    return (found[0], found[1]) if found[1:] else None


def distinct(place: str, titles: Sequence[str]) -> dict[int, str]:
    """The titles by their columns, without those that cannot name an attribute."""
    counts = Counter(filter(None, titles))
    if twice := [title for title, count in counts.items() if count > 1]:
        warn(f"{place} has several columns titled {excerpt(twice[0])}, which are no attributes.")
    return {i: title for i, title in enumerate(titles) if counts[title] == 1}


def both(titles: Sequence[str], pair: Pair) -> str:
    if any(i < len(titles) and titles[i] for i in pair):
        return " and ".join(called(titles, i) for i in pair)
    return f"columns {pair[0] + 1} and {pair[1] + 1}"


def called(titles: Sequence[str], i: int) -> str:
    if i < len(titles) and titles[i]:
        return json.dumps(titles[i][:60], ensure_ascii=False)
    return f"column {i + 1}"
