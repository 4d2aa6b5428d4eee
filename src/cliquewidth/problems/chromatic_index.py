from dataclasses import dataclass
from typing import Any

from cliquewidth.problems.chromatic_number import ChromaticNumber
from cliquewidth.problems.edge_coloring import OnLineGraph
from cliquewidth.problems.problem import Problem


@dataclass(frozen=True)
class ChromaticIndex(OnLineGraph):
    """An edge colouring with the fewest colours. That is the largest degree, or one more.

    The other questions need `optimal=True`, as for `ChromaticNumber`.

    >>> solve(ChromaticIndex(), nx.petersen_graph()).value
    4
    """

    name = "chromatic-index"

    @property
    def _origin(self) -> Problem[Any]:
        return ChromaticNumber()
