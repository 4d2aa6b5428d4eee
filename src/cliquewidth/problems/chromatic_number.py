from dataclasses import dataclass
from typing import Any

from cliquewidth.methods.small.search import FEWEST_COLORS, SmallSearch
from cliquewidth.model.constraints.distinct import colorings
from cliquewidth.model.host import Host
from cliquewidth.model.instance import Instance
from cliquewidth.problems.problem import PLAIN, Problem, Question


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

    def _why_not(self, question: Question) -> str:
        return "with any number of colours, there is no end to its solutions"

    @property
    def _small(self) -> SmallSearch | None:
        return FEWEST_COLORS

    def _statement(self, host: Host) -> Instance:
        return colorings(host, None)
