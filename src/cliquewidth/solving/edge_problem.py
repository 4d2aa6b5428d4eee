"""What the problems share whose solutions consist of edges."""

from typing import Any

from cliquewidth.checks.side_conditions import sizes_of
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, Source
from cliquewidth.instances.weights import Weight, check_weight, with_edge_weights
from cliquewidth.solving.problem import Problem, Solution


class EdgeProblem(Problem[Solution]):
    """Its instance has weights exactly if it is given some. It may also have a field `size`."""

    weight: Weight

    _weighs = "edges"

    def __post_init__(self) -> None:
        check_weight(self.weight, "an edge", "pairs of vertices")
        sizes_of(getattr(self, "size", None))

    @property
    def _sizes(self) -> range | None:
        return sizes_of(getattr(self, "size", None))

    def _instance(self, source: Source) -> Instance:
        return with_edge_weights(source, self.weight, self._use)

    def _identity(self, instance: Instance) -> list[Any]:
        if isinstance(instance, Graph) and instance.weights is not None:
            return [list(instance.scaled_weights.integers)]
        return []
