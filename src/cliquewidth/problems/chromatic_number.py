from dataclasses import dataclass
from functools import partial
from typing import Any

from cliquewidth.bounds.clique_size import clique_size
from cliquewidth.checks.proper_coloring import count_proper
from cliquewidth.graphs.forms import Witness
from cliquewidth.heuristics.greedy_coloring import greedy_coloring
from cliquewidth.heuristics.tabu_coloring import tabu_coloring
from cliquewidth.instances.instance import Instance
from cliquewidth.problems.coloring import Coloring
from cliquewidth.programs.proper_colorings import ChromaticSpace
from cliquewidth.reductions.dominated_colors import dominated_colors
from cliquewidth.reductions.optimal_colorings import optimal_colorings
from cliquewidth.small.search import FEWEST_COLORS, SmallSearch
from cliquewidth.solvers.clique_search import largest_clique
from cliquewidth.solvers.dsatur import dsatur
from cliquewidth.solvers.fewest_colors import close_in, fewest_colors
from cliquewidth.solvers.sat_coloring import sat_coloring
from cliquewidth.solving.problem import PLAIN, Methods, Model, Problem, Question


@dataclass(frozen=True)
class ChromaticNumber(Problem[dict[Any, int]]):
    """A colouring with the fewest colours, in which the ends of each edge differ.

    Takes n^(2^O(k)) time on a multi-k-expression (Chekan and Kratsch 2023). That is out of reach
    beyond a few labels. So `auto` first closes in with a clique and a greedy colouring, and decides
    only the numbers between them. The other questions need `optimal=True`, and then range over the
    solutions of `Coloring` with that many colours.

    >>> solve(ChromaticNumber(), nx.mycielski_graph(4)).value
    4
    """

    name = "chromatic-number"
    _use = "colors"
    _form = "colors"
    _questions = (*PLAIN, "optimal=True")
    _methods = Methods(
        reductions=optimal_colorings(Coloring),
        shortcuts=[clique_size, greedy_coloring, partial(close_in, Coloring)],
        exact=partial(fewest_colors, Coloring),
        wide_reductions=[dominated_colors],
        rivals=[tabu_coloring, largest_clique, dsatur],
        outside=[sat_coloring],
    )

    def _why_not(self, question: Question) -> str:
        return "with any number of colours, there is no end to its solutions"

    @property
    def _small(self) -> SmallSearch | None:
        return FEWEST_COLORS

    def _model(self, instance: Instance) -> Model[ChromaticSpace]:
        return Model(self, instance, ChromaticSpace.of(instance))

    def _check(self, instance: Instance, witness: Witness) -> int:
        return count_proper(instance, witness)
