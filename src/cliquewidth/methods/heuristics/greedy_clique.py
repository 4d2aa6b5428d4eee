"""A large clique, from greedy starts."""

from cliquewidth import _native
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.adjacent import Adjacent, candidates
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import SECOND, Control


@subsolver(just(Adjacent), place="shortcut")
def greedy_clique(instance: Instance, best: Incumbent, control: Control) -> None:
    free, losses = candidates(instance), instance.objective.losses
    graph = instance.graph.induced(free) if instance.allowed else instance.graph
    found = _native.large_clique(graph.native, SECOND // 100, control.monitor)
    clique = {*instance.included, *(free[v] for v in found if losses[free[v]] < 0)}
    witness = [int(v in clique) for v in range(len(losses))]
    best.offer(witness, instance.cost(witness))
