"""Problems that are declared as colours and rules."""

import re
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal, cast

from cliquewidth.errors import InputError, InvalidSolution
from cliquewidth.graphs import forms
from cliquewidth.graphs.forms import Form, Witness
from cliquewidth.graphs.scaled import Value
from cliquewidth.methods.small.search import SmallSearch, search_for_colors, without_edges
from cliquewidth.model import keywords
from cliquewidth.model.constraint import Constraint
from cliquewidth.model.constraints.adjacent import Adjacent
from cliquewidth.model.constraints.connected import Connected
from cliquewidth.model.constraints.forbidden_pairs import ForbiddenPairs
from cliquewidth.model.constraints.needs import Needs
from cliquewidth.model.declaration import Counted, Declaration
from cliquewidth.model.host import Host, Source, names_of, numbering
from cliquewidth.model.instance import Allowed, Instance
from cliquewidth.model.language.terms import Term, among
from cliquewidth.model.objective import Objective
from cliquewidth.model.own_attributes import (
    RULES,
    NotesReads,
    check_attributes,
    library_class,
    own_classes,
)
from cliquewidth.model.weights import Weight, check_weight, vertex_weights
from cliquewidth.problems.problem import PLAIN, RANKED, Problem, Question, Solution
from cliquewidth.runtime.units import excerpt
from cliquewidth.tables.program import identity_of

_NOBODY = ()
# The further constraints that exhaustive search knows.
_CONNECTED, _CLIQUE = (Connected(),), (Adjacent(),)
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
    may be a property, for a problem with parameters.

    These raise `InputError`: a name that is close to a known one or looks like another rule, an
    argument such as `weight` that is set in the class, a value of the wrong shape, a need that
    counts neighbours, and other rules in a subclass of a problem that has its own program. Such a
    name is allowed if the subclass reads it, or if it is a dataclass field or starts with `_`.

    Tables grow with the number of colours, and one with a need counts twice. On an expression of
    over 2,000 vertices, or under `method="tight"`, there may be 63 colours, and all with a need
    must need the same ones.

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
    _size: int | range | None = None  # `model/size_keyword.py` says why it has this name.
    if TYPE_CHECKING:
        size: int | range | None = None

    # What the colours and rules do not say.
    _further: ClassVar[tuple[Constraint, ...]] = ()
    # What the check says of a forbidden pair and of an unmet need, given the vertices.
    _conflict: ClassVar[str] = ForbiddenPairs.complaint
    _unmet: ClassVar[str] = Needs.complaint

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
        keywords.check_collections(include=self.include, exclude=self.exclude)
        keywords.check_allowed(self.allowed)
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
        """Does it state more than the declaration says, or something else?"""
        return bool(self._further)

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
        connected, clique = self._further == _CONNECTED, self._further == _CLIQUE
        if self._further and not (connected or clique):
            return None
        maximize = self.maximize is not None
        sizes = None if self._size is None else self._sizes
        return search_for_colors(self._declared, maximize, connected, clique, sizes)

    def _small_on(
        self, search: SmallSearch, source: Source, names: Sequence[Hashable]
    ) -> SmallSearch | None:
        if self._is_plain:
            return search
        vertices = without_edges(source, names)
        weights = None if self.weight is None else vertex_weights(vertices, self.weight)
        return search.on_vertices(len(names), weights, self._domains(vertices))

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
        return keywords.sizes_of(self._size)

    def _domains(self, host: Host) -> Allowed:
        if self.allowed:
            return keywords.restricted(names_of(host), self.allowed, self._declared.index)
        return keywords.in_and_out(names_of(host), self.include, self.exclude)

    def _statement(self, host: Host) -> Instance:
        rule, amounts = self._declared.rule, self._declared.amounts
        if amounts is None:
            objective = Objective.free(rule.colors, len(names_of(host)))
        else:
            weights = vertex_weights(host, self.weight)
            objective = Objective.of(weights, amounts, self.maximize is not None)
        pairs = [ForbiddenPairs(rule.forbidden, self._conflict)] if rule.forbidden else []
        needs = [Needs(rule.needs, complaint=self._unmet)] if rule.needs else []
        constraints = (*pairs, *needs, *self._further)
        return Instance(host, self._form, objective, constraints, self._domains(host))

    def _rules_for(self, term: Term) -> list[Term]:
        if self._further == _CLIQUE:
            return [term.implies(term.neighbors() == term.sum() - 1)]
        declared = self._declared
        rule, colors = declared.rule, (0, 1) if declared.is_set else declared.colors
        rules = [] if declared.is_set else [among(colors, term)]
        rules += [term.connected()] if self._further == _CONNECTED else []
        if rule.forbidden:
            rules.append(~among(((colors[c], colors[d]) for c, d in rule.forbidden), *term.ends()))
        for needy in sorted(rule.needy):
            supplies = among((colors[d] for c, d in rule.needs if c == needy), term)
            rules.append((term == colors[needy]).implies(supplies.neighbors() >= 1))
        allowed = self.allowed or {}
        for v, own in keywords.restricted(list(allowed), allowed, declared.index).items():
            rules.append(among((colors[c] for c in own), term[list(allowed)[v]]))
        return rules

    def _extreme_rule(self, chosen: Term, grows: bool) -> Term | None:
        if not (grows and self._further == _CLIQUE and self._size is None and not self.exclude):
            return None
        return chosen | (chosen.neighbors() < chosen.sum())

    def _identity(self, host: Host) -> list[Any]:
        rule = self._declared.rule
        return [rule.forbidden, rule.needs, identity_of(self._statement(host))]

    def _value(self, instance: Instance, witness: Witness) -> Value:
        if self._declared.amounts is None:
            return len(set(witness))
        return super()._value(instance, witness)

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> Solution:
        if self._declared.is_set:
            return super()._solution(names, witness)
        colors = map(self._declared.colors.__getitem__, witness)
        return cast(Solution, dict(zip(names, colors, strict=True)))

    def _witness(self, host: Host, solution: Any) -> Witness:
        if self._declared.is_set:
            return super()._witness(host, solution)

        def checked(name: Hashable, color: Any) -> int:
            if (index := self._declared.index(color)) is not None:
                return index
            colors = self._declared.colors
            known = f"0..{colors[-1]}" if colors[:2] == range(2) else excerpt(tuple(colors))
            raise InvalidSolution(
                f"{excerpt(name)} has the colour {excerpt(color)}, outside {known}."
            )

        return forms.from_coloring(numbering(host), solution, checked)
