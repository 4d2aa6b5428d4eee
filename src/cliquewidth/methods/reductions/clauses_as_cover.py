"""A network whose rules each ask for one of some variables is a hitting set, so it is
domination."""

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods.method import reduction
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.constraints.network import Network, is_listed_network
from cliquewidth.model.instance import OUT, Instance
from cliquewidth.model.objective import Objective
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


def _suits(instance: Instance) -> bool:
    """Its variables are bits, and its rules have nodes of their own."""
    if (
        not is_listed_network(instance)
        or not (structure := instance.get(Network).structure).is_local
    ):
        return False
    are_bits = all(b.colors.shape[1] <= (1 if b.counters else 2) for b in structure.nodes)
    return are_bits and any(block.counters for block in structure.nodes)


@reduction(_suits)
def clauses_as_cover(instance: Instance, control: Control) -> Transformation | None:
    if (encoding := instance.get(Network).in_wide_rows(instance)) is None:
        return None
    rows, n = encoding.listed, len(encoding.costs)
    are_clauses = (
        (rows.factors == 1).all() and (rows.least == 1).all() and np.diff(rows.starts).all()
    )
    if not (are_clauses and len(rows)) or (encoding.costs < 0).any():
        return None
    size = n + len(rows)
    part = Instance(
        Graph.of_pairs(range(size), np.stack([rows.columns, n + rows.rows], axis=1)),
        "set",
        Objective((0, 1), [*encoding.costs.tolist(), *[0] * len(rows)]),
        (Needs(((0, 1),), frozenset(range(n))),),
        dict.fromkeys(range(n, size), OUT),
    )

    def lift(found: Witness) -> Witness:
        whole = encoding.decode(np.array(found[:n], float))
        assert whole is not None
        return whole

    return Transformation([part], encoding.offset, lift)
