"""Tables of points: a row for each, with its x and y or its latitude and longitude."""

import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Sequence
from itertools import chain, permutations
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.choices import position
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular import heading, objections
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.decimals import Numerals, as_values
from cliquewidth.formats.tabular.profiles import Profile, linked, profiles
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.tabular.titles import both, called
from cliquewidth.formats.vertex_table import attributes_of, columns_of
from cliquewidth.formats.words import as_names, as_number, cell_at, number_in, unguarded
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import excerpt

_MOST_CAPTIONS, _MOST = 20, 0.75
# Titles are compared without accents.
_AXES = {
    word: axis
    for axis, words in {
        "x": "x xcoord xcor xpos coordx posx east easting rechtswert",
        "y": "y ycoord ycor ypos coordy posy north northing hochwert",
        "z": "z zcoord zcor zpos coordz posz",
        "lat": "lat lati latitude lattitude latitud latitudine latitudo intptlat breite "
        "breitengrad breedtegraad breddegrad szerokosc sirka enlem lintang широта 纬度 緯度 위도",
        "lon": "lon lng long longi longitude longtitude longitud longitudine intptlon intptlong "
        "lange laenge langengrad laengengrad lengtegraad lengdegrad dlugosc delka boylam bujur "
        "долгота 经度 経度 經度 경도",
    }.items()
    for word in unicodedata.normalize("NFKD", words).split()
}
# What else the title of an x or a y may have. `gene_x` and `gene_y` are ends.
_BESIDE_AXIS = re.compile(
    r"co?o?ord.*|koord.*|pos(ition)?|loc(ation)?|point|axis|cent(er|re|roid)|utm|value|km|[cm]?m|ft"
)
_DEGREES = re.compile(
    r"([NSEW]?) ?([-+]?[0-9.]+) ?"
    r"(?:[°º] ?(?:([0-9.]+) ?['\u2032] ?(?:([0-9.]+) ?(?:\"|\u2033|''))?)?)?"
    r" ?([NSEW]?)"
)


class Axes(NamedTuple):
    columns: Sequence[int]  # Those of x, y and perhaps z, or of the longitude and the latitude.
    on_earth: bool


def axes_of(titles: Sequence[str]) -> Axes | None:
    """None unless exactly one column has each."""
    found: dict[str, list[int]] = {axis: [] for axis in _AXES.values()}
    for i, title in enumerate(titles):
        letters = unicodedata.normalize("NFKD", title.replace("ł", "l"))
        words = vocabulary.words_of("".join(c for c in letters if not unicodedata.combining(c)))
        named = [_AXES[word] for word in words if word in _AXES]
        if degrees := [axis for axis in named if len(axis) > 1]:
            named = degrees
        elif not all(word in _AXES or _BESIDE_AXIS.fullmatch(word) for word in words):
            continue
        if len(set(named)) == 1:
            found[named[0]].append(i)
    if len(found["lon"]) == len(found["lat"]) == 1:
        return Axes(found["lon"] + found["lat"], True)
    if len(found["x"]) == len(found["y"]) == 1 and len(found["z"]) < 2:
        return Axes(found["x"] + found["y"] + found["z"], False)
    return None


