"""Reading a solution whose problem may be unknown."""

import json
from collections.abc import Hashable
from contextlib import suppress
from operator import length_hint
from typing import Any

from cliquewidth.errors import InputError, InvalidSolution
from cliquewidth.formats import solutions
from cliquewidth.formats.document import Document
from cliquewidth.graphs.forms import Form
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import first_non_edge
from cliquewidth.pictures.caption import Claim


def record_of(document: Document) -> dict[str, Any]:
    """What `solve` has written beside the solution, if it is JSON."""
    with suppress(ValueError, RecursionError):
        record = json.loads(document.text)
        if isinstance(record, dict) and isinstance(record.get("problem"), str):
            return record
    return {}


def claim_of(record: dict[str, Any], ranks: bool | None) -> Claim | None:
    """If it is not known whether the problem `ranks` its solutions, the value has to show that. One
    that does not has the value 0, or the number of its vertices or colours."""
    value, solution = record.get("value"), record.get("solution")
    bound: Any = record.get("bound", value)
    optimal = record.get("status") == "optimal"
    if not (type(value) in (int, float) and type(bound) in (int, float) and "status" in record):
        return None
    if ranks is None:
        parts = set(map(str, solution.values())) if isinstance(solution, dict) else solution
        is_set = isinstance(solution, list) and not record["problem"].startswith("hamiltonian")
        ranks = not optimal or value not in (0, 0 if is_set else length_hint(parts))
    return (
        Claim(record["value"], bound, optimal, bool(record.get("error_bound"))) if ranks else None
    )


def terminals_of(record: dict[str, Any]) -> list[Hashable]:
    listed = record.get("terminals")
    return [v for v in listed if isinstance(v, Hashable)] if isinstance(listed, list) else []


def read(document: Document, graph: Graph, form: Form | None) -> tuple[Any, Form | None]:
    """The solution, and its form unless it is a list, whose items will tell."""
    try:
        if form is None:
            return _guess(document, graph)
        return solutions.read(document, graph.names, form), form
    except InvalidSolution as error:
        raise InputError(f"{document.name} holds no solution. {error}") from None


def _guess(document: Document, graph: Graph) -> tuple[Any, Form | None]:
    found: dict[Form, Any] = {}
    errors = []
    forms: tuple[Form, ...] = ("set", "order", "edges", "colors")
    for form in forms:
        try:
            found[form] = solutions.read(document, graph.names, form)
        except InputError as error:
            errors.append(error)
    if not found:
        raise InputError(f"{errors[0]} If it is no set of vertices, give --problem.")
    if "set" in found and not any(isinstance(item, list) for item in found["set"]):
        return found["set"], None
    if "order" in found and "set" not in found:
        return found["order"], "order"
    if "edges" in found and "colors" in found:
        # A line such as `3 1` can be an edge, or a vertex and its colour.
        number = {name: v for v, name in enumerate(graph.names)}
        pairs = [(number.get(u, -1), number.get(v, -1)) for u, v in found["edges"]]
        if len(pairs) < len(number):
            del found["colors"]
        elif min(map(min, pairs)) >= 0 and not first_non_edge(graph, pairs):
            raise InputError(f"{document.name} could hold colours or edges. Say so with --problem.")
    form = "colors" if "colors" in found else "edges"
    return found[form], form
