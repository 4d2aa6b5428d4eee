"""Induced forests run on the general program, as a network whose nodes are just the vertices."""

from dataclasses import replace
from typing import Any

import numpy as np

from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.acyclic import Acyclic
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.host import is_cheap_to_list
from cliquewidth.model.instance import Instance
from cliquewidth.model.network.arrangement import EDGES_FOR_GROUPS, Arrangement
from cliquewidth.model.network.structure import BARRED, Nodes, Structure, Subgraph, Wires
from cliquewidth.model.objective import ByColor
from cliquewidth.tables.program import identity_of
from cliquewidth.tables.programs.network.networks import Networks


class Forests(Networks):
    def __init__(self, instance: Instance) -> None:
        others = tuple(rule for rule in instance.constraints if not isinstance(rule, Acyclic))
        super().__init__(replace(instance, constraints=(_as_network(instance), *others)))

    @staticmethod
    def suits(instance: Instance) -> bool:
        return instance.has(Acyclic)

    @property
    def _identity(self) -> list[Any]:
        return [self.instance.get(Network).structure.digest, identity_of(self.instance)]


def _as_network(instance: Instance) -> Network:
    rule, host, n = instance.get(Acyclic), instance.host, instance.vertices
    vertices = np.arange(n, dtype=np.int32)
    short = rule.short_ends
    both = np.arange(2, dtype=np.int32)
    allowed, loops = np.ones((n, 2), np.uint8), short[:, 0] == short[:, 1]
    allowed[short[loops, 0], rule.kept] = False
    nodes = Nodes(
        vertices, 0 * vertices, 0, [], np.empty((1, 2, 0), np.int64), both.reshape(1, 2, 1)
    )
    is_kept, (tails, heads) = (both == rule.kept).astype(np.int64), short[~loops].T.copy()
    twice = Wires(BARRED, both, both, np.outer(is_kept, is_kept)[None], (tails, heads, 0 * tails))
    forest = Subgraph(np.tile(is_kept, n).astype(np.uint8), None, is_acyclic=True)
    edges = instance.graph.edges if is_cheap_to_list(host) else None
    structure = Structure(n, [nodes], [twice] if len(tails) else [], n, edges, subgraphs=[forest])
    has_groups = not len(tails) and (
        not isinstance(host, Graph) or len(host.edges) >= EDGES_FOR_GROUPS * n
    )
    live = np.ones(0 if edges is None else len(edges), np.uint8)
    arrangement = Arrangement(vertices, vertices[:0], live, has_groups)
    return Network(
        structure, allowed.ravel(), 2**n, ByColor([0] * n, [[0, 1]]), arrangement=arrangement
    )
