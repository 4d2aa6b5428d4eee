"""Rules for connected dominating sets and vertex covers, if no weight is negative.

- A cut vertex is in every solution.
- Suppose that a neighbour u of v is no heavier, and has all the other neighbours of v. Then u can
  take the place of v. A dominating set can do without v, and a cover may as well hold u.
- Adjacent vertices that must both be in the set become one.
- A vertex that is not needed in the set is removed once it is served by one that must be there.
"""

from dataclasses import replace

from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.neighbor_sets import (
    LARGEST,
    graph_of,
    is_worthwhile,
    neighbor_sets,
)
from cliquewidth.methods.shapes import is_connected
from cliquewidth.model.instance import IN, OUT, Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_connected, wide=True)
def connected_set_rules(instance: Instance, control: Control) -> Transformation | None:
    losses, degrees = instance.objective.losses, instance.graph.degrees
    if instance.elements > LARGEST or min(losses) < 0 or not degrees.all():
        return None
    rules = _Rules(instance, neighbor_sets(instance, control), control)
    while rules.apply():
        pass
    if not is_worthwhile(instance, rules.around):
        return None
    kept, rest = graph_of(rules.around)
    allowed = dict.fromkeys(rules.taken, IN) | dict.fromkeys(rules.barred, OUT)
    part = replace(instance, allowed=allowed).on(kept, rest)
    return Transformation.to_subgraph(instance, part, kept, rules.merged)


class _Rules:
    def __init__(self, instance: Instance, around: dict[int, set[int]], control: Control) -> None:
        self.around, self._control = around, control
        self._dominating, self._losses = instance.rule.is_domination, instance.objective.losses
        self.taken, self.barred = set(instance.included), set(instance.excluded)
        self.merged: list[int] = []

    def apply(self) -> bool:
        """Returns whether anything has changed."""
        import networkx as nx

        around, before = self.around, (len(self.around), len(self.taken), len(self.barred))
        self._control.monitor.spend(1000 * sum(map(len, around.values())))
        self.taken.update(nx.articulation_points(nx.from_dict_of_lists({**around})))
        for v in around:
            if v not in self.taken:
                self._replace(v)
        for v in sorted(self.taken, key=lambda v: -len(around[v])):
            while v in around and (others := around[v] & self.taken):
                for w in sorted(others):
                    self._merge(v, w)
        for v in [v for v in around if v not in self.taken]:
            if self._is_spare(v):
                self._delete(v)
        return before != (len(around), len(self.taken), len(self.barred))

    def _replace(self, v: int) -> None:
        own = self.around[v]
        if v in self.barred:
            self.taken.update(() if self._dominating else own)
            return
        self._control.monitor.spend(100 * len(own))
        if self._dominating:
            # Only the neighbours that v could still serve or link matter.
            own = {w for w in own if w not in self.barred or self.around[w].isdisjoint(self.taken)}
        for u in sorted(own - self.barred):
            light = self._losses[u] <= self._losses[v]
            if u in self.taken:
                light = self._dominating
            if light and all(w == u or w in self.around[u] for w in own):
                return self.barred.add(v) if self._dominating else self.taken.add(u)

    def _is_spare(self, v: int) -> bool:
        own = self.around[v]
        if self._dominating:
            return v in self.barred and not own.isdisjoint(self.taken)
        return bool(own) and own <= self.taken and (len(own) == 1 or v in self.barred)

    def _merge(self, v: int, w: int) -> None:
        for u in self.around[w] - {v}:
            self.around[u].add(v)
            self.around[v].add(u)
        self._delete(w)
        self.merged.append(w)

    def _delete(self, v: int) -> None:
        for u in self.around.pop(v):
            self.around[u].remove(v)
        self.taken.discard(v)
        self.barred.discard(v)
