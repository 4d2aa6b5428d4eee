"""Local search for large independent sets of dense graphs (DLS-MC, Pullan and Hoos 2006).

It grows a set, swaps vertices until that is stuck, and starts again. The vertices of the set then
get a penalty, which slowly fades. So it also finds sets that hide among vertices of high degree,
which the weighting of clauses avoids.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.problem import Model, Rival

# A step looks at all vertices, which pays only if this share of all pairs are edges.
_DENSE = 0.05


def _search(model: Model[ColorSpace], best: Incumbent, control: Control) -> Iterator[None]:
    space, n = model.space, model.space.vertices
    if (inside := space.rule.independent_color) is None or space.conditions:
        return
    gains = set(space.objective.gains(inside) or ())
    if len(gains) != 1 or min(gains) <= 0 or len(model.graph.edges) < _DENSE * n * (n - 1) / 2:
        return
    search = _native.vertex_penalties(model.graph.native, control.next_seed())
    while True:
        if (members := search.advance(model.turn, control.monitor)) is not None:
            witness = [1 - inside] * n
            for v in members:
                witness[v] = inside
            best.offer(witness, model.cost(witness))
        yield


vertex_penalties = Rival(_search, share=1.5)
