"""Tables that are already in memory: DataFrames, named tuples and lists of records."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.choices import Column, position
from cliquewidth.formats.tables import ends, layout
from cliquewidth.formats.tables import titles as vocabulary
from cliquewidth.graphs import arrays, mappings, matrices
from cliquewidth.graphs.graph import is_missing
from cliquewidth.graphs.multigraph import Multigraph

_SAMPLE = 2000


def graph_of_frame(frame: Any, weight: str | None) -> Multigraph:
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
    if frame.index.nlevels > 1:
        frame = frame.reset_index(allow_duplicates=True)
        labels = frame.columns.tolist()
    columns = [frame.iloc[:, j].tolist() for j in range(len(labels))]
    if len(labels) == len(rows) + 1 > 2 and set(map(str, columns[0])) == set(map(str, labels[1:])):
        return graph_of_frame(frame.set_index(labels[0]), weight)
    titles = [] if labels == list(range(len(labels))) else list(map(str, labels))
    return graph_of_columns("The DataFrame", titles, columns, weight)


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
    if not sure:
        raise InputError(
            f"{place}: {layout.doubt(titles, rows[0], pairs)}. "
            'Title the columns of the ends "source" and "target".'
        )
    pair, column = pairs[0], None
    layout.announce(place, titles, pair)
    if weight == "weight":
        column = layout.weight_column(titles, rows, pair)
    elif weight is not None:
        column = position(place, weight, titles, len(columns))
    weights = None
    if column is not None and column < len(columns):
        weights = [None if is_missing(x) else x for x in columns[column]]
        if missing := weights.count(None):
            warn(f"{place} has {missing:,} of its edges without a weight. Each weighs 1.")
        has_text = all(isinstance(x, str | None) for x in weights)
        weights = None if has_text else [1 if x is None else x for x in weights]
    return arrays.of_ends(columns[pair[0]], columns[pair[1]], weights, place)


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


def graph_of_mapping(source: Mapping[Any, Any], weight: Column | None, place: str) -> Multigraph:
    """It gives the neighbours of each vertex, unless its keys are the titles of columns."""
    titles, values = list(map(str, source)), list(source.values())
    if len(source) <= vocabulary.MOST_COLUMNS and any(vocabulary.paired(titles).values()):
        columns = [list(x.values()) if isinstance(x, Mapping) else x for x in values]
        lengths = {len(x) if isinstance(x, list | tuple | np.ndarray) else 0 for x in columns}
        cells = (str(cell) for column in columns for cell in column)
        if len(lengths) == 1 and lengths != {0} and set(titles).isdisjoint(cells):
            return graph_of_columns(place, titles, columns, weight)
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
