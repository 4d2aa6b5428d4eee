"""Sets of edges that keep a rule at each vertex, on dense tables. This is not in the paper.

A state gives each terminal one of the few states of the rule. A new vertex starts in any initial
state. An edge makes one move, which gives it a colour and changes the states of its ends. A union
combines the two states of a shared vertex. A vertex is closed only in a final state. Each set of
edges must have just one run of states, so that it is counted once.
"""

import math
from typing import NamedTuple

from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraints.disjoint_edges import DisjointEdges
from cliquewidth.model.constraints.dominated_edges import DominatedEdges
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.dense import estimate_dense
from cliquewidth.tables.domains import NO_DOMAINS, Domains, domains_of
from cliquewidth.tables.plans.plan import Plan
from cliquewidth.tables.program import Program
from cliquewidth.tables.recurrence import CountingRecurrence, EntryFormat, Estimate


class EdgeRule(NamedTuple):
    states: int
    initial: list[int]
    final: list[int]
    # The colour of the edge, and for each of its ends the new state for each that it may have had.
    moves: list[tuple[int, dict[int, int], dict[int, int]]]
    unions: dict[tuple[int, int], int]

    @property
    def state_space(self) -> _native.StateSpace:
        moves = [_native.EdgeMove(c, list(a.items()), list(b.items())) for c, a, b in self.moves]
        unions = [(state, *both) for both, state in self.unions.items()]
        return _native.edge_rule_space(self.states, self.initial, self.final, moves, unions)


# A vertex that is to be touched by a chosen edge waits until it is. One that is not stays apart.
_WAITING, _TOUCHED, _APART = range(3)
_INSIDE = {_WAITING: _WAITING, _TOUCHED: _TOUCHED}
_TOUCH, _TOUCH_ONCE = dict.fromkeys(_INSIDE, _TOUCHED), {_WAITING: _TOUCHED}

MATCHING = EdgeRule(
    2,
    [_WAITING],
    [_WAITING, _TOUCHED],
    [(0, _INSIDE, _INSIDE), (1, _TOUCH_ONCE, _TOUCH_ONCE)],
    {(a, b): max(a, b) for a in _INSIDE for b in _INSIDE if _WAITING in (a, b)},
)
PERFECT_MATCHING = MATCHING._replace(final=[_TOUCHED])
EDGE_DOMINATION = EdgeRule(
    3,
    [_WAITING, _APART],
    [_TOUCHED, _APART],
    [(0, _INSIDE, _INSIDE | {_APART: _APART}), (0, {_APART: _APART}, _INSIDE), (1, _TOUCH, _TOUCH)],
    {(a, b): max(a, b) for a in _INSIDE for b in _INSIDE} | {(_APART, _APART): _APART},
)
# Some smallest edge dominating set is one of these, of which a vertex has far fewer ways to take
# part.
MAXIMAL_MATCHING = EDGE_DOMINATION._replace(
    moves=[*EDGE_DOMINATION.moves[:2], (1, _TOUCH_ONCE, _TOUCH_ONCE)],
    unions=MATCHING.unions | {(_APART, _APART): _APART},
)


def most_matchings(degrees: list[int]) -> int:
    """Two matchings form paths and even cycles, which can be written down as one choice for each
    vertex: a neighbour, or itself. So the square of their number is at most that of the choices."""
    return math.isqrt(math.prod((d + 1) ** degrees.count(d) for d in set(degrees)))


class EdgeRules(Program):
    """In a slice, the domain of a vertex holds the states in which it may end."""

    def __init__(self, instance: Instance, rule: EdgeRule | None = None) -> None:
        super().__init__(instance)
        self.rule = rule or rule_of(instance)

    @staticmethod
    def suits(instance: Instance) -> bool:
        plain = instance.with_size(None)
        return instance.listed and (plain.is_just(DisjointEdges) or plain.is_just(DominatedEdges))

    def _recurrence(self, entries: EntryFormat, signed: bool) -> CountingRecurrence:
        domains = domains_of(self.instance, range(self.rule.states))
        return EdgeRuleRecurrence(self.instance.graph, self.rule, entries, domains)

    @property
    def _most(self) -> int:
        graph = self.instance.graph
        if self.rule == EDGE_DOMINATION:
            return 1 << len(graph.edges)
        return min(1 << len(graph.edges), most_matchings(graph.degrees.tolist()))


def rule_of(instance: Instance) -> EdgeRule:
    if instance.has(DominatedEdges):
        return EDGE_DOMINATION
    return PERFECT_MATCHING if instance.get(DisjointEdges).perfect else MATCHING


class EdgeRuleRecurrence(CountingRecurrence):
    allows_groups = False
    signed_colors = [(0, 1), (1, 1)]

    def __init__(
        self, graph: Graph, rule: EdgeRule, entries: EntryFormat, domains: Domains = NO_DOMAINS
    ) -> None:
        self._graph, self._rule, self.entries, self.domains = graph.bare, rule, entries, domains

    @property
    def bases(self) -> tuple[float, float]:
        return self._rule.states, self._rule.states

    def state_space(self, plan: Plan) -> _native.StateSpace:
        return self._rule.state_space

    def predict(self, plan: Plan, control: Control) -> Estimate:
        plan = plan.with_edge_steps(self._graph, control)
        return estimate_dense(plan, self, control, self._rule.states, len(self._rule.unions))
