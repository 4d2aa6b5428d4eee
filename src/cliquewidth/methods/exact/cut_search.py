"""Branch-and-bound for a heaviest cut, on semidefinite bounds (Rendl, Rinaldi and Wiegele 2010).

A side is 1 or -1, and the relaxation gives each vertex a unit vector in its place. An odd number of
sides, each with a sign, never adds up to 0. So the sum of three or five vectors must have a length
of 1 at least, which are the triangle and pentagonal inequalities. Their multipliers and the
vectors, of which each has only a few dimensions, are improved in turns. A branch puts two vertices
on the same side or on opposite ones, and so makes one of them.

Floating point only suggests the multipliers and a Cholesky factor. Both are rounded, and the bound
is added up in integers from what the factor leaves of the matrix.
"""

from collections.abc import Iterator

from cliquewidth import _native
from cliquewidth.graphs.scaled import MOST_WEIGHT
from cliquewidth.methods.exact.two_threads import in_two_threads
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import density, is_plain_cut
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control, memory_limit

# The most vertices, and the bytes for each pair of them.
_LARGEST, _BYTES_PER_PAIR = 1500, 150
# With fewer edges for each vertex than the first number, odd cycles do better. From the second on
# it leads.
_SPARSE, _DENSE = 3.5, 6


def _edges_per_vertex(instance: Instance) -> float:
    return density(instance) * instance.vertices / 2


def _suits(instance: Instance) -> bool:
    n = instance.vertices
    fits = n <= _LARGEST and _BYTES_PER_PAIR * n * n < memory_limit() / 2
    is_dense = _edges_per_vertex(instance) >= _SPARSE or n <= 120
    return is_plain_cut(instance) and fits and is_dense and instance.dearest < MOST_WEIGHT // 4


@subsolver(
    _suits,
    share=6,
    fades=False,
    leads=lambda instance: _edges_per_vertex(instance) >= _DENSE and instance.vertices < 400,
)
def cut_search(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    cut, seed = instance.get(CutCosts), control.next_seed()
    search = _native.cut_search(instance.graph.native, cut.used_weights, control.memory // 16, seed)
    for cuts, bound in in_two_threads(
        search, lambda: -cut.least - best.cost, instance.turn, control
    ):
        for sides in cuts:
            best.offer(sides, instance.cost(sides))
        best.prove(-cut.least - bound, "semidefinite bounds")
        yield
