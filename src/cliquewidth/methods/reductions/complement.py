"""The cliques of a dense graph are the independent sets of its complement."""

from typing import cast

from cliquewidth import _native
from cliquewidth.graphs.complement import complement
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.adjacent import Adjacent, candidates, in_complement
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control

_MOST_VERTICES = 5000


@reduction(just(Adjacent))
def dense_complement(instance: Instance, control: Control) -> Transformation | None:
    return _to_complement(1 / 2, instance, control)


@reduction(just(Adjacent), wide=True)
def sparser_complement(instance: Instance, control: Control) -> Transformation | None:
    return _to_complement(1 / 4, instance, control)


def _to_complement(density: float, instance: Instance, control: Control) -> Transformation | None:
    """If at least this share of all pairs are edges."""
    if not isinstance(instance.host, Graph) or instance.vertices > _MOST_VERTICES:
        return None
    free = instance.graph.induced(candidates(instance))
    if 2 * len(free.edges) < density * len(free.names) * (len(free.names) - 1):
        return None
    order = _native.degeneracy_order(free.native, control.monitor)
    members = [cast(int, free.names[v]) for v in order]
    if (opposite := complement(free.renumbered(order))) is None:
        return None
    part = in_complement(instance, members, opposite)
    return Transformation.to_subgraph(instance, part, members, instance.included)
