"""What is left of an instance if a solution is kept outside a region. `regions.py` solves that.

A region maps its vertices to 0, 1 and so on.
"""

from dataclasses import replace

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.reductions.neighbor_sets import graph_of
from cliquewidth.model.constraints.cut_costs import CutCosts, cuts
from cliquewidth.model.fixing import fix
from cliquewidth.model.instance import IN, OUT, Instance
from cliquewidth.model.objective import Objective
from cliquewidth.model.transformation import Transformation


def by_fixing(instance: Instance, colors: Witness, region: dict[int, int]) -> Transformation:
    outside = np.delete(np.arange(instance.vertices), list(region))
    rest = fix(instance, outside, np.array(colors)[outside], lean=True)
    if (part := rest.part).is_just(CutCosts) and not (
        instance.allowed or any(part.objective.losses)
    ):
        # The sides are alike again, and edges of equal weight can be of one kind.
        return rest._replace(parts=[cuts(part.graph, part.get(CutCosts).edge_weights(part.graph))])
    return rest


def of_connected(instance: Instance, chosen: Witness, region: dict[int, int]) -> Transformation:
    """Each component of the set outside becomes one vertex, which must stay in the set."""
    dominating, neighbors = instance.rule.is_domination, instance.graph.native.neighbors
    outside = [v for v, inside in enumerate(chosen) if inside and v not in region]
    components = instance.graph.induced(outside).native.components().tolist()
    firsts: dict[int, int] = {}
    leader = {v: firsts.setdefault(c, v) for v, c in zip(outside, components, strict=True)}
    around: dict[int, set[int]] = {v: set() for v in (*region, *firsts.values())}
    allowed = dict.fromkeys(firsts.values(), IN)
    for v in region:
        for w in neighbors(v):
            if w not in region and w not in leader:
                if not dominating:
                    allowed[v] = IN
                if not dominating or any(u in leader for u in neighbors(w)):
                    continue
                allowed[w] = OUT
            around[v].add(w := leader.get(w, w))
            around.setdefault(w, set()).add(v)
    names, graph = graph_of(around)
    merged = [v for v in outside if leader[v] != v]
    part = instance.narrowed(allowed).on(names, graph).beside(len(merged))
    return Transformation.to_subgraph(instance, part, names, merged)


def of_edges(instance: Instance, edges: Witness, region: dict[int, int]) -> Transformation:
    """Edges with an end outside stay. A vertex gets a leaf if one outside relies on it."""
    kept = [edge for edge in edges if edge[0] not in region or edge[1] not in region]
    touched = {v for edge in kept for v in edge}
    around: dict[int, list[int]] = {v: [] for v in region if v not in touched}
    for v in list(around):
        others = [w for w in instance.graph.native.neighbors(v) if w not in touched]
        around[v] = [w for w in others if w in region]
        if len(around[v]) < len(others):
            around[v].append(~v)
            around[~v] = [v]
    names, graph = graph_of(around)

    def lift(found: Witness) -> Witness:
        pairs = (sorted((names[u], names[v])) for u, v in found)
        some = instance.graph.native.neighbors
        ends = ((u, v) if u >= 0 else (v, some(v)[0]) for u, v in pairs)
        return list(dict.fromkeys((min(edge), max(edge)) for edge in (*kept, *ends)))

    part = replace(instance, host=graph, objective=Objective.of_edges(len(names), 1))
    return Transformation([part], len(kept), lift)
