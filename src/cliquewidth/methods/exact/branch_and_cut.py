"""Branch-and-cut on an encoding, in which every bound is proved in integers."""

import numpy as np

from cliquewidth.methods.exact.cut_search import cut_search
from cliquewidth.methods.exact.relaxation import OfEncoding
from cliquewidth.methods.exact.search_tree import SearchTree
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import Reporter, subsolver
from cliquewidth.methods.shapes import is_plain_cut
from cliquewidth.model.constraints.route import is_tour
from cliquewidth.model.encoding import encoded
from cliquewidth.model.instance import Instance

_LARGEST, _MOST_EDGES_PER_VERTEX = 120_000, 40
# With more vertices and edges for each vertex, odd cycles leave a cut far above the semidefinite
# bound.
_MOST_FOR_CUTS = 16


def _suits(instance: Instance) -> bool:
    """It leaves clauses to other methods on a dense graph, and cycles or clauses without costs."""
    kinds = {constraint.row_kind for constraint in instance.constraints}
    if instance.elements > _LARGEST or not (instance.dearest or "inequalities" in kinds):
        return False
    if "clauses" in kinds and instance.elements > _MOST_EDGES_PER_VERTEX * instance.vertices:
        return False
    if (
        is_plain_cut(instance)
        and instance.elements > _MOST_FOR_CUTS * instance.vertices
        and cut_search.suits(instance)
    ):
        return False
    has_rows = instance.has_rows("clauses", "inequalities") or instance.has_rows("separated")
    return has_rows and not is_tour(instance)


@subsolver(_suits, place="child")
def branch_and_cut(instance: Instance, best: Incumbent, report: Reporter) -> None:
    if (encoding := encoded(instance)) is None:
        return
    if len(encoding.costs):
        return SearchTree(OfEncoding(encoding, report), instance.cost, best).search()
    # Without a variable there is only one point.
    if (witness := encoding.solution_near(np.empty(0))) is not None:
        best.offer(witness, instance.cost(witness))
    best.prove(best.cost, "branch-and-cut")
