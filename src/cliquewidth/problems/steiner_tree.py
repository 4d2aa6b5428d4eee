from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from cliquewidth.bounds.costly_edges import costly_tree_edges
from cliquewidth.bounds.dual_ascent import dual_ascent
from cliquewidth.checks import side_conditions
from cliquewidth.checks.edge_sets import check_tree, edges_value
from cliquewidth.encodings.trees import encode_trees
from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.key_paths import key_paths
from cliquewidth.instances.instance import Instance, as_graph, names_of
from cliquewidth.instances.weights import Weight
from cliquewidth.programs.edge_sets import edge_objective
from cliquewidth.programs.trees import TreeSpace
from cliquewidth.reductions.tree_rules import TREE_RULES
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solving.edge_problem import EdgeProblem
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model, Question


@dataclass(frozen=True)
class SteinerTree(EdgeProblem[set[tuple[Any, Any]]]):
    """A tree with the fewest edges, or the lightest, that holds all the terminals.

    Any tree that holds them is a solution, even if some of its leaves are no terminals.

    >>> sorted(solve(SteinerTree([1, 2]), nx.star_graph(3)).solution)
    [(0, 1), (0, 2)]

    Args:
        terminals: One or more vertices.
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers. None
            of them may be negative.
    """

    terminals: Collection[Any]
    weight: Weight = None

    name = "steiner-tree"
    _use = "trees"
    _form = "edges"
    _questions = (*PLAIN, *RANKED)
    _methods = Methods(
        reductions=TREE_RULES,
        wide_reductions=[costly_tree_edges],
        rivals=[key_paths, dual_ascent],
        outside=[branch_and_cut(encode_trees, dense=True)],
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        side_conditions.check_collections(terminals=self.terminals)
        if not len(self.terminals):
            raise InputError("A Steiner tree needs at least one terminal.")

    def _why_not(self, question: Question) -> str:
        return "without weights, spectrum counts the trees by their size"

    def _terminals(self, instance: Instance) -> list[int]:
        return sorted(
            set(side_conditions.numbers_of(names_of(instance), self.terminals, "terminals"))
        )

    def _identity(self, instance: Instance) -> list[Any]:
        return [*super()._identity(instance), self._terminals(instance)]

    def _model(self, instance: Instance) -> Model[TreeSpace]:
        graph = as_graph(instance)
        space = TreeSpace.of(graph, edge_objective(graph), self._terminals(graph))
        for edge in (edge for edge, loss in enumerate(space.edge_losses) if loss < 0):
            raise InputError(
                f"The weight of {graph.describe_edge(edge)} is negative. Trees take none such."
            )
        return Model(self, graph, space)

    def _check(self, instance: Instance, witness: Witness) -> Value:
        value = edges_value(instance, witness)
        check_tree(instance, witness, self._terminals(instance))
        return value
