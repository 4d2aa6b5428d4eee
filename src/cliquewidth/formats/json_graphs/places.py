"""Records with coordinates and nothing that joins them, which are points as in a table."""

from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.formats import points
from cliquewidth.formats.attributes import columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.json_graphs.node_link import with_ids
from cliquewidth.formats.words import as_number
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import excerpt

_SAMPLE = 2000


def find(document: Document, value: Any) -> Points | None:
    """The records are a list, the only list of an object, or the values of an object."""
    if isinstance(value, dict):
        inner = [x for x in value.values() if isinstance(x, list | dict)]
        is_wrapper = len(inner) == 1 and isinstance(inner[0], list)
        value = inner[0] if is_wrapper else with_ids(value) if len(inner) == len(value) else None
    if not isinstance(value, list) or not value or not isinstance(value[0], dict):
        return None
    if not points.axes_of(list(value[0])) or not all(map(_is_flat, value)):
        return None
    table = columns(document.name, value, but="")
    titles, cells = list(table), list(table.values())
    texts = [["" if x is None else str(x) for x in column] for column in cells]
    rows = list(zip(*(column[:_SAMPLE] for column in texts), strict=True))
    try:
        axes = points.axes_if_points(document.name, titles, rows)
    except InputError:  # Its advice is for tables.
        raise InputError(
            f'{document.name}: the records may be points or edges. Call the ends of edges "source" '
            'and "target", or give points as GeoJSON.'
        ) from None
    if not axes:
        return None
    for j in axes.columns:
        numbers = list(map(as_number, texts[j]))
        for i, number in enumerate(numbers):
            if number is None or not abs(number) < 1e150:
                raise InputError(
                    f"{document.name}: record {i + 1} has {excerpt(cells[j][i])} as "
                    f"{excerpt(titles[j])}, which is no coordinate."
                )
        cells[j] = numbers
    naming = points.naming_column(titles, texts, axes)
    document.check_names(() if naming is None else texts[naming])
    names = range(len(value)) if naming is None else cells[naming]
    return points.of_columns(document.name, names, titles, cells, axes, naming)


def _is_flat(record: Any) -> bool:
    return isinstance(record, dict) and not any(isinstance(x, list | dict) for x in record.values())
