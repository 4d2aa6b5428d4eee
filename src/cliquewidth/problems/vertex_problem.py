"""Problems that are declared as colours and rules."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal, cast

import numpy as np

from cliquewidth.bounds.clique_partition import clique_partition
from cliquewidth.bounds.lagrangian import lagrangian
from cliquewidth.bounds.relaxed_tables import relaxed_tables
from cliquewidth.checks import side_conditions
from cliquewidth.checks.color_rules import first_breach
from cliquewidth.checks.sets import check_clique, check_connected
from cliquewidth.encodings.clique_partition import encode_for_max_sat
from cliquewidth.encodings.colors import encode_colors
from cliquewidth.errors import InputError, InvalidSolution
from cliquewidth.graphs import forms
from cliquewidth.graphs.forms import Form, Rows, Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.heuristics.clause_weighting import clause_weighting
from cliquewidth.heuristics.maximal_set import maximal_set
from cliquewidth.heuristics.regions import color_regions
from cliquewidth.heuristics.vertex_penalties import vertex_penalties
from cliquewidth.instances.instance import Instance, Source, names_of
from cliquewidth.instances.weights import Weight, Weights, check_weight, vertex_weights
from cliquewidth.programs.colors.declaration import Counted, Declaration
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.reductions.dominating_sets import dominating_set_rules
from cliquewidth.reductions.fixed_vertices import fixed_vertices
from cliquewidth.reductions.independent_sets import independent_set_rules
from cliquewidth.reductions.pairs import pairs_as_edges
from cliquewidth.runtime.units import excerpt
from cliquewidth.small.search import SmallSearch, search_for_colors, without_edges
from cliquewidth.solvers.branch_and_cut import branch_and_cut
from cliquewidth.solvers.branch_and_reduce import branch_and_reduce
from cliquewidth.solvers.budgets import for_budgets
from cliquewidth.solvers.clique_search import independent_set_search
from cliquewidth.solvers.max_sat import max_sat
from cliquewidth.solving.own_attributes import (
    RULES,
    NotesReads,
    check_attributes,
    library_class,
    own_classes,
)
from cliquewidth.solving.problem import PLAIN, RANKED, Methods, Model, Problem, Question, Solution
from cliquewidth.tables.conditions import Conditions
from cliquewidth.tables.objective import Objective

_NOBODY = ()
# The declarations of the library's own problems, where they have no parameters. Checking one again
# would take longer than solving the problem on a small graph.
_CONSTANT: dict[type, Declaration] = {}


@dataclass(frozen=True, kw_only=True)
class VertexProblem(Problem[Solution], metaclass=NotesReads):
    """The base of problems that give each vertex a colour. Subclass it to make your own.

    A subclass sets `colors`, and any of these:

    - `forbidden`: pairs of colours that the ends of an edge may not have.
    - `needs`: for a colour, the colour or colours of which its vertices need a neighbour.
    - `minimize` or `maximize`: the colour whose vertices count, or a mapping from colours to the
      whole numbers that they count for.

    With two colours of which one counts, a solution is the set of its vertices. Otherwise it maps
    vertices to colours. Without an objective, its value is the number of colours used. An attribute
    that looks like a rule but is none of these raises `InputError`, unless the subclass reads it.

    >>> class RomanDomination(VertexProblem):
    ...     colors = (0, 1, 2)
    ...     needs = {0: 2}
    ...     minimize = {1: 1, 2: 2}
    >>> solve(RomanDomination(), nx.petersen_graph()).value
    6

    Args:
        weight: The name of a node attribute, or a mapping from vertices to numbers. It multiplies
            what a vertex counts for.
        include: Vertices that must be in the set.
        exclude: Vertices that must not be.
        allowed: For solutions that are no sets: the colour or colours that a vertex may take.
        size: The number of vertices in the set, or a `range` of such numbers.
    """

    weight: Weight = None
    include: Collection[Any] = _NOBODY
    exclude: Collection[Any] = _NOBODY
    allowed: Mapping[Any, Any] | None = None
    _size: int | range | None = None
    if TYPE_CHECKING:
        size: int | range | None = None

    # These go by the rule, so a user's problem of the same shape gets them too.
    _methods = Methods(
        reductions=[independent_set_rules, dominating_set_rules],
        wide_reductions=[fixed_vertices, pairs_as_edges],
        rivals=[
            maximal_set,
            clause_weighting(encode_colors),
            clique_partition,
            lagrangian(encode_colors),
            color_regions,
            vertex_penalties,
            independent_set_search,
            branch_and_reduce,
            relaxed_tables,
        ],
        outside=[max_sat(encode_for_max_sat), branch_and_cut(encode_colors)],
        sized=for_budgets(encode_colors),
    )
    # Checks of what the colours and rules do not say.
    _further_checks: ClassVar[Sequence[Callable[[Instance, Witness], None]]] = ()
    # What the check says of a forbidden pair and of an unmet need, given the vertices.
    _conflict: ClassVar[str] = "{} and {} are adjacent, and their colours are a forbidden pair."
    _unmet: ClassVar[str] = "{} has no neighbour of a colour that it needs."

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "name" not in vars(cls):
            cls.name = re.sub(r"(?<=.)(?=[A-Z][a-z])", "-", cls.__name__).lower()
        # The first problem of the class would use up an iterator, and the next would have no rules.
        for owner in own_classes(cls):
            if isinstance(pairs := vars(owner).get("forbidden"), Iterator):
                owner.forbidden = tuple(pairs)  # type: ignore[attr-defined]

    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> object:
            return self._size if name == "size" else super().__getattribute__(name)

    @property
    def colors(self) -> Sequence[Hashable]:
        raise InputError(f"{type(self).__name__} must set colors, such as ('out', 'in').")

    @property
    def forbidden(self) -> Iterable[tuple[Any, Any]]:
        return ()

    @property
    def needs(self) -> Mapping[Any, Any]:
        return {}

    @property
    def minimize(self) -> Counted:
        return None

    @property
    def maximize(self) -> Counted:
        return None

    def __post_init__(self) -> None:
        self._declared  # noqa: B018 (This checks the declaration.)
        if self._is_plain:
            return
        check_weight(self.weight, "a node", "vertices")
        side_conditions.check_collections(include=self.include, exclude=self.exclude)
        if not isinstance(self.allowed, Mapping | None):
            raise InputError(
                f"allowed must map vertices to colours, unlike {excerpt(self.allowed)}."
            )
        if self.weight is not None and self._declared.amounts is None:
            raise InputError(
                f"{self.name} has nothing to minimise or maximise, so it takes no weight."
            )
        if self._declared.is_set and self.allowed:
            raise InputError(f"A solution of {self.name} is a set. Use include and exclude.")
        if not self._declared.is_set and (len(self.include) or len(self.exclude)):
            raise InputError(f"A solution of {self.name} is no set. Use allowed.")
        if self._sizes is not None and not self._declared.is_set:
            raise InputError(f"A solution of {self.name} is no set, so it takes no size.")

    def __getstate__(self) -> dict[str, Any]:
        return {key: value for key, value in vars(self).items() if key != "_declared"}

    @property
    def _is_plain(self) -> bool:
        """Has it no weights and no side conditions?"""
        bare = self.weight is None and self.allowed is None and self._size is None
        return bare and self.include is _NOBODY and self.exclude is _NOBODY

    @cached_property
    def _declared(self) -> Declaration:
        if declared := _CONSTANT.get(kind := type(self)):
            return declared
        is_own = kind is not library_class(kind)
        if is_own:
            check_attributes(self)
        declared = Declaration(
            self.name, self.colors, self.forbidden, self.needs, self.minimize, self.maximize
        )
        if is_own and self._has_fixed_rules:
            self._check_unchanged(declared)
        if not is_own and isinstance(kind.colors, tuple):
            _CONSTANT[kind] = declared
        return declared

    @property
    def _has_fixed_rules(self) -> bool:
        """Does it have a program of its own, which does not read the declaration?"""
        return bool(self._further_checks)

    def _check_unchanged(self, declared: Declaration) -> None:
        classes = own_classes(type(self))
        if changed := [rule for rule in RULES if any(rule in vars(kind) for kind in classes)]:
            original = object.__new__(library_class(type(self)))
            vars(original).update(vars(self))
            if not declared.has_solutions_of(original._declared):
                raise InputError(
                    f"{type(self).__name__} sets {' and '.join(changed)}, but the rules of "
                    f"{type(original).__name__} cannot be changed. Subclass VertexProblem instead."
                )

    @property
    def _small(self) -> SmallSearch | None:
        checks, maximize = self._further_checks, self.maximize is not None
        connected, clique = check_connected in checks, check_clique in checks
        sizes = None if self._size is None else self._sizes
        return search_for_colors(self._declared, maximize, connected, clique, sizes)

    def _small_on(
        self, search: SmallSearch, source: Source, names: Sequence[Hashable]
    ) -> SmallSearch | None:
        if self._is_plain:
            return search
        vertices = without_edges(source, names)
        weights = None if self.weight is None else vertex_weights(vertices, self.weight)
        return search.on_vertices(len(names), weights, self._conditions(vertices))

    @property
    def _form(self) -> Form:
        return "set" if self._declared.is_set else "colors"

    @property
    def _questions(self) -> Collection[Question]:
        return PLAIN if self._declared.amounts is None else (*PLAIN, "polynomial", *RANKED)

    @property
    def _weighs(self) -> Literal["vertices"] | None:
        return "vertices" if self._declared.is_set else None

    @property
    def _sizes(self) -> range | None:
        return side_conditions.sizes_of(self._size)

    def _weights(self, instance: Instance) -> Weights | None:
        if (amounts := self._declared.amounts) is None:
            return None
        return Weights(amounts, self.maximize is not None, vertex_weights(instance, self.weight))

    def _conditions(self, instance: Instance) -> Conditions:
        if self.allowed:
            return side_conditions.restricted(
                names_of(instance), self.allowed, self._declared.index
            )
        return side_conditions.in_and_out(names_of(instance), self.include, self.exclude)

    def _space(self, instance: Instance) -> ColorSpace:
        rule, weights, n = self._declared.rule, self._weights(instance), len(names_of(instance))
        objective = Objective.of(weights) if weights else Objective.free(rule.colors, n)
        return ColorSpace(objective, self._conditions(instance), rule)

    def _model(self, instance: Instance) -> Model[Any]:
        return Model(self, instance, self._space(instance))

    def _identity(self, instance: Instance) -> list[Any]:
        space = self._space(instance)
        return [space.rule.forbidden, space.rule.needs, space.identity]

    def _check(self, instance: Instance, witness: Witness) -> Value:
        return self._check_rows(instance, np.array([witness], np.uint16))[0]

    def _check_rows(self, instance: Instance, rows: Rows) -> list[Value]:
        names = names_of(instance)
        if breach := first_breach(instance, self._declared.rule, rows):
            involved = [excerpt(names[v]) for v in breach if v is not None]
            raise InvalidSolution(
                (self._unmet, self._conflict)[len(involved) - 1].format(*involved)
            )
        if conditions := self._conditions(instance):
            for row in rows:
                side_conditions.check_conditions(names, conditions, row, self._declared.is_set)
        for check in self._further_checks:
            for row in rows.tolist():
                check(instance, row)
        if (weights := self._weights(instance)) is None:
            return [int(np.count_nonzero(np.bincount(row))) for row in rows]
        return weights.values(rows)

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> Solution:
        if self._declared.is_set:
            return super()._solution(names, witness)
        colors = map(self._declared.colors.__getitem__, witness)
        return cast(Solution, dict(zip(names, colors, strict=True)))

    def _witness(self, number: Mapping[Hashable, int], solution: Any) -> Witness:
        if self._declared.is_set:
            return super()._witness(number, solution)

        def checked(name: Hashable, color: Any) -> int:
            if (index := self._declared.index(color)) is not None:
                return index
            colors = self._declared.colors
            known = f"0..{colors[-1]}" if colors[:2] == range(2) else excerpt(tuple(colors))
            raise InvalidSolution(
                f"{excerpt(name)} has the colour {excerpt(color)}, outside {known}."
            )

        return forms.from_coloring(number, solution, checked)
