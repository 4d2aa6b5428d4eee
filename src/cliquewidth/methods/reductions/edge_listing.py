"""Whether edges are items. The paper's tables do not tell them apart, and all others must."""

from dataclasses import replace

from cliquewidth.methods.method import Reduction, reduction
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.constraints.dominated_edges import DominatedEdges
from cliquewidth.model.constraints.route import Route
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.objective import Objective
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import EVERY_GOAL, MANY


def _list_edges(instance: Instance, control: Control) -> Transformation | None:
    return None if instance.listed else Transformation.to(instance, instance.with_edges_listed())


def _drop_weights(instance: Instance, control: Control) -> Transformation | None:
    if not instance.listed:
        return None
    objective = Objective.of_edges(
        instance.vertices, 1 if instance.get(DisjointEdges).perfect else -1
    )
    return Transformation.to(instance, replace(instance, objective=objective))


EDGE_LISTINGS = (
    Reduction("listed_tours", _list_edges, just(Route), ("ranked", "all"), True),
    Reduction("listed_trees", _list_edges, just(Tree), EVERY_GOAL, True),
    Reduction("listed_dominators", _list_edges, just(DominatedEdges), MANY, True),
    Reduction("listed_matchings", _list_edges, just(DisjointEdges), ("one", "ranked", "all"), True),
    Reduction("counted_matchings", _drop_weights, just(DisjointEdges), ("count",), True),
)


@reduction(just(DisjointEdges), goals=EVERY_GOAL, required=True)
def even_order(instance: Instance, control: Control) -> None:
    if instance.get(DisjointEdges).perfect and instance.vertices % 2:
        raise Infeasible("the number of vertices is odd")
