import os
from dataclasses import dataclass, replace
from typing import Any, ClassVar

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.set_systems import Incidence, SetSystem
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.host import Host, as_graph, names_of
from cliquewidth.model.instance import OUT, Instance
from cliquewidth.model.language.data import InOrder
from cliquewidth.model.language.terms import Term
from cliquewidth.model.objective import Objective
from cliquewidth.model.sources import is_a
from cliquewidth.model.weights import Weight, check_weight, vertex_weights
from cliquewidth.problems.problem import PLAIN, RANKED, Problem
from cliquewidth.tables.program import identity_of


@dataclass(frozen=True)
class OnSets(Problem[set[Any]]):
    """Domination in the graph of sets and elements, of which one side is chosen for the other."""

    weight: Weight = None

    _chooses_sets: ClassVar[bool]
    _complaint: ClassVar[str]
    _reads_own_input = True
    _form = "set"
    _weighs = "vertices"
    _questions = (*PLAIN, "polynomial", *RANKED)

    def __post_init__(self) -> None:
        check_weight(self.weight, "an", "sets" if self._chooses_sets else "elements")

    def _host(self, source: Any) -> Host:
        if isinstance(source, Incidence):
            return source
        if isinstance(source, str | os.PathLike):
            from cliquewidth.formats import set_systems

            return set_systems.read(source).incidence(self._chooses_sets)
        if isinstance(source, Host) or is_a(source, "networkx", "Graph"):
            raise InputError(f"{self.name} takes a list or a dict of sets, and not a graph.")
        return SetSystem.of(source).incidence(self._chooses_sets)

    def _choices_in(self, host: Host) -> Graph:
        assert isinstance(host, Incidence)
        return Graph(host.names[: host.choices], host.edges[:0], host.attributes)

    def _rules_on(self, host: Host, chosen: Term) -> list[Term]:
        count = len(self._choices_in(host).names)
        is_choice = Term("data", "vertex", (), InOrder(np.arange(len(names_of(host))) < count))
        return [chosen <= is_choice, chosen.neighbors() + is_choice >= 1]

    def _identity(self, host: Host) -> list[Any]:
        return identity_of(self._statement(host))

    def _statement(self, host: Host) -> Instance:
        choices, graph = self._choices_in(host), as_graph(host)
        k, n = len(choices.names), len(graph.names)
        given = "weight" if self.weight is None and choices.attributes else self.weight
        weights = vertex_weights(choices, given)
        objective = Objective.of(
            replace(weights, integers=[*weights.integers, *[0] * (n - k)]), (0, 1), False
        )
        needs = Needs(((0, 1),), frozenset(range(k)), self._complaint)
        return Instance(
            Graph(graph.names, graph.edges, start=graph.start),
            "set",
            objective,
            (needs,),
            dict.fromkeys(range(k, n), OUT),
        )


@dataclass(frozen=True)
class HittingSet(OnSets):
    """A smallest, or lightest, set of elements that has one of each given set.

    In place of a graph it takes a list or a dict of sets, or the path of a .hgr file.

    >>> solve(HittingSet(), [{1, 2}, {2, 3}, {4}]).solution
    {2, 4}

    Args:
        weight: A mapping or a function from elements to numbers.
    """

    name = "hitting-set"
    _chooses_sets = False
    _complaint = "{} has no element in the solution."
