"""The standard rules for Steiner trees (Duin and Volgenant 1989).

- A vertex that is not included goes if it has one neighbour. With two, it becomes one edge.
- The lightest edge of an included vertex is contracted if it is the only one, or leads to another,
  or if one lies beyond it at no more in all than the second lightest edge weighs.
- An edge goes if two others lead around it that together weigh no more. If they meet at an included
  vertex, it is enough that each weighs less.
"""

from collections import deque
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.neighbor_sets import LARGEST, graph_of
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.instance import IN, Infeasible, Instance
from cliquewidth.model.objective import Objective
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import excerpt
from cliquewidth.tables.program import EVERY_GOAL

# At a vertex with more neighbours, the search for triangles would take longer than it saves.
_MOST_NEIGHBORS = 30


class _Link(NamedTuple):
    weight: int
    origin: Any  # An edge of the graph, or a list of two origins.


@reduction(just(Tree), goals=EVERY_GOAL, required=True)
def tree_exists(instance: Instance, control: Control) -> None:
    for edge in (edge for edge, loss in enumerate(instance.edge_losses) if loss < 0):
        which = instance.graph.describe_edge(edge)
        raise InputError(f"The weight of {which} is negative. Trees take none such.")
    component, (first, *others) = instance.graph.native.components(), instance.included
    for other in (v for v in others if component[v] != component[first]):
        u, v = (excerpt(instance.graph.names[end]) for end in (first, other))
        raise Infeasible(f"no path leads from {u} to {v}")


@reduction(just(Tree))
def tree_rules(instance: Instance, control: Control) -> Transformation | None:
    if instance.elements > LARGEST:
        return None
    rules = _Rules(instance)
    while rules.agenda:
        rules.waiting.remove(v := rules.agenda.popleft())
        if v in rules.around:
            control.monitor.spend(1000 + 500 * len(rules.around[v]))
            rules.visit(v)
    around = rules.around if len(rules.included) > 1 else {v: {} for v in rules.included}
    kept, rest = graph_of(around)
    links = [around[kept[u]][kept[v]] for u, v in rest.pairs()]
    objective = Objective((0, 1), [0] * len(kept) + [link.weight for link in links])
    included = {i: IN for i, v in enumerate(kept) if v in rules.included}
    part = replace(instance, host=rest, objective=objective, allowed=included)

    def lift(pairs: Witness) -> Witness:
        stack, edges = [link.origin for link in rules.taken], []
        stack += (links[e].origin for e in rest.edge_numbers(pairs))
        while stack:
            if isinstance(origin := stack.pop(), list):
                stack += origin
            else:
                edges.append(origin)
        return edges

    return Transformation([part], sum(link.weight for link in rules.taken), lift)


class _Rules:
    def __init__(self, instance: Instance) -> None:
        self.included, self.taken = set(instance.included), list[_Link]()
        component = instance.graph.native.components()
        members = np.flatnonzero(component == component[min(self.included)]).tolist()
        self.around: dict[int, dict[int, _Link]] = {v: {} for v in members}
        for (u, v), weight in zip(instance.graph.pairs(), instance.edge_losses, strict=True):
            if u in self.around:
                self.around[u][v] = self.around[v][u] = _Link(weight, (u, v))
        self.agenda, self.waiting = deque(members), set(members)

    def visit(self, v: int) -> None:
        own = self.around[v]
        for w in [*own] if len(own) <= _MOST_NEIGHBORS else []:
            if self._has_detour(v, w):
                del own[w], self.around[w][v]
                self._wake(w)
        if v not in self.included and len(own) <= 2:
            if len(self._remove(v)) == 2:
                (a, first), (b, second) = own.items()
                self._link(a, b, _Link(first.weight + second.weight, [first.origin, second.origin]))
        elif v in self.included and own and len(self.included) > 1:
            (least, w), *others = sorted((link.weight, w) for w, link in own.items())
            beyond = (
                link.weight for u, link in self.around[w].items() if u != v and u in self.included
            )
            if not others or w in self.included or any(least + d <= others[0][0] for d in beyond):
                self._contract(v, w)

    def _has_detour(self, v: int, w: int) -> bool:
        weight, theirs = self.around[v][w].weight, self.around[w]
        return any(
            link.weight + theirs[u].weight <= weight
            or (u in self.included and max(link.weight, theirs[u].weight) < weight)
            for u, link in self.around[v].items()
            if u in theirs
        )

    def _contract(self, end: int, w: int) -> None:
        """The end with more neighbours stays."""
        gone, kept = sorted((end, w), key=lambda v: len(self.around[v]))
        links = self._remove(gone)
        self.taken.append(links.pop(kept))
        for u, link in links.items():
            self._link(kept, u, link)
        self.included.discard(gone)
        self.included.add(kept)

    def _remove(self, v: int) -> dict[int, _Link]:
        for w in (links := self.around.pop(v)):
            del self.around[w][v]
            self._wake(w)
        return links

    def _link(self, a: int, b: int, link: _Link) -> None:
        if b not in self.around[a] or link.weight < self.around[a][b].weight:
            self.around[a][b] = self.around[b][a] = link

    def _wake(self, v: int) -> None:
        if v not in self.waiting:
            self.waiting.add(v)
            self.agenda.append(v)
