"""A large clique, from greedy starts."""

from cliquewidth import _native
from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model


def greedy_clique(model: Model[CliqueSpace], best: Incumbent, control: Control) -> None:
    free, losses = model.space.free(model.graph), model.space.objective.losses
    graph = model.graph.induced(free) if model.space.conditions else model.graph
    found = _native.large_clique(graph.native, SECOND // 100, control.monitor)
    clique = {*model.space.included, *(free[v] for v in found if losses[free[v]] < 0)}
    witness = [int(v in clique) for v in range(len(losses))]
    best.offer(witness, model.cost(witness))
