"""The turns of a compiled local search, which all of them take in the same way."""

from collections.abc import Callable, Iterator
from itertools import count

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import same
from cliquewidth.runtime.control import Control


def improving(
    search: _native.LocalSearch,
    instance: Instance,
    best: Incumbent,
    control: Control,
    decode: Callable[[list[int]], Witness | None] = same,
    opening: float = 0,
    work: int | None = None,
) -> Iterator[None]:
    """Offers each solution that the search finds, as `decode` makes it a witness.

    Until there is a solution, the first turn goes on for up to `opening` further turns' `work`.
    """
    for turn in count():
        if (found := search.advance(work or instance.turn, control.monitor)) is not None:
            witness = decode(found)
            assert witness is not None
            best.offer(witness, instance.cost(witness))
        if best.witness is not None or turn >= opening:
            yield
