from typing import Any

from cliquewidth.bounds.clique_partition import clique_partition
from cliquewidth.bounds.lagrangian import lagrangian
from cliquewidth.checks.sets import check_connected
from cliquewidth.encodings.connected_sets import encode_connected
from cliquewidth.heuristics.connected_swaps import connected_swaps
from cliquewidth.heuristics.regions import connected_regions
from cliquewidth.instances.instance import Instance
from cliquewidth.problems.vertex_cover import VertexCover
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.reductions.connected_sets import connected_set_rules
from cliquewidth.reductions.connectivity import connectivity
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solvers.budgets import for_budgets
from cliquewidth.solving.problem import Methods, Model


class ConnectedVertexCover(VertexProblem[set[Any]]):
    """A smallest, or lightest, connected set of vertices that holds an end of every edge.

    Takes O*(6^k) time on a multi-k-expression, by Cut&Count (Chekan and Kratsch 2023).

    >>> solve(ConnectedVertexCover(), nx.path_graph(5)).solution
    {1, 2, 3}
    """

    colors = ("out", "in")
    forbidden = (("out", "out"),)
    minimize = "in"
    _conflict = VertexCover._conflict
    _further_checks = [check_connected]
    _methods = Methods(
        reductions=[connectivity],
        wide_reductions=[connected_set_rules],
        rivals=[connected_swaps, clique_partition, lagrangian(encode_connected), connected_regions],
        outside=[branch_and_cut(encode_connected)],
        sized=for_budgets(encode_connected),
    )

    def _model(self, instance: Instance) -> Model[ConnectedSpace]:
        return Model(self, instance, ConnectedSpace.of(self._space(instance), instance))
