"""The way from an instance of sets to the compiled rules of cpp/methods/reductions/, and back."""

from dataclasses import replace

import numpy as np

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.instance import Instance
from cliquewidth.model.objective import Objective
from cliquewidth.runtime.control import Control


def plain_gains(instance: Instance, color: int, control: Control) -> list[int] | None:
    """What each vertex saves in that colour. None if the compiled rules cannot take that."""
    gains = instance.objective.gains(color) if isinstance(instance.host, Graph) else None
    return None if control.keeps_old_kernels and sum(map(abs, gains or ())) >= 2**62 else gains


def loss_if_all(instance: Instance, color: int) -> int:
    """If all vertices have this colour."""
    return instance.objective.amounts[color] * sum(instance.objective.losses)


def kernel_of(instance: Instance, found: _native.Kernel, sign: int) -> Instance:
    """A weight times the `sign` is a loss."""
    kept = found.kept
    place = {v: i for i, v in enumerate(kept)}
    start = [place[v] for v in instance.graph.start if v in place]
    rest = Graph(kept, np.asarray(found.ends, np.int32).reshape(-1, 2), start=start)
    objective = Objective((0, 1), [sign * weight for weight in found.weights])
    return replace(instance, host=rest, objective=objective)
