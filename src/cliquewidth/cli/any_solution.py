"""Reading a solution whose problem may be unknown."""

import json
from contextlib import suppress
from typing import Any

from cliquewidth.errors import InputError, InvalidSolution
from cliquewidth.formats import solutions
from cliquewidth.formats.document import Document
from cliquewidth.graphs.forms import Form
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import first_non_edge


def named_problem(document: Document) -> str | None:
    with suppress(ValueError, RecursionError):
        record = json.loads(document.text)
        if isinstance(record, dict) and isinstance(name := record.get("problem"), str):
            return name
    return None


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
