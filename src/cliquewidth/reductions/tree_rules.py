"""The standard rules for Steiner trees (Duin and Volgenant 1989).

- Another vertex than a terminal goes if it has one neighbour. With two, it becomes one edge.
- The lightest edge of a terminal is contracted if it is the only one, or leads to a terminal, or if
  one lies beyond it at no more in all than the second lightest edge weighs.
- An edge goes if two others lead around it that together weigh no more. If they meet at a terminal,
  it is enough that each weighs less.
"""

from collections import deque
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.graphs.forms import Witness
from cliquewidth.programs.trees import TreeSpace
from cliquewidth.reductions.neighbor_sets import LARGEST, graph_of
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import excerpt
from cliquewidth.solving.problem import Infeasible, Kernel, Model, Reduction
from cliquewidth.tables.objective import Objective
from cliquewidth.tables.state_space import EVERY_GOAL

# At a vertex with more neighbours, the search for triangles would take longer than it saves.
_MOST_NEIGHBORS = 30


class _Link(NamedTuple):
    weight: int
    origin: Any  # An edge of the graph, or a list of two origins.


def _refuse_apart(model: Model[TreeSpace], control: Control) -> None:
    component, (first, *others) = model.graph.native.components(), model.space.terminals
    for other in (v for v in others if component[v] != component[first]):
        u, v = (excerpt(model.graph.names[end]) for end in (first, other))
        raise Infeasible(f"no path leads from {u} to {v}")


def _apply(model: Model[TreeSpace], control: Control) -> Kernel | None:
    if model.size > LARGEST:
        return None
    rules = _Rules(model)
    while rules.agenda:
        rules.waiting.remove(v := rules.agenda.popleft())
        if v in rules.around:
            control.monitor.spend(1000 + 500 * len(rules.around[v]))
            rules.visit(v)
    around = rules.around if len(rules.terminals) > 1 else {v: {} for v in rules.terminals}
    kept, rest = graph_of(around)
    links = [around[kept[u]][kept[v]] for u, v in rest.pairs()]
    objective = Objective((0, 1), [0] * len(kept) + [link.weight for link in links])
    space = TreeSpace.of(rest, objective, [i for i, v in enumerate(kept) if v in rules.terminals])

    def lift(pairs: Witness) -> Witness:
        stack, edges = [*rules.taken, *(links[e].origin for e in rest.edge_numbers(pairs))], []
        while stack:
            if isinstance(origin := stack.pop(), list):
                stack += origin
            else:
                edges.append(origin)
        return edges

    return Kernel(Model(model.problem, rest, space), lift)


class _Rules:
    def __init__(self, model: Model[TreeSpace]) -> None:
        self.terminals, self.taken = set(model.space.terminals), list[Any]()
        component = model.graph.native.components()
        members = np.flatnonzero(component == component[min(self.terminals)]).tolist()
        self.around: dict[int, dict[int, _Link]] = {v: {} for v in members}
        for (u, v), weight in zip(model.graph.pairs(), model.space.edge_losses, strict=True):
            if u in self.around:
                self.around[u][v] = self.around[v][u] = _Link(weight, (u, v))
        self.agenda, self.waiting = deque(members), set(members)

    def visit(self, v: int) -> None:
        own = self.around[v]
        for w in [*own] if len(own) <= _MOST_NEIGHBORS else []:
            if self._has_detour(v, w):
                del own[w], self.around[w][v]
                self._wake(w)
        if v not in self.terminals and len(own) <= 2:
            if len(self._remove(v)) == 2:
                (a, first), (b, second) = own.items()
                self._link(a, b, _Link(first.weight + second.weight, [first.origin, second.origin]))
        elif v in self.terminals and own and len(self.terminals) > 1:
            (least, w), *others = sorted((link.weight, w) for w, link in own.items())
            beyond = (
                link.weight for u, link in self.around[w].items() if u != v and u in self.terminals
            )
            if not others or w in self.terminals or any(least + d <= others[0][0] for d in beyond):
                self._contract(v, w)

    def _has_detour(self, v: int, w: int) -> bool:
        weight, theirs = self.around[v][w].weight, self.around[w]
        return any(
            link.weight + theirs[u].weight <= weight
            or (u in self.terminals and max(link.weight, theirs[u].weight) < weight)
            for u, link in self.around[v].items()
            if u in theirs
        )

    def _contract(self, terminal: int, w: int) -> None:
        """The end with more neighbours stays."""
        gone, kept = sorted((terminal, w), key=lambda v: len(self.around[v]))
        links = self._remove(gone)
        self.taken.append(links.pop(kept).origin)
        for u, link in links.items():
            self._link(kept, u, link)
        self.terminals.discard(gone)
        self.terminals.add(kept)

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


TREE_RULES = (Reduction(_refuse_apart, EVERY_GOAL, required=True), Reduction(_apply))
