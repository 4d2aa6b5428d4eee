"""Where every needy vertex has just two candidates, domination is a vertex cover of those pairs.

That kernel has fewer vertices, smaller tables, and all the methods for independent sets.
"""

import numpy as np

from cliquewidth.graphs.forms import gathered
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.rule import Rule
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model
from cliquewidth.tables.conditions import Conditions

_COVER = Rule((0, 1), (1, 1), ((0, 0),))


def pairs_as_edges(model: Model[ColorSpace], control: Control) -> Kernel | None:
    space, allowed = model.space, model.space.conditions.allowed
    if not space.rule.is_domination or any(colors != {0} for colors in allowed.values()):
        return None
    graph, n = model.graph, space.vertices
    needy = ~np.isin(np.arange(n), list(space.conditions.excused))
    candidate = ~np.isin(np.arange(n), list(allowed))
    arcs = np.concatenate([graph.edges, graph.edges[:, ::-1], np.arange(n).repeat(2).reshape(n, 2)])
    arcs = arcs[needy[arcs[:, 0]] & candidate[arcs[:, 1]]]
    if (np.bincount(arcs[:, 0], minlength=n)[needy] != 2).any():
        return None
    pairs = arcs[np.lexsort(arcs.T[::-1]), 1].reshape(-1, 2)
    kept, gone = np.flatnonzero(candidate).tolist(), list(allowed)
    rest = Graph(range(n), np.unique(pairs, axis=0).astype(np.int32)).induced(kept)
    inner = ColorSpace(space.objective.on(kept), Conditions(), _COVER)
    return Kernel(
        Model(model.problem, rest, inner),
        lambda chosen: gathered("set", [(kept, chosen), (gone, [0] * len(gone))]),
    )
