"""What a problem states. The pipeline does the rest."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Collection, Hashable, Sequence
from dataclasses import replace
from functools import reduce
from typing import Any, ClassVar, Generic, Literal, TypeAlias, TypeVar

from cliquewidth.errors import InputError
from cliquewidth.graphs import forms
from cliquewidth.graphs.forms import Form, Witness
from cliquewidth.graphs.multigraph import Use
from cliquewidth.graphs.scaled import Scaled, Value
from cliquewidth.methods.small.search import SmallSearch
from cliquewidth.model import keywords
from cliquewidth.model.host import Host, Source, as_host, numbering
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.places import Places
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import Term, as_term
from cliquewidth.model.language.variables import EdgeSet, VertexSet
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import excerpt

Solution = TypeVar("Solution")

Question: TypeAlias = Literal[
    "count",
    "polynomial",
    "solutions",
    "sample",
    "marginals",
    "spectrum",
    "log_partition",
    "probability",
    "optimal=True",
    "ordered=True",
    "beta",
]
# Those that any program that counts can answer, and those that need an objective too.
PLAIN: tuple[Question, ...] = ("count", "solutions", "sample", "marginals")
RANKED: tuple[Question, ...] = ("spectrum", "log_partition", "optimal=True", "ordered=True", "beta")


class Problem(ABC, Generic[Solution]):
    """Only `name` and `holds` are public. Users subclass `VertexProblem`, and may not rely on the
    rest."""

    name: ClassVar[str]

    # It decides what the directions and repeats of edges mean.
    _use: ClassVar[Use] = "vertices"
    # Is what it is given no plain graph to it?
    _reads_own_input: ClassVar[bool] = False
    # Is the marginal of a vertex one number, that of colour 1, even if solutions are no sets?
    _is_binary: ClassVar[bool] = False

    def holds(self, term: Term) -> Term:
        """A term that says whether the given one is a solution of this problem, for a `Model`.

        >>> x = VertexSet()
        >>> both = Model(x, [DominatingSet().holds(x), IndependentSet().holds(x)])
        >>> count(both, nx.cycle_graph(5))
        5
        """
        shape = "vertex" if self._form in ("set", "colors") else "edge"
        rules = self._rules_for(term) if isinstance(term, Term) and term._shape == shape else None
        if rules is None:
            raise InputError(
                f"holds of {self.name} takes a term with a value at each {shape}, not "
                f"{excerpt(term)}."
            )
        if self._form in ("set", "edges") and not term._is_truth:
            rules.append((term == 0) | (term == 1))
        rules += [term[v] == 1 for v in getattr(self, "include", ())]
        rules += [term[v] == 0 for v in getattr(self, "exclude", ())]
        if (sizes := self._sizes) is not None:
            size = (term == 1).sum()
            rules += [size >= sizes.start, size < sizes.stop]
            rules += [(size - sizes.start) % sizes.step == 0] if sizes.step > 1 else []
        whole = reduce(
            operator.and_, (r if r._shape == "one" else r.all() for r in rules), as_term(True)
        )
        whole._name = f"{type(self).__name__}(...).holds({term!r})"
        return whole

    def _rules_for(self, term: Term) -> list[Term]:
        """Those that make it a solution, besides its `include`, `exclude` and `size`."""
        raise InputError(f"The rules of {self.name} cannot be stated in a model.")

    @property
    def _is_on_one_set(self) -> bool:
        return self._form in ("set", "edges")

    def _as_statement(self, source: Any) -> Statement:
        """In the modelling language, if it is on one set."""
        host = self._posed(source)._host(source)
        chosen = VertexSet() if self._form == "set" else EdgeSet()
        chosen._name = "the set"
        statement = Statement(
            [chosen], self._rules_on(host, chosen), as_term(0), False, Places(host)
        )
        return self._with_objective(statement)

    def _rules_on(self, host: Host, chosen: Term) -> list[Term]:
        return [self.holds(chosen)]

    def _with_objective(self, statement: Statement) -> Statement:
        instance, (chosen,) = self._statement(statement.places.host), statement.variables
        objective, unit = instance.objective, instance.objective.unit
        losses = instance.edge_losses if instance.listed else objective.losses
        outside, inside = objective.amounts
        amounts = outside + (inside - outside) * chosen
        if objective.per_edge is None:
            amounts *= statement.data(chosen._shape, losses)
        total = unit * (objective.per_edge or 1) * amounts.sum() + objective.constant
        return replace(statement, objective=scaled(total, objective.scale), maximize=unit < 0)

    def _extreme_rule(self, chosen: Term, grows: bool) -> Term | None:
        """That a solution is maximal, or minimal, if it has a cheaper rule than its terms show."""
        return None

    @property
    @abstractmethod
    def _form(self) -> Form: ...

    @property
    def _questions(self) -> Collection[Question]:
        """What it takes besides solve and verify."""
        return ()

    @property
    def _ranks(self) -> bool:
        """Are some solutions better than others, so that one can be called optimal?"""
        return "optimal=True" in self._questions

    @property
    def _landmarks(self) -> tuple[Hashable, ...]:
        """The vertices that a solution is to connect, which a picture marks as terminals."""
        return ()

    @property
    def _weighs(self) -> Literal["vertices", "edges"] | None:
        """What its keyword `weight` is about, if it has that."""
        return None

    @property
    def _sizes(self) -> range | None:
        """Those that a solution may have, by a field `size`."""
        return keywords.sizes_of(getattr(self, "size", None))

    @property
    def _small(self) -> SmallSearch | None:
        """How to try all solutions of a small graph, if there is a way."""
        return None

    def _small_on(
        self, search: SmallSearch, source: Source, names: Sequence[Hashable]
    ) -> SmallSearch | None:
        """That search, with the weights and side conditions of the vertices of one graph."""
        return search

    def _takes(self, question: Question) -> bool:
        if question == "probability" and self._form in ("set", "edges"):
            return "marginals" in self._questions
        return question in self._questions

    def _why_not(self, question: Question) -> str:
        """Why it does not take a question."""
        if question == "probability":
            return "its solutions are no sets"
        if question in RANKED:
            return "it has nothing to minimise or maximise"
        return "its solutions have no size" if question == "polynomial" else "it has no program"

    @abstractmethod
    def _statement(self, host: Host) -> Instance:
        """Its objective, constraints and domains on this host. The size is added to that."""

    def _instance(self, host: Host) -> Instance:
        return self._statement(host).with_size(self._sizes)

    def _sized_instance(self, host: Host) -> Instance:
        """One whose program knows what each item adds to the size."""
        return self._instance(host)

    def _posed(self, source: Any, control: Control | None = None) -> "Problem[Solution]":
        """The problem that is to be asked about this source. It may keep what it has read."""
        if source is None:
            raise InputError(f"{self.name} needs a graph.")
        return self

    def _verified(self, host: Host, solution: Any) -> Value:
        instance = self._instance(host)
        instance.check(witness := self._witness(host, solution))
        return self._value(instance, witness)

    def _value(self, instance: Instance, witness: Witness) -> Value:
        return instance.value(instance.cost(witness))

    def _host(self, source: Source) -> Host:
        """All that the problem needs of what the user gave."""
        return as_host(source, None, self._use)

    @property
    def _keeps_points(self) -> bool:
        """Can it do without a list of all pairs of points, where it need not prove anything?"""
        return False

    def _choices_in(self, host: Host) -> Host:
        """The first vertices, about which a solution says something."""
        return host

    def _identity(self, host: Host) -> list[Any]:
        """All besides its name and the graph on which answers depend, for a checkpoint."""
        return []

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> Solution:
        solution: Solution = forms.to_solution(self._form, names, witness)
        return solution

    def _drawn(self, solution: Any) -> Any:
        """The part of a solution that has its form."""
        return solution

    def _witness(self, host: Host, solution: Any) -> Witness:
        return forms.to_witness(self._form, numbering(host), solution)


def scaled(term: Term, scale: Scaled) -> Term:
    """From whole numbers of that scale to what the user has given."""
    return term / scale.scale * (1.0 if scale.any_float else 1)
