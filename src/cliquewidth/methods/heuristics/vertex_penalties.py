"""Local search for large independent sets of dense graphs (DLS-MC, Pullan and Hoos 2006).

It grows a set, swaps vertices until that is stuck, and starts again. The vertices of the set then
get a penalty, which slowly fades. So it also finds sets that hide among vertices of high degree,
which the weighting of clauses avoids.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.methods.heuristics.local_search import improving
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import is_plain_independence
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

# A step looks at all vertices, which pays only if this share of all pairs are edges.
_DENSE = 0.05


@subsolver(is_plain_independence, share=1.5)
def vertex_penalties(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    n, inside = instance.vertices, instance.rule.independent_color or 0
    gains = set(instance.objective.gains(inside) or ())
    if len(gains) != 1 or min(gains) <= 0 or len(instance.graph.edges) < _DENSE * n * (n - 1) / 2:
        return

    def decode(members: list[int]) -> list[int]:
        witness = [1 - inside] * n
        for v in members:
            witness[v] = inside
        return witness

    search = _native.vertex_penalties(instance.graph.native, control.next_seed())
    yield from improving(search, instance, best, control, decode)
