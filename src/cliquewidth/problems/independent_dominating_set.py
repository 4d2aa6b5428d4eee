from typing import Any

from cliquewidth.model.constraints.forbidden_pairs import INDEPENDENT
from cliquewidth.problems.dominating_set import DominatingSet
from cliquewidth.problems.vertex_problem import VertexProblem


class IndependentDominatingSet(VertexProblem[set[Any]]):
    """A smallest, or lightest, maximal independent set.

    >>> count(IndependentDominatingSet(), nx.petersen_graph())
    15
    """

    colors = ("out", "in")
    forbidden = (("in", "in"),)
    needs = {"out": "in"}
    minimize = "in"
    _conflict = INDEPENDENT.complaint
    _unmet = DominatingSet._unmet
