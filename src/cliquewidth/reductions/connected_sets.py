"""Rules for connected dominating sets and vertex covers, if no weight is negative.

- A cut vertex is in every solution.
- Suppose that a neighbour u of v is no heavier, and has all the other neighbours of v. Then u can
  take the place of v. A dominating set can do without v, and a cover may as well hold u.
- Adjacent vertices that must both be in the set become one.
- A vertex that is not needed in the set is removed once it is served by one that must be there.
"""

from cliquewidth.graphs.forms import gathered
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.programs.partitions import ConnectedSpace
from cliquewidth.reductions.neighbor_sets import LARGEST, graph_of, is_worthwhile, neighbor_sets
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model
from cliquewidth.tables.conditions import Conditions


def connected_set_rules(model: Model[ConnectedSpace], control: Control) -> Kernel | None:
    space, graph = model.space, model.graph
    if model.size > LARGEST or min(space.objective.losses) < 0 or not graph.degrees.all():
        return None
    rules = _Rules(space, neighbor_sets(model, control), control)
    while rules.apply():
        pass
    if not is_worthwhile(model, rules.around):
        return None
    kept, rest = graph_of(rules.around)
    allowed = {v: frozenset([1]) for v in rules.taken} | {v: frozenset([0]) for v in rules.barred}
    plain = ColorSpace(space.objective, Conditions(allowed), space.rule).on(kept, rest)
    fixed = [(rules.merged, [1] * len(rules.merged)), (rules.removed, [0] * len(rules.removed))]
    return Kernel(
        Model(model.problem, rest, ConnectedSpace.of(plain, rest)),
        lambda chosen: gathered("set", [(kept, chosen), *fixed]),
    )


class _Rules:
    def __init__(
        self, space: ConnectedSpace, around: dict[int, set[int]], control: Control
    ) -> None:
        self.around, self._control = around, control
        self._dominating, self._losses = space.dominating, space.objective.losses
        self.taken = {v for v, colors in space.conditions.allowed.items() if 0 not in colors}
        self.barred = {v for v, colors in space.conditions.allowed.items() if 1 not in colors}
        self.merged: list[int] = []
        self.removed: list[int] = []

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
                self.removed.append(v)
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
