"""The cliques of a dense graph are the independent sets of its complement."""

from itertools import compress
from typing import Any, cast

from cliquewidth import _native
from cliquewidth.graphs.complement import complement
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.rule import INDEPENDENCE
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model, Problem
from cliquewidth.tables.conditions import Conditions

_MOST_VERTICES = 5000


def to_complement(
    independent_set: Problem[Any], density: float, model: Model[Any], control: Control
) -> Kernel | None:
    """If at least this share of all pairs are edges."""
    space, n = model.space, model.space.vertices
    if not isinstance(model.instance, Graph) or n > _MOST_VERTICES:
        return None
    free = model.graph.induced(space.free(model.graph))
    if 2 * len(free.edges) < density * len(free.names) * (len(free.names) - 1):
        return None
    order = _native.degeneracy_order(free.native, control.monitor)
    members, included = [cast(int, free.names[v]) for v in order], space.included
    if (opposite := complement(free.renumbered(order))) is None:
        return None

    def lift(chosen: Witness) -> Witness:
        clique = {*included, *compress(members, chosen)}
        return [int(v in clique) for v in range(n)]

    inner = ColorSpace(space.objective.on(members), Conditions(), INDEPENDENCE)
    return Kernel(Model(independent_set, opposite, inner), lift)
