"""A model on one graph. It is the problem that the pipeline sees."""

import copy
import operator
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.scaled import Value
from cliquewidth.model.binding.bind import bind
from cliquewidth.model.binding.binding import Binding, by_color
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.host import Host, names_of
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.assignments import indices_of, is_set, solution_of
from cliquewidth.model.language.evaluation import Evaluation
from cliquewidth.model.language.quantifiers import with_witnesses
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.objective import ByColor, Prices
from cliquewidth.problems.derived import Derived
from cliquewidth.problems.problem import Problem
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.machine import without_collections
from cliquewidth.runtime.units import excerpt
from cliquewidth.tables.program import identity_of
from cliquewidth.tables.programs.network.networks import network_identity

# With fewer members in all its sets, a quantifier is not what has made a run too large.
_MANY_MEMBERS = 5000


class PosedModel(Derived[Any]):
    _reads_own_input = True
    # What it says if there is no solution, in place of the rules that conflict.
    reason: str | None = None

    def __init__(self, model: Problem[Any], statement: Statement, is_one: bool) -> None:
        self._model, self.statement, self.is_one = model, statement, is_one
        self._may_try_all, self._listed = False, len(statement.variables)
        self.name = model.name  # type: ignore[misc]

    @property
    def _origin(self) -> Problem[Any]:
        return self._model

    @cached_property
    def binding(self) -> Binding:
        return bind(self.statement, self._may_try_all)

    def _posed(self, source: Any, control: Control | None = None) -> Problem[Any]:
        self._may_try_all = bool(control and control.may_try_all)
        return self

    def for_one_solution(self) -> "PosedModel":
        """It chooses the variables of a plain `exists` too, so no sets of states are needed."""
        statement = with_witnesses(self.statement)
        if len(statement.variables) == self._listed:
            return self
        (own := copy.copy(self)).statement = statement
        vars(own).pop("binding", None)
        return own

    def blame(self) -> str:
        """After a refusal: a sentence on the quantifier whose sets have grown most, if any have."""
        if "binding" not in vars(self) or not (instance := self.binding.instance).has(Network):
            return ""
        structure = instance.get(Network).structure
        built = [
            vars(structure)[name] for name in ("native", "unlisted") if name in vars(structure)
        ]
        sizes = [
            pair
            for one in built
            for pair in zip(one.set_members(), structure.quantifiers, strict=True)
        ]
        members, worst = max(sizes, key=operator.itemgetter(0), default=(0, None))
        if worst is None or members < _MANY_MEMBERS:
            return ""
        return f" The states grow with {worst.text}, whose sets had {members:,} members by then."

    def _host(self, source: Any) -> Host:
        return self.statement.places.host

    def _statement(self, host: Host) -> Instance:
        return self.binding.instance

    def _instance(self, host: Host) -> Instance:
        instance = self.binding.instance
        # The host may have been given an order to start from.
        if isinstance(host, Graph) and host.start and isinstance(instance.host, Graph):
            return replace(instance, host=replace(instance.host, start=host.start))
        return instance

    def by_color(
        self, numbers: Sequence[Any], combine: Callable[[Any, Any], Any], neutral: Any
    ) -> ByColor:
        """For a network, from a number for each variable, place and value."""
        return by_color(self.binding.instance, self.binding.holders, numbers, combine, neutral)

    def _sized_instance(self, host: Host) -> Instance:
        if self.binding.instance.form == "order":
            self.binding = bind(self.statement, keeps_sets=True)
        instance, places = self._instance(host), self.statement.places
        if not instance.has(Network):
            return instance
        ones = [np.tile([0, 1], (places.count(v._shape), 1)) for v in self.statement.variables]
        members = self.by_color(ones, operator.add, 0)
        return replace(instance, constraints=(replace(instance.get(Network), members=members),))

    def _identity(self, host: Host) -> list[Any]:
        if (instance := self.binding.instance).has(Network):
            return network_identity(instance)
        rules = [
            repr(replace(c, graph=None) if isinstance(c, CutCosts) else c)
            for c in instance.constraints
        ]
        kinds = instance.host.kinds if isinstance(instance.host, Graph) else None
        return [
            rules,
            identity_of(instance),
            [] if kinds is None else kinds.tolist(),
            instance.objective.per_edge,
        ]

    def whole(self, parts: Sequence[Any]) -> Any:
        """From something for each variable, in the shape of a solution."""
        return parts[0] if self.is_one else tuple(parts[: self._listed])

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> Any:
        return self.whole(solution_of(self.statement, self.binding.indices(witness)))

    def _value(self, instance: Instance, witness: Witness) -> Value:
        """The terms themselves have the last word, so a fault of the binding cannot pass."""
        cost = instance.cost(witness)
        try:
            exact, _ = self._evaluated(self.binding.indices(witness))
        except InvalidSolution as error:
            raise AssertionError("the solution found breaks a rule of the model") from error
        if exact != instance.exact_value(cost):
            raise AssertionError("the solution found does not have the value of its cost")
        return instance.value(cost)

    def _verified(self, host: Host, solution: Any) -> Value:
        count = len(self.statement.variables)
        if not self.is_one and (not isinstance(solution, tuple | list) or len(solution) != count):
            raise InvalidSolution(
                f"A solution is a tuple with one item for each of the {count:,} variables, not "
                f"{excerpt(solution)}."
            )
        exact, has_floats = self._evaluated(
            indices_of(self.statement, [solution] if self.is_one else solution)
        )
        return float(exact) if has_floats else exact

    @without_collections()
    def _evaluated(self, indices: Sequence[Any]) -> tuple[int | Fraction, bool]:
        evaluation = Evaluation(self.statement, [own[None] for own in indices])
        value, has_floats = evaluation.objective().item(), evaluation.arithmetic.saw_float
        evaluation.check()
        return value, has_floats

    @property
    def colors_of_variables(self) -> int:
        """The most colours of any item that holds a variable."""
        objective = self.binding.instance.objective
        if not isinstance(objective, Prices):
            return self.binding.instance.colors
        kinds, rows = objective.table
        firsts = (h.items[0] for own in self.binding.holders for h in own if len(h.items))
        return max((len(rows[kinds[item]]) for item in firsts), default=1)

    def marginals(self, shares: Mapping[Any, Sequence[Any]], zero: Any) -> Any:
        """From the share of each colour of each item, or of each edge that may be chosen."""
        places, found = self.statement.places, list[Any]()
        for variable, holders in zip(self.statement.variables, self.binding.holders, strict=True):
            values, rows = variable._detail, []
            if self.binding.instance.on_edges:
                chosen = [shares.get(pair, [zero])[0] for pair in places.graph.pairs()]
                rows, holders = [[1 - share, share] for share in chosen], ()
            for items, indices in holders:
                own = indices.tolist()
                for item in items.tolist():
                    rows.append([zero] * len(values))
                    for color, share in enumerate(shares[item]):
                        rows[-1][own[color % len(own)]] += share
            each = [
                min(row[1], zero + 1) if is_set(variable) else dict(zip(values, row, strict=True))
                for row in rows
            ]
            names = places.names_at(variable._shape)
            if variable._shape == "vertex":
                names = names_of(self._model._choices_in(places.host))
                each = each[: len(names)]
            found.append(
                each[0] if variable._shape == "one" else dict(zip(names, each, strict=True))
            )
        return self.whole(found)
