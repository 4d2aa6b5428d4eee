from dataclasses import dataclass
from functools import partial
from typing import Any

from cliquewidth.bounds.clique_partition import half_clique_partition
from cliquewidth.bounds.half_cover import half_cover
from cliquewidth.bounds.lagrangian import lagrangian
from cliquewidth.encodings.matchings import encode_dominating_edges
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.heuristics.edge_weighting import edge_weighting
from cliquewidth.heuristics.regions import edge_regions
from cliquewidth.instances.instance import Instance, bicliques_of, first_non_edge, names_of
from cliquewidth.problems.vertex_cover import VertexCover
from cliquewidth.programs.matchings import MatchingSpace
from cliquewidth.reductions.twin_leaves import twin_leaves
from cliquewidth.runtime.units import excerpt
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solving.problem import Methods, Model, Problem


@dataclass(frozen=True)
class EdgeDominatingSet(Problem[set[tuple[Any, Any]]]):
    """A smallest set of edges such that every edge shares an end with one of them.

    Takes n^O(k) time on a fuse-k-expression (Chekan and Kratsch 2023), and on a multi-k-expression.

    >>> solve(EdgeDominatingSet(), nx.path_graph(4)).solution
    {(1, 2)}
    """

    name = "edge-dominating-set"
    _form = "edges"
    _methods = Methods(
        shortcuts=[partial(half_cover, VertexCover())],
        wide_reductions=[twin_leaves],
        rivals=[
            edge_weighting,
            half_clique_partition,
            lagrangian(encode_dominating_edges),
            edge_regions,
        ],
        outside=[branch_and_cut(encode_dominating_edges)],
    )

    def _model(self, instance: Instance) -> Model[MatchingSpace]:
        return Model(self, instance, MatchingSpace.of(instance))

    def _check(self, instance: Instance, witness: Witness) -> int:
        names, graph = names_of(instance), bicliques_of(instance)
        if pair := first_non_edge(instance, witness):
            u, v = (excerpt(names[end]) for end in pair)
            raise InvalidSolution(f"There is no edge between {u} and {v}.")
        untouched = [True] * len(names)
        for edge in witness:
            untouched[edge[0]] = untouched[edge[1]] = False
        for vertex, beside in enumerate(graph.around(untouched)):
            if beside and untouched[vertex]:
                other = next(w for w in graph.neighbors(vertex) if untouched[w])
                raise InvalidSolution(
                    f"The edge between {excerpt(names[vertex])} and {excerpt(names[other])} is not "
                    "dominated: no edge of the set shares an end with it."
                )
        return len(witness)
