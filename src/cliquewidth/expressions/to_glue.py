"""Reduced glue-expressions, and irredundant clique-expressions as the case without open vertices.

The paper ("Reduced Glue-Expressions") calls a glue-expression reduced if

1. no join makes an edge that exists,
2. the two sides of a glue share no edge, and
3. a glued vertex has an edge on each side.

It then has at most 2m + n leaves. Between two glues there is at most one join for each pair of
labels and one relabel for each label, so it has O(k^2 (m + n)) nodes. The paper gets there by
rewriting rules; here a few passes do, each in O(k) or O(k^2) time per operation.
"""

from cliquewidth.expressions.compact import compact
from cliquewidth.expressions.flat import Flat
from cliquewidth.expressions.futures import futures
from cliquewidth.expressions.operations import GLUE, UNION, Kind, Operation, Postfix, widest_label


def reduced(flat: Flat, kind: Kind) -> Postfix:
    """No vertex may hold two labels. The kind is "glue", or "clique" if no vertex is open."""
    flat = compact(flat)
    # Labels only ever merge, so a later join between two labels makes every edge of an earlier one.
    kept = [
        (code, labels)
        for (code, labels), future in zip(flat.operations, futures(flat.operations), strict=True)
        if code != "j" or labels[1] not in future.get(labels[0], ())
    ]
    needless = _needless(flat._replace(operations=kept))

    operations: list[Operation] = []
    titles = []
    subjects = iter(flat.subjects)
    started: list[bool] = []
    for position, operation in enumerate(kept):
        code = operation[0]
        vertex = next(subjects) if code in "vtx" else -1
        if code in "vt":
            started.append(position not in needless)
            if started[-1]:
                operations.append(("v", operation[1]))
                titles.append(flat.names[vertex])
        elif code == "u":
            right = started.pop()
            if right and started[-1]:
                operations.append(GLUE if kind == "glue" else UNION)
            started[-1] |= right
        elif code != "x" and position not in needless:
            operations.append(operation)
    return Postfix(kind, widest_label(operations), operations, titles)


def _needless(flat: Flat) -> set[int]:
    """The positions of joins that repeat an edge between open vertices, and of idle copies."""
    needless: set[int] = set()
    edges: set[frozenset[int]] = set()
    subjects = iter(flat.subjects)
    # For each label with an open vertex: that vertex, and its one leaf while it has no edge.
    stack: list[dict[int, tuple[int, int | None]]] = []
    for position, (code, labels) in enumerate(flat.operations):
        if code in "vt":
            vertex = next(subjects)
            stack.append({labels[0]: (vertex, position)} if code == "t" else {})
        elif code == "x":
            next(subjects)
            del stack[-1][labels[0]]
        elif code == "u":
            right = stack.pop()
            for label, (vertex, leaf) in right.items():
                if label in stack[-1] and leaf is not None:
                    needless.add(leaf)
                    continue
                if label in stack[-1] and (other := stack[-1][label][1]) is not None:
                    needless.add(other)
                stack[-1][label] = (vertex, leaf)
        elif code == "j":
            ends = {label: stack[-1][label][0] for label in labels if label in stack[-1]}
            if len(ends) == 2:
                if (edge := frozenset(ends.values())) in edges:
                    needless.add(position)
                    continue
                edges.add(edge)
            stack[-1].update((label, (vertex, None)) for label, vertex in ends.items())
    return needless
