from typing import Any

from cliquewidth.checks.sets import check_connected
from cliquewidth.instances.instance import Instance
from cliquewidth.problems.vertex_cover import VertexCover
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.reductions.connectivity import connectivity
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
    _methods = Methods(reductions=[connectivity])

    def _model(self, instance: Instance) -> Model[ConnectedSpace]:
        return Model(self, instance, ConnectedSpace.of(self._space(instance), instance))
