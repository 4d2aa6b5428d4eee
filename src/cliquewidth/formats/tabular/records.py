"""Tables that are already in memory: DataFrames, named tuples and lists of records."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats import points
from cliquewidth.formats.choices import Column, position
from cliquewidth.formats.tabular import ends, layout, objections
from cliquewidth.formats.tabular import titles as vocabulary
from cliquewidth.formats.tabular.titles import both, called
from cliquewidth.graphs import arrays, mappings, matrices
from cliquewidth.graphs.graph import check_names, is_missing
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import counted

_SAMPLE = 2000


def graph_of_frame(frame: Any, weight: str | None) -> Multigraph | Points:
    """A pandas DataFrame is a matrix if its rows and columns have the same labels."""
    labels, rows = frame.columns.tolist(), frame.index.tolist()
    square = len(set(rows)) == len(rows) == len(labels) > 0
    place = {str(label): j for j, label in enumerate(labels)}
    if square and place.keys() == set(map(str, rows)):
        entries = frame.iloc[:, [place[str(row)] for row in rows]]
        numeric = all(kind.kind in "biuf" for kind in entries.dtypes)
        # Two or three edges in a frame without labels are square too.
        few = numeric and len(rows) <= 3 and np.asarray(entries).diagonal().any()
        if (numeric and not few) or rows != list(range(len(rows))):
            whole = (
                all(kind.kind in "biu" for kind in entries.dtypes) and not frame.isna().any().any()
            )
            values = entries.to_numpy(int if whole else float, na_value=0) if numeric else None
            return matrices.of_adjacencies(np.asarray(entries) if values is None else values, rows)
    if _has_labels_first(frame):
        return graph_of_frame(frame.set_index(labels[0]), weight)
    if square and _has_labels_on_top(frame):
        return graph_of_frame(frame.set_axis(labels), weight)
    titles, columns = _columns(frame)
    if points.axes_if_points(
        "The DataFrame", titles, _as_text(columns, range(min(len(rows), _SAMPLE)))
    ):
        return points_of_frame(frame)
    if _index_may_be_end(frame, titles, columns):
        titles, columns = _columns(frame.reset_index(allow_duplicates=True))
    return graph_of_columns("The DataFrame", titles, columns, weight)


def _columns(frame: Any) -> tuple[list[str], list[list[Any]]]:
    labels = frame.columns.tolist()
    titles = [] if labels == list(range(len(labels))) else list(map(str, labels))
    return titles, [frame.iloc[:, j].tolist() for j in range(len(labels))]


def _has_labels_first(frame: Any) -> bool:
    """Is it a matrix with the labels of its rows in its first column?"""
    labels = frame.columns.tolist()
    if not len(labels) == len(frame) + 1 > 2:
        return False
    return set(map(str, frame.iloc[:, 0].tolist())) == set(map(str, labels[1:]))


def _has_labels_on_top(frame: Any) -> bool:
    """Is the square frame a matrix, by its empty diagonal, whose rows are only numbered?"""
    titles = list(map(str, frame.columns))
    if len(set(titles)) < max(3, len(titles)) or frame.index.tolist() != list(range(len(frame))):
        return False
    of_edges = vocabulary.name_ends(titles) or any(map(vocabulary.is_measure, titles))
    if of_edges or titles[0] == "0":
        return False
    numeric = all(kind.kind in "biuf" for kind in frame.dtypes)
    return numeric and not frame.to_numpy(float, na_value=0).diagonal().any()


def _index_may_be_end(frame: Any, titles: Sequence[str], columns: Sequence[Sequence[Any]]) -> bool:
    if frame.index.nlevels > 1:
        return True
    if vocabulary.name_ends(titles):
        return False
    if frame.index.name is not None:
        return True
    labels = set(frame.index.tolist()[:_SAMPLE])
    if frame.index.dtype.kind not in "iu" and not labels.isdisjoint(map(_hashed, chain(*columns))):
        raise InputError(
            "The index of the DataFrame may hold one end of the edges. If so, give it the name "
            '"source". If not, pass its reset_index(drop=True).'
        )
    return False


def _hashed(cell: Any) -> Hashable:
    return cell if isinstance(cell, str | int | tuple) else None


def as_square(frame: Any) -> tuple[Any, Sequence[Hashable]]:
    """The entries of a matrix, with the columns in the order of the rows, and its labels."""
    if _has_labels_first(frame):
        frame = frame.set_index(frame.columns[0])
    matrices.check_square(frame.shape)
    labels, rows = frame.columns.tolist(), frame.index.tolist()
    place, plain = {str(label): j for j, label in enumerate(labels)}, list(range(len(rows)))
    if place.keys() == set(map(str, rows)) and len(place) == len(rows):
        frame = frame.iloc[:, [place[str(row)] for row in rows]]
    elif plain not in (rows, labels):
        raise InputError("The rows and the columns of the DataFrame have different labels.")
    columns = [matrices.as_printed(frame.iloc[:, j].to_numpy()).tolist() for j in plain]
    return list(zip(*columns, strict=True)), labels if rows == plain else rows


def points_of_frame(frame: Any) -> Points:
    """They are named by the index, unless that only numbers the rows and a column has names."""
    place, (titles, columns) = "The DataFrame", _columns(frame)
    numeric = [j for j, kind in enumerate(frame.dtypes) if kind.kind in "iuf"]
    axes = points.axes_of(titles)
    if not axes and len(numeric) == len(columns) == 2:
        axes = points.Axes(numeric, on_earth=False)
    if not axes:
        raise InputError(f"{place} needs one column titled x and one y, or latitude and longitude.")
    for j in set(axes.columns) - set(numeric):
        raise InputError(f"{place} has other things than numbers in {called(titles, j)}.")
    names, naming = frame.index.tolist(), None
    if frame.index.name is None and frame.index.dtype.kind in "iu" and names:
        cells = list(zip(*_as_text(columns, range(len(names))), strict=True))
        naming = points.naming_column(titles, cells, axes)
        names = names if naming is None else columns[naming]
    check_names(names, place)
    for j in axes.columns:
        columns[j] = matrices.as_printed(frame.iloc[:, j].to_numpy(na_value=np.nan)).tolist()
    return points.of_columns(place, names, titles, columns, axes, naming)


def graph_of_columns(
    place: str, titles: Sequence[str], columns: Sequence[Sequence[Any]], weight: Column | None
) -> Multigraph:
    """`weight` is a title. "weight" also means the column that a file would take for them."""
    if len(columns) < 2:
        raise InputError(f"{place} needs two columns, for the ends of the edges.")
    count = len(columns[0])
    rows = _as_text(columns, range(min(count, _SAMPLE)))
    further = _as_text(columns, range(_SAMPLE, count, count // _SAMPLE + 1))
    pairs, sure = ends.plausible(titles, rows, further)
    if cause := objections.objection(titles, rows, pairs, sure):
        raise InputError(
            f'{place}: {cause.partition(". ")[0]}. Title the columns of the ends "source" and '
            '"target", or those of points "x" and "y", or "latitude" and "longitude".'
        )
    pair, column = pairs[0], None
    layout.announce(place, titles, pair)
    if weight == "weight":
        column = layout.weight_column(titles, rows, pair)
    elif weight is not None:
        column = position(place, weight, titles, len(columns))
    tails, heads, weights = columns[pair[0]], columns[pair[1]], None
    lone = [i for i, head in enumerate(heads) if is_missing(head)]
    if column is not None and column < len(columns):
        weights = [None if is_missing(x) else x for x in columns[column]]
        if missing := weights.count(None) - sum(weights[i] is None for i in lone):
            warn(f"{place} has {missing:,} of its edges without a weight. Each weighs 1.")
        has_text = all(isinstance(x, str | None) for x in weights)
        weights = None if has_text else [1 if x is None else x for x in weights]
    sides = [titles[i] for i in pair if i < len(titles)]
    if vocabulary.two_kinds(sides) and not set(map(_hashed, tails)).isdisjoint(map(_hashed, heads)):
        raise InputError(
            f"{place} has two kinds of thing in {both(titles, pair)}, and the same names in "
            'both. Tell them apart, or title the columns "source" and "target" to merge them.'
        )
    if lone:
        warn(f"{place}: taking {counted(len(lone), 'row')} without a second end as a vertex alone.")
        heads = [
            tail if is_missing(head) else head for tail, head in zip(tails, heads, strict=True)
        ]
    graph = arrays.of_ends(tails, heads, weights, place)
    if (j := layout.direction_column(titles, rows)) is not None:
        said = layout.are_directed(titles[j], map(str, columns[j]))
        if any(
            x is None and not is_missing(cell) for x, cell in zip(said, columns[j], strict=True)
        ):
            raise InputError(f"{place}: {called(titles, j)} gives only some edges a direction.")
        graph = replace(graph, directed=np.array(said, bool) if any(said) else None)
    return graph.select(np.delete(np.arange(count), lone)) if lone else graph


def are_records(items: Sequence[Any]) -> bool:
    """Do the items say what their fields are called?"""
    first = items[0] if items else None
    if isinstance(first, Mapping):
        return all(isinstance(item, Mapping) for item in items)
    return hasattr(first, "_fields") and all(type(item) is type(first) for item in items)


def graph_of_records(place: str, items: Sequence[Any], weight: Column | None) -> Multigraph:
    if not isinstance(items[0], Mapping):
        return graph_of_columns(place, items[0]._fields, list(zip(*items, strict=True)), weight)
    keys: list[Hashable] = list({key: None for item in items for key in item})
    columns = [[item.get(key) for item in items] for key in keys[: vocabulary.MOST_COLUMNS]]
    return graph_of_columns(place, list(map(str, keys)), columns, weight)


def columns_in(source: Mapping[Any, Any]) -> list[Any]:
    """Empty unless two keys are the titles of ends. pandas writes a column as a dict."""
    titles = list(map(str, source))
    if not vocabulary.name_ends(titles):
        return []
    columns = [list(x.values()) if isinstance(x, Mapping) else x for x in source.values()]
    lengths = {len(x) if isinstance(x, list | tuple | np.ndarray) else 0 for x in columns}
    cells = (str(cell) for column in columns for cell in column)
    return columns if len(lengths) == 1 and lengths != {0} and set(titles).isdisjoint(cells) else []


def graph_of_mapping(source: Mapping[Any, Any], weight: Column | None, place: str) -> Multigraph:
    """It gives the neighbours of each vertex, unless its keys are the titles of columns."""
    if len(source) <= vocabulary.MOST_COLUMNS and (columns := columns_in(source)):
        return graph_of_columns(place, list(map(str, source)), columns, weight)
    return mappings.graph_of(source, weight if isinstance(weight, str) else None, place)


def graph_of_rows(items: Sequence[Any], weight: Column | None) -> Multigraph:
    """Triples have a weight last, unless their first column plainly numbers the rows."""
    start = items[:_SAMPLE]
    if len(start) > 1 and all(isinstance(item, tuple | list) and len(item) == 3 for item in start):
        rows = [list(map(str, item)) for item in start]
        if [row[0] for row in rows] == list(map(str, range(len(rows)))):
            pairs, _ = ends.plausible((), rows)
            if pairs[:1] == [(1, 2)] and all(isinstance(item[2], str | int) for item in start):
                raise InputError(
                    "The first of each three items seems to number the rows, and not to be an end. "
                    "Pass (u, v) or (u, v, weight), as itertuples(index=False) gives them."
                )
    return arrays.of_edges(items, weight if isinstance(weight, str) else None)


def _as_text(columns: Sequence[Sequence[Any]], rows: range) -> list[list[str]]:
    def text(cell: Any) -> str:
        return "" if is_missing(cell) else str(cell).removesuffix(".0")

    return [[text(column[i]) for column in columns[: vocabulary.MOST_COLUMNS]] for i in rows]
