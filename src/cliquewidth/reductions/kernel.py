"""The way from a model of sets to the compiled rules of cpp/reductions/, and back."""

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective


def plain_gains(model: Model[ColorSpace], color: int, control: Control) -> list[int] | None:
    """What each vertex saves in that colour. None if the compiled rules cannot take the model."""
    plain = isinstance(model.instance, Graph) and not model.space.conditions
    gains = model.space.objective.gains(color) if plain else None
    # A checkpoint knows a run by its kernel, and stored ones have none for such weights.
    return None if control.checkpoint and sum(map(abs, gains or ())) >= 2**62 else gains


def kernel_of(
    model: Model[ColorSpace], found: _native.Kernel, sign: int = 1, flip: bool = False
) -> Kernel:
    """A weight times the `sign` is a loss. With `flip`, the set of the rules has colour 0."""

    def lift(colors: Witness) -> Witness:
        return [color ^ flip for color in found.expand([color ^ flip for color in colors])]

    kept = found.kept
    place = {v: i for i, v in enumerate(kept)}
    start = [place[v] for v in model.graph.start if v in place]
    rest = Graph(kept, np.asarray(found.ends, np.int32).reshape(-1, 2), start=start)
    conditions = Conditions(dict.fromkeys(found.barred, frozenset([0])), frozenset(found.excused))
    objective = Objective((0, 1), [sign * weight for weight in found.weights])
    space = ColorSpace(objective, conditions, model.space.rule)
    return Kernel(Model(model.problem, rest, space), lift)
