"""Where the heading of a table ends, and what the titles of its columns are."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import Literal

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.words import is_natural, number_in
from cliquewidth.runtime.units import excerpt

_MOST_ROWS = 20
_NO_VALUE = ("", "-", "na", "n/a", "nan", "null", "none", "?")


def find(survey: Survey) -> Survey:
    """The survey of the rows below the heading."""
    choices = survey.document.choices
    if choices.header is False or not survey.rows:
        return survey
    start = range(min(len(survey.rows), _MOST_ROWS))
    if asked := {title.strip().casefold() for title in choices.titles}:
        for i in start:
            if asked <= {cell.casefold() for cell in survey.cells[i]}:
                return titled_by(survey, i, quietly=True)
    for i in reversed(start):
        if survey.cells[i] not in survey.cells[:i] and (sign := _sign_of_titles(survey, i)):
            return titled_by(survey, i, quietly=sign == "usual" or bool(choices.header))
    if titles := _titles_in_comment(survey, asked):
        return survey.below(0, titles)
    captions = next(i for i in range(len(survey.rows) + 1) if not _is_caption(survey, i))
    if choices.header:
        return titled_by(survey, min(captions, len(survey.rows) - 1), quietly=True)
    if captions:
        _say_skipped(survey, survey.rows[captions - 1][0])
    return survey.below(captions)


def titled_by(survey: Survey, i: int, quietly: bool) -> Survey:
    """With row i as the titles."""
    titles, rest = survey.cells[i], survey.below(i + 1)
    if i or not quietly:
        _say_skipped(survey, rest.heading)
    # R gives the column of row names no title.
    if len(titles) > 1 and {len(row) for row in rest.cells} == {len(titles) + 1}:
        numbered = all(is_natural(row[0]) for row in rest.cells)
        distinct = len({row[0] for row in rest.cells}) == len(rest.rows)
        quoted = f'"{titles[0]}"' in survey.document.text[:10_000]
        in_order = [row[0] for row in rest.cells] == [str(k + 1) for k in range(len(rest.rows))]
        if distinct and ((numbered and quoted) or in_order):
            titles = ["", *titles]
    return survey.below(i + 1, titles)


def _say_skipped(survey: Survey, line: int) -> None:
    lines = "line 1" if line == 1 else f"all up to line {line}"
    warn(f"{survey.document.name}: taking {lines} as a heading.")


def _is_caption(survey: Survey, i: int) -> bool:
    """A line of words, above rows that have separators."""
    if i >= min(len(survey.rows) - 1, _MOST_ROWS) or not survey.columns.separator:
        return False
    names = chain.from_iterable(survey.cells[i + 1 :])
    return len(row := survey.cells[i]) == 1 and " " in row[0] and row[0] not in names


def _sign_of_titles(survey: Survey, i: int) -> Literal["usual", "other"] | None:
    """Titles are the usual ones, or words of another sort than the cells below them."""
    words, below = survey.cells[i], survey.cells[i + 1 :]
    if not i and [word.lower() for word in words[:2]] == ["source", "target"]:
        return "usual"
    if any(number_in(word) is not None for word in words):
        return "usual" if _are_positions(words, below) else None
    paired = vocabulary.paired(words)
    places = next((pair for pair, sure in paired.items() if sure), range(len(words)))
    below = [row for row in below if row != words]
    names = {cell for row in below for cell in row}
    measured = [k for k in range(len(words)) if _heads_numbers(words, below, k)]
    if not names.isdisjoint(words[k] for k in places if words[k]):
        titled = not i and any(vocabulary.is_measure(words[k]) for k in measured)
        return "usual" if titled else None
    if measured and (len(below) > 1 or any(map(vocabulary.is_known, words))):
        return "usual" if paired or vocabulary.two_kinds(words) else "other"
    # The first edge of node1, node2, node3... has the titles of many a table.
    stems = {_stem(name) for name in names}
    if len(words) < 2 or any(_stem(word) in stems for word in words if word):
        return None
    if any(paired.values()) or (not i and below and vocabulary.two_kinds(words)):
        return "usual"
    # Below the first row, a name such as "Union Station" is not enough.
    if not below or not all(len(row) == 1 or len(row) != len(words) for row in survey.cells[:i]):
        return None
    if paired or not words[0]:
        return "usual"
    known = sum(map(vocabulary.is_known, words))
    usual_here = sum(map(vocabulary.is_known, names)) > len(names) / 20
    if 3 * known >= len(words) and not usual_here and len(words) >= min(map(len, below)):
        return "other"
    if len(below) > 2 and all(map(str.islower, words)) and all(n[:1].isupper() for n in names if n):
        return "other"
    shapes = {_shape(name) for name in names}
    coded = len(below) > 4 and all(map(_is_code, shapes))
    return "other" if coded and not any(_is_code(_shape(word)) for word in words) else None


def _are_positions(words: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """pandas numbers the columns that have no titles."""
    given = list(words[not words[0] :])
    if len(given) < 2 or given != [str(k) for k in range(len(given))] or not below:
        return False
    return not words[0] or all(number_in(cell) is None for row in below for cell in row[:2])


def _heads_numbers(words: Sequence[str], below: Sequence[Sequence[str]], k: int) -> bool:
    if words[k].lower() in _NO_VALUE or not below:
        return False
    return all(k < len(row) and number_in(row[k]) is not None for row in below)


def _stem(name: str) -> str:
    """What a name has in common with the others of a series, such as n1, n2 or Site A, Site B."""
    if len(name) == 1:
        return f"{name.isupper()} {name.lower() > 'r'}"
    return re.sub(r"[0-9]+$|(?<![A-Z])[A-Z]$|(?<=[ _])[a-z]$", "0", name)


def _shape(name: str) -> str:
    """
    >>> _shape("Li Na"), _shape("YBR12"), _shape("NY"), _shape("q")
    ('word', 'digits', '2 capitals', 'letter')
    """
    if re.search("[0-9]", name):
        return "digits"
    if len(name) < 2:
        return "letter"
    return f"{len(name)} capitals" if name.isupper() and len(name) < 4 else "word"


def _is_code(shape: str) -> bool:
    return shape != "word"


def _titles_in_comment(survey: Survey, asked: set[str]) -> list[str]:
    for _, text in survey.comments()[::-1]:
        for titles in survey.columns.split(text.lstrip("#% ")):
            fits = survey.width <= len(titles) <= survey.widest
            named = asked and asked <= {title.casefold() for title in titles}
            if fits and (named or vocabulary.paired(titles)):
                return titles
    return []


def doubt_about_first(survey: Survey, first: Sequence[str], lone_edges: float) -> InputError | None:
    """A first row that shares no name with the others may hold titles that we do not know.

    `lone_edges` is the part of the other rows that share no name either.
    """
    numbers = [number_in(cell) is not None for cell in survey.cells[0]]
    if any(numbers) or lone_edges > 1 / 3:
        return None
    shapes = {_shape(cell) for row in survey.cells[1:] for cell in row}
    if all(_is_code(shape) and shape in shapes for shape in map(_shape, first)):
        return None
    return survey.document.error(
        survey.line,
        f"{excerpt(first[0])} and {excerpt(first[1])} occur in no other row, so they may be titles "
        "or an edge. For titles give header=True (--header), and for an edge header=False "
        "(--no-header)",
    )
