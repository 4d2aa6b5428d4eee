"""Edge lists: two names a row. The folder `tabular` tells where in a row they are."""

from collections.abc import Iterator

from cliquewidth.errors import InputError
from cliquewidth.formats.columns import Columns, line_of
from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular import counts, layout, meaning
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.points import Points
from cliquewidth.runtime.units import excerpt


def read(document: Document) -> Multigraph:
    return meaning.read_edges(document)


def read_csv(document: Document) -> Multigraph | Points:
    """CSV says how cells are written, and not what they mean."""
    return meaning.read_one(document, may_count=False)


def read_counted(document: Document) -> Multigraph:
    survey = Survey.of(Columns(document))
    if not survey.rows or len(survey.cells[0]) != 2:
        raise document.error(survey.line, "expected the header `VERTICES EDGES`")
    places = layout.of(survey.below(1), first_two=True)
    listed = Listed.of_edges(survey.columns, survey.line, places)
    return counts.below_counts(listed, survey.line, survey.cells[0])


def write(graph: Graph) -> Iterator[str]:
    yield f"# Nodes: {len(graph.names)} Edges: {len(graph.edges)}\n"
    yield from _written(graph, "\t")


def write_csv(graph: Graph) -> Iterator[str]:
    yield "source,target\n" if graph.weights is None else "source,target,weight\n"
    yield from _written(graph, ",")


def _written(graph: Graph, separator: str) -> Iterator[str]:
    if not (degrees := graph.degrees).all():
        name = excerpt(graph.names[int(degrees.argmin())])
        raise InputError(f"A list of edges would lose {name}, which has none. Write gml or dimacs.")
    for name in map(str, graph.names):
        if not name or name != name.strip() or not name.replace("\n", "").isprintable():
            raise InputError(f"A list of edges cannot hold the name {excerpt(name)}. Write gml.")
    cells = [line_of([name])[:-1] for name in graph.names]
    for i, (u, v) in enumerate(graph.pairs()):
        weight = "" if graph.weights is None else f"{separator}{graph.weights[i]}"
        yield f"{cells[u]}{separator}{cells[v]}{weight}\n"
