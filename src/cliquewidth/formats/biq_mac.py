"""The QUBOs of the Biq Mac library: a symmetric matrix Q, for the least x'Qx.

The sparse form is `n m`, then rows `i j value` for one triangle, so that an entry off the diagonal
counts twice. The dense form is `n`, then the whole matrix.
"""

from dataclasses import replace
from itertools import islice

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.formats import terms
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import is_natural
from cliquewidth.graphs.codes import is_symmetric, undirected_codes
from cliquewidth.graphs.multigraph import Caveat, Multigraph

_COMMENTS = "c#%"
_SAMPLE = 1000


def may_be(document: Document) -> bool:
    """Does it start as the sparse form does?"""
    rows = [words for _, words in islice(document.rows(_COMMENTS), 2)]
    return list(map(len, rows)) == [2, 3] and all(map(is_natural, rows[0]))


def doubts(document: Document) -> list[Caveat]:
    """About a file that is taken for plain terms, though nobody has said that it is.

    One that repeats a pair is no triangle.
    """
    message = (
        f"{document.name}: taking each row as one term. If it lists one triangle of a symmetric "
        "matrix, so that entries off the diagonal count twice, give the format as biq-mac. If not, "
        "the format terms ends this warning."
    )
    if not may_be(document):
        return []
    pairs = [frozenset(words[:2]) for _, words in islice(document.rows(_COMMENTS), 1, _SAMPLE)]
    return [Caveat(["bits"], message)] if len(set(pairs)) == len(pairs) else []


def read(document: Document) -> Multigraph:
    top, words = document.first_row(_COMMENTS)
    if len(words) > 2 or not all(map(is_natural, words)):
        raise document.unexpected(top, "the header `VARIABLES ENTRIES`, or `VARIABLES`")
    graph = terms.read(document) if words[1:] else _dense(document, top, words[0])
    if words[1:] and len(np.unique(undirected_codes(graph.ends))) == len(graph.ends):
        mirror = graph.select(np.flatnonzero(~graph.loops))
        ends = np.concatenate([graph.ends, mirror.ends[:, ::-1]])
        graph = replace(graph, ends=ends, weights=[*(graph.weights or ()), *(mirror.weights or ())])
    elif not is_symmetric(graph.ends, graph.weights):
        raise InputError(
            f"{document.name} holds neither a symmetric matrix nor one triangle of it"
            + ". To add all its rows as they are, give the format as terms" * len(words[1:])
            + "."
        )
    return replace(graph, directed=None, is_matrix=True)


def _dense(document: Document, top: int, size: str) -> Multigraph:
    n = document.vertex_count(top, size)
    cells = [(line, word) for line, words in document.rows(_COMMENTS, top) for word in words]
    if len(cells) != n * n:
        raise document.error(top, f"the header promises {n * n} entries, but {len(cells)} follow")
    document.make_room(n, len(cells))
    values = terms.values_of(document, cells)
    places = np.flatnonzero([value != 0 for value in values])
    ends, weights = np.stack(np.divmod(places, max(n, 1)), axis=1), [x for x in values if x != 0]
    return Multigraph(range(1, n + 1), ends, weights=weights, place=document.name)
