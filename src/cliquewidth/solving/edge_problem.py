"""What the problems share whose solutions consist of edges."""

from dataclasses import dataclass
from typing import Any

from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.instance import Instance, Source
from cliquewidth.instances.weights import Weight, check_weight, with_edge_weights
from cliquewidth.solving.problem import Problem, Solution


@dataclass(frozen=True, kw_only=True)
class EdgeProblem(Problem[Solution]):
    """Its instance has weights exactly if it is given some."""

    weight: Weight = None

    _weighs = "edges"

    def __post_init__(self) -> None:
        check_weight(self.weight, "an edge", "pairs of vertices")

    def _instance(self, source: Source) -> Instance:
        return with_edge_weights(source, self.weight)

    def _identity(self, instance: Instance) -> list[Any]:
        if isinstance(instance, Graph) and instance.weights is not None:
            return [list(instance.scaled_weights.integers)]
        return []