def axes_if_points(place: str, titles: Sequence[str], rows: Sequence[Sequence[str]]) -> Axes | None:
    """None if the titles name no coordinates, or if two other columns are the ends of edges."""
    if not (axes := axes_of(titles)):
        return None
    paired = {p: sure for p, sure in vocabulary.paired(titles).items() if p[0] not in axes.columns}
    columns = profiles(rows, len(titles))
    if any(paired.values()) or (not axes.on_earth and columns[axes.columns[0]].is_text):
        return None
    others = [i for i in range(min(len(titles), vocabulary.MOST_COLUMNS)) if i not in axes.columns]
    rivals = [
        (i, j)
        for i, j in permutations(others, 2)
        if (columns[i].is_text or (i, j) in paired or vocabulary.is_relative(titles[j]))
        and linked(columns[i], columns[j]) >= 0.5
    ]
    if rivals and not any(columns[i].never_repeats for pair in rivals for i in pair):
        return None
    format = "lat-lon" if axes.on_earth else "x-y"
    lists = (j for j in others[1:] if vocabulary.is_list(titles[j]) and columns[j].is_text)
    for j in lists if not rivals else ():
        raise InputError(
            f"{place}: the rows may be points, or vertices with the neighbours in "
            f"{called(titles, j)}. For points give the format as {format}. For neighbours, "
            "put them beside the names in a file of their own."
        )
    is_whole = all(cell.isdigit() for i in axes.columns for cell in columns[i].cells)
    if (
        is_whole
        and others
        and all(vocabulary.is_measure(titles[i]) or titles[i] == "w" for i in others)
    ):
        rivals.append((axes.columns[0], axes.columns[1]))
    if rivals:
        raise InputError(
            f"{place}: the rows may be points, or edges between {both(titles, rivals[0])}. "
            f"For points give the format as {format}, or in Python "
            f"pass the table to from_points. For edges, {objections.naming(rivals[0])}."
        )
    return axes


def find(survey: Survey) -> Points | None:
    """The points, if the table has titles that say so."""
    if not (titled := _below_titles(survey)):
        return None
    # Whole numbers below x and y are the ends of edges if a column of weights is asked for.
    is_whole = all(cell.isdigit() for row in titled.cells for cell in row[:2])
    if (
        survey.document.choices.weight not in (None, "weight")
        and is_whole
        and axes_of(titled.titles[:2])
    ):
        return None
    axes = axes_if_points(survey.document.name, titled.titles, titled.cells)
    return axes and _points(titled, axes)


def read_plane(document: Document) -> Points:
    return _read(document, on_earth=False)


def read_earth(document: Document) -> Points:
    return _read(document, on_earth=True)


def _read(document: Document, on_earth: bool) -> Points:
    whole, given = Survey.of(Columns(document)), document.choices.columns
    survey = (not given and _below_titles(whole)) or heading.find(whole)
    if not survey.rows:
        raise _no_points(document)
    width, axes = survey.widest, axes_of(survey.titles)
    if given:
        pair = [position(document.name, column, survey.titles, width) for column in given]
    elif axes:
        pair = list(axes.columns[:: -1 if axes.on_earth else 1])
    else:
        pair = _numbers(profiles(survey.cells, width))
    if len(set(pair)) < 2 or (len(pair) > 2 and (on_earth or not axes)):
        order = "the latitude and the longitude" if on_earth else "x and y"
        raise InputError(
            f"{document.name}: it is not clear which columns hold {order}. Give them in that "
            "order, with columns (--columns)."
        )
    return _points(survey, Axes(pair[:: -1 if on_earth else 1], on_earth))


def _no_points(document: Document) -> InputError:
    return InputError(f"{document.name} has no row with a point.")


def _numbers(columns: Sequence[Profile]) -> list[int]:
    """The columns that may be coordinates."""
    found = [i for i, column in enumerate(columns) if not column.is_text]
    real = [i for i in found if columns[i].is_real]
    return real if len(real) > 1 else found[len(found) > 2 and columns[found[0]].counts_up :]


def _below_titles(survey: Survey) -> Survey | None:
    if survey.document.choices.header is False:
        return None
    for i, row in enumerate(survey.cells[:_MOST_CAPTIONS]):
        # An edge `x y` may stand among others.
        digits = (re.search("[0-9]", cell) for cell in chain(*survey.cells[i + 1 : i + 3]))
        if axes_of(row) and all(number_in(cell) is None for cell in row) and any(digits):
            return heading.titled_by(survey, i, quietly=True)
    for _, text in survey.comments()[::-1]:
        for titles in survey.columns.split(text.lstrip("#% ")):
            if len(titles) == survey.width and axes_of(titles):
                return survey.below(0, titles)
    return None


