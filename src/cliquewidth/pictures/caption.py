"""What a picture knows of its problem and result, and the title that it makes of that."""

from collections.abc import Collection, Hashable
from typing import NamedTuple

from cliquewidth.graphs.forms import Form
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Value

_MOST_CHARACTERS = 12


class Claim(NamedTuple):
    """What a result says of its solution, if the problem has better and worse ones."""

    value: Value
    bound: Value
    optimal: bool
    is_randomised: bool = False


class Caption(NamedTuple):
    name: str | None = None
    form: Form | None = None
    terminals: Collection[Hashable] = ()
    claim: Claim | None = None

    def title(self, summary: str, size: int | None) -> str:
        """The summary tells what is marked. It starts with `size`, which may be the value.

        >>> Caption("steiner-tree", claim=Claim(7.5, 7, False)).title("3 of 9 edges", 3)
        'steiner-tree: 3 of 9 edges, value 7.5 (not proved, bound 7)'
        """
        title = f"{self.name}: {summary}" if self.name else summary
        if (claim := self.claim) is None:
            return title
        if claim.value != size:
            title += f", value {_short(claim.value)}"
        if not claim.optimal:
            return f"{title} (not proved, bound {_short(claim.bound)})"
        return f"{title} ({'almost surely' if claim.is_randomised else 'proved'} optimal)"


def marked_terminals(graph: Graph) -> list[int]:
    """The vertices that a file marks so, as those of SteinLib do."""
    marks = enumerate(data.get("terminal") for data in graph.attributes)
    return [v for v, mark in marks if str(mark).lower() in ("true", "1", "1.0")]


def _short(value: Value) -> str:
    text = f"{value:,}" if isinstance(value, int | float) else str(value)
    if isinstance(value, int) or len(text) <= _MOST_CHARACTERS:
        return text
    return f"≈ {float(value):,.7g}"
