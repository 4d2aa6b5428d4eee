"""All rules and costs of a statement, each given to the nodes that are to keep it."""

from typing import Any

import numpy as np

from cliquewidth.model.binding.layers import Layer, Reading, choice_of, side_of
from cliquewidth.model.binding.lowering import Lowering
from cliquewidth.model.binding.sums import Linear, check_summable, multiplied_out, nodes_of
from cliquewidth.model.binding.tabulation import Tabulation, cells_of
from cliquewidth.model.binding.totals import FORWARD
from cliquewidth.model.language.arithmetic import Number, tidied
from cliquewidth.model.language.conjuncts import conjuncts
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term


class Draft:
    """The costs are losses: the objective, or its negative if that is to be large."""

    def __init__(self, statement: Statement, grounded: bool, outer: Lowering | None = None) -> None:
        self.statement, self.lowering = statement, Lowering(statement, grounded, outer)
        self.layers, self.tabulator = self.lowering.layers, self.lowering.tabulator
        # These are 1 for what is forbidden: on the ends of each edge, and on two named nodes.
        self.edge_bans: list[Tabulation] = []
        self.pair_bans: list[Tabulation] = []
        self._rule_nodes: dict[frozenset[int], Layer] = {}
        # What is said of one named vertex or edge, by its choices and whether it is a cost.
        self._named: dict[tuple[Any, bool], dict[int, Tabulation]] = {}
        self.constant = self._add_objective(statement.objective)
        self.has_floats = self.tabulator.arithmetic.saw_float
        for rule, is_negated in conjuncts(statement.rules):
            if rule._operator in ("connected", "connects", "acyclic") and not is_negated:
                self.lowering.subgraphs.require(rule, *self.lowering.subgraph(rule))
            else:
                self._add_rule(rule, is_negated)
        self._spread_named()
        if self.layers.edges.conditions or self.layers.edges.costs:
            self.layers.open_edges()

    @property
    def guesses(self) -> int:
        """In how many ways a vertex or an edge can guess its hidden values."""
        own = {id(choices[0]) for choices in self.lowering.choices.values() if choices}
        layers = self.layers.vertices, self.layers.edges
        return max(
            *(cells_of(c for c in layer.choices if id(c) not in own) for layer in layers),
            *(inner.guesses for *_, inner in self.lowering.quantifiers),
        )

    def _add_objective(self, term: Term) -> Number:
        check_summable([form := self.lowering.lower(term)], term)
        sign = -1 if self.statement.maximize else 1
        constant, tables, parts = multiplied_out(Linear((sign, form)))
        for factor, (origin, table) in parts:
            layer = self.layers.edges if origin == "edges" else self.layers.vertices
            layer.costs.append(self.lowering.sums.added(0, [(factor, table)], term))
        for pair in tables:
            self._give(self.lowering.sums.added(0, [pair], term), term, is_cost=True)
        return constant

    def _add_rule(self, rule: Term, is_negated: bool) -> None:
        lowering, layers, apply = self.lowering, self.layers, self.tabulator.apply
        for at in lowering.everywhere(rule._shape):
            form = lowering.lower(rule, at)
            if is_negated:
                form = lowering.negated(form, at, rule)
            if (ban := lowering.breaches(form, at, rule)).is_constant and not ban.value:
                continue
            if rule._shape == "one" or lowering.grounded:
                self._add_named_rule(ban, rule)
            elif rule._shape == "edge" and None not in map(side_of, ban.inputs):
                # One that is alike on all arcs stands for both directions.
                if at == FORWARD or not lowering.is_alike_on_arcs(ban):
                    self.edge_bans.append(ban)
            else:
                layer = layers.of_shape(rule._shape)
                layer.conditions.append(apply("~", [ban], rule))
                layer.term = rule

    def _add_named_rule(self, ban: Tabulation, rule: Term) -> None:
        nodes = nodes_of(ban)
        if len(nodes) == 2 and None not in nodes and self.statement.places.is_listed:
            self.pair_bans.append(ban)
        else:
            self._give(self.tabulator.apply("~", [ban], rule), rule, is_cost=False)

    def _give(self, table: Tabulation, term: Term, is_cost: bool) -> None:
        """To the one node that it reads, or else to a further one."""
        nodes = nodes_of(table)
        if len(nodes) == 1 and (node := table.inputs[0].node) is not None:
            choices = tuple(map(choice_of, table.inputs))
            layer = choices[0].layer
            if not self.layers.is_single(layer):
                own = table.renamed(choices, None)
                named = self._named.setdefault((own.inputs, is_cost), {})
                place = node - layer.first
                if place in named:
                    own = self.tabulator.apply("+" if is_cost else "&", [named[place], own], term)
                named[place] = own
                return
        else:
            # Rules on the same sums share a node, and so the states for them.
            key = frozenset(
                id(one.counter if isinstance(one, Reading) else one) for one in table.inputs
            )
            if key not in self._rule_nodes:
                self._rule_nodes[key] = self.layers.single(term)
            layer = self._rule_nodes[key]
        (layer.costs if is_cost else layer.conditions).append(table)

    def _spread_named(self) -> None:
        for (inputs, is_cost), named in self._named.items():
            layer, shape = inputs[0].layer, [one.size for one in inputs]
            rows = np.zeros(layer.count, np.int64)
            rows[list(named)] = np.arange(1, len(named) + 1)
            others = np.full(shape, int(not is_cost))
            own = [np.broadcast_to(table.along(inputs)[0], shape) for table in named.values()]
            table = Tabulation(inputs, rows, tidied(np.stack([others, *own])))
            (layer.costs if is_cost else layer.conditions).append(table)
