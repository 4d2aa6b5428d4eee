from collections.abc import Collection, Hashable
from dataclasses import dataclass
from typing import Any

from cliquewidth.errors import InputError
from cliquewidth.model import keywords
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.host import Host, names_of
from cliquewidth.model.instance import IN, Instance
from cliquewidth.model.language.terms import Term
from cliquewidth.model.weights import Weight
from cliquewidth.problems.edge_problem import EdgeProblem
from cliquewidth.problems.problem import PLAIN, RANKED, Question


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

    def __post_init__(self) -> None:
        super().__post_init__()
        keywords.check_collections(terminals=self.terminals)
        if not len(self.terminals):
            raise InputError("A Steiner tree needs at least one terminal.")

    @property
    def _landmarks(self) -> tuple[Hashable, ...]:
        return tuple(self.terminals)

    def _why_not(self, question: Question) -> str:
        return "without weights, spectrum counts the trees by their size"

    def _rules_for(self, term: Term) -> list[Term]:
        first = term.incident()[next(iter(self.terminals))] >= term.any()
        return [term.connects(self.terminals), term.connected(), term.acyclic(), first]

    def _terminals(self, host: Host) -> list[int]:
        return sorted(set(keywords.numbers_of(names_of(host), self.terminals, "terminals")))

    def _identity(self, host: Host) -> list[Any]:
        return [*super()._identity(host), self._terminals(host)]

    def _statement(self, host: Host) -> Instance:
        included = dict.fromkeys(self._terminals(host), IN)
        return Instance(host, "edges", self._objective(host, 1), (Tree(),), included)