def _points(survey: Survey, axes: Axes) -> Points:
    document, titles = survey.document, survey.titles
    lines, columns = columns_of(survey)
    if not lines:
        raise _no_points(document)
    if axes.on_earth:
        values = [list(map(_degrees, columns[i])) for i in axes.columns]
    else:
        # One column may show what the marks in the other mean.
        numerals = Numerals(survey.columns.separator)
        for i in axes.columns:
            numerals.add(columns[i])
        values = list(numerals.batches())
    for i, own in zip(axes.columns, values, strict=True):
        for line, cell, value in zip(lines, columns[i], own, strict=True):
            if not isinstance(value, int | float) or not abs(value) < 1e150:
                shown = f"{excerpt(cell)}, which is not clearly a number" if cell else "no value"
                raise document.error(line, f"{called(titles, i)} has {shown}")
    typed = [as_values(column, survey.columns.separator) for column in columns]
    for i, own in zip(axes.columns, values, strict=True):
        typed[i] = own
    names: Sequence[Hashable] = range(len(lines))
    if (naming := naming_column(titles, columns, axes)) is not None:
        document.check_names(columns[naming])
        names = as_names(list(map(unguarded, columns[naming])))
    return of_columns(document.name, names, titles, typed, axes, naming)


def naming_column(
    titles: Sequence[str], columns: Sequence[Sequence[str]], axes: Axes
) -> int | None:
    """The first one of names or ids that tells the points apart, or else most of them."""
    shares = {}
    for i, cells in enumerate(columns):
        title, sample = cell_at(titles, i), Profile(list(cells[:200]), 200)
        numbers = not sample.is_real and (not i or vocabulary.is_name(title))
        if i not in axes.columns and all(cells) and (sample.is_text or numbers):
            shares[i] = len(set(cells)) / len(cells)
    return next((i for least in (1, _MOST) for i in shares if shares[i] >= least), None)


def _told_apart(place: str, names: Sequence[Hashable]) -> Sequence[Hashable]:
    taken, counts, distinct = set(names), Counter[Hashable](), list(names)
    for i, name in enumerate(names if len(taken) < len(names) else ()):
        counts[name] += 1
        while counts[name] > 1 and distinct[i] in taken:
            distinct[i] = f"{distinct[i]} ({counts[name]})"
        taken.add(distinct[i])
    for new in [new for new, old in zip(distinct, names, strict=True) if new != old][:1]:
        warn(f"{place} has several points of one name. Later ones are named like {excerpt(new)}.")
    return distinct


def of_columns(
    place: str,
    names: Sequence[Hashable],
    titles: Sequence[str],
    columns: Sequence[Sequence[Any]],
    axes: Axes,
    naming: int | None,
) -> Points:
    """The coordinates get the usual names, and the other columns keep their titles."""
    usual = ("longitude", "latitude") if axes.on_earth else "xyz"
    kept = {title: columns[i] for i, title in enumerate(titles) if title and i != naming}
    kept |= {key: columns[i] for key, i in zip(usual, axes.columns, strict=False)}
    first, second = axes.columns[1::-1] if axes.on_earth else axes.columns[:2]
    kind = "on the earth, in km, at" if axes.on_earth else "at"
    named = "" if naming is None else f", named by {called(titles, naming)}"
    return Points(
        _told_apart(place, names),
        np.array([columns[i] for i in axes.columns], float).T,
        axes.on_earth,
        attributes_of(kept, len(names)),
        place,
        f"points {kind} {both(titles, (first, second))}{named}",
    )


def _degrees(cell: str) -> float | None:
    """
    >>> _degrees("52,5"), _degrees("33.5° S"), _degrees("W 10°30'")
    (52.5, -33.5, -10.5)
    """
    if (plain := as_number(text := cell.replace(",", ".").replace("\u2212", "-"))) is not None:
        return plain
    if not (found := _DEGREES.fullmatch(text)):
        return None
    side, parts = found[1] + found[5], [as_number(part or "0") for part in found.groups()[1:4]]
    degrees, minutes, seconds = parts
    if degrees is None or minutes is None or seconds is None or max(minutes, seconds) >= 60:
        return None
    if len(side) + (negative := found[2][0] == "-") > 1:
        return None
    return (abs(degrees) + minutes / 60 + seconds / 3600) * (
        -1 if negative or side in ("S", "W") else 1
    )
