from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import compress
from typing import Any

import numpy as np

from cliquewidth.bounds.cycle_packing import cycle_packing
from cliquewidth.checks import side_conditions
from cliquewidth.encodings.cuts import encode_cuts
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.cut_annealing import cut_annealing
from cliquewidth.heuristics.regions import cut_regions
from cliquewidth.instances.instance import Instance, Source, names_of
from cliquewidth.instances.weights import Weight, check_weight, with_edge_weights
from cliquewidth.programs.cuts import CutSpace, cuts_of
from cliquewidth.reductions.blocks import blocks
from cliquewidth.reductions.cut_sides import CUT_SIDES
from cliquewidth.reductions.heavy_edges import heavy_edges
from cliquewidth.small.search import CUTS, SmallSearch
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solvers.budgets import for_budgets
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model, Problem, Question
from cliquewidth.tables.conditions import Conditions


@dataclass(frozen=True, kw_only=True)
class MaxCut(Problem[set[Any]]):
    """A set of vertices that has the most edges, or the heaviest, to the other vertices.

    A cut and its mirror image are one solution, which is counted and listed as the side without the
    first vertex. With `include`, `exclude` or `size` the sides differ, and each set is a solution.

    Takes n^O(k) time on a fuse-k-expression (Chekan and Kratsch 2023).

    >>> solve(MaxCut(), nx.petersen_graph()).value
    12
    >>> solve(MaxCut(weight={(0, 1): 2.5, (1, 2): 1, (0, 2): -2}), nx.cycle_graph(3)).value
    3.5

    Args:
        weight: The name of an edge attribute, or a mapping from pairs of vertices to numbers.
        include: Vertices that must be in the set.
        exclude: Vertices that must be on the other side.
        size: The number of vertices in the set, or a `range` of such numbers.
    """

    weight: Weight = None
    include: Collection[Any] = ()
    exclude: Collection[Any] = ()
    size: int | range | None = None

    name = "max-cut"
    _use = "cuts"
    _form = "set"
    _weighs = "edges"
    _questions = (*PLAIN, *RANKED)
    _methods = Methods(
        reductions=CUT_SIDES,
        wide_reductions=[heavy_edges, blocks],
        rivals=[cut_annealing, cycle_packing, cut_regions],
        outside=[branch_and_cut(encode_cuts, dense=True)],
        sized=for_budgets(),
    )

    def __post_init__(self) -> None:
        check_weight(self.weight, "an edge", "pairs of vertices")
        side_conditions.check_collections(include=self.include, exclude=self.exclude)
        side_conditions.sizes_of(self.size)

    @property
    def _sizes(self) -> range | None:
        return side_conditions.sizes_of(self.size)

    def _why_not(self, question: Question) -> str:
        return "every set is a cut, so sizes tell nothing. spectrum counts the cuts by their value"

    def _instance(self, source: Source) -> Instance:
        return with_edge_weights(source, self.weight, self._use)

    def _conditions(self, instance: Instance) -> Conditions:
        return side_conditions.in_and_out(names_of(instance), self.include, self.exclude)

    def _identity(self, instance: Instance) -> list[Any]:
        weights = instance.scaled_weights.integers if isinstance(instance, Graph) else []
        return [list(weights), self._conditions(instance).identity]

    @property
    def _small(self) -> SmallSearch | None:
        return (
            CUTS
            if self.weight is None
            and self.size is None
            and not (len(self.include) or len(self.exclude))
            else None
        )

    def _model(self, instance: Instance) -> Model[CutSpace]:
        instance, space = cuts_of(instance, conditions := self._conditions(instance))
        return Model(self, instance, replace(space, mirrored=not conditions and self.size is None))

    def _check(self, instance: Instance, witness: Witness) -> Value:
        side_conditions.check_conditions(
            names_of(instance), self._conditions(instance), witness, True
        )
        if not isinstance(instance, Graph):
            sides = (instance._edges_among([s == side for s in witness]) for side in (0, 1))
            return instance._edges - sum(sides)
        ends = np.array(witness, np.int8)[instance.edges]
        cut = ends[:, 0] != ends[:, 1]
        if instance.weights is None:
            return int(cut.sum())
        scaled = instance.scaled_weights
        return scaled.value(sum(compress(scaled.integers, cut.tolist())))
