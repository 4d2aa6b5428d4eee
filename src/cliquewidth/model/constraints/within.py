"""Every vertex is within so many steps of the set."""

from dataclasses import dataclass

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.host import bicliques_of
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import check_time
from cliquewidth.runtime.units import counted


@dataclass(frozen=True)
class Within(Constraint):
    radius: int

    def check(self, instance: Instance, witness: Witness) -> None:
        host, reached = instance.host, np.array(witness, bool)
        latest = set(np.flatnonzero(reached).tolist())
        for _ in range(min(self.radius, len(reached))):
            check_time()
            if isinstance(host, Graph):
                latest = {w for v in latest for w in host.native.neighbors(v) if not reached[w]}
            else:
                near = np.array(bicliques_of(host).around(reached.tolist()), bool)
                latest = set(np.flatnonzero(near > reached).tolist())
            if not latest:
                break
            reached[list(latest)] = True
        if not reached.all():
            (name,) = instance.named(int(reached.argmin()))
            raise InvalidSolution(
                f"{name} is not within {counted(self.radius, 'step')} of the set."
            )
