"""What a problem declares. The pipeline does the rest."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeAlias, TypeVar

from cliquewidth.graphs import forms
from cliquewidth.graphs.forms import Form, Rows, Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.multigraph import Use
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.instance import Instance, Source, as_graph, as_instance
from cliquewidth.programs.sized import SizedSpace
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.small.search import SmallSearch
from cliquewidth.solving.incumbent import Incumbent
from cliquewidth.solving.outside import Reporter
from cliquewidth.solving.planning import Outlook
from cliquewidth.tables.state_space import Goal, StateSpace

Solution = TypeVar("Solution")
Space = TypeVar("Space", bound=StateSpace, covariant=True)
Question: TypeAlias = Literal[
    "count",
    "polynomial",
    "solutions",
    "sample",
    "marginals",
    "spectrum",
    "log_partition",
    "optimal=True",
    "ordered=True",
    "beta",
]
# Those that any space with a program for counting takes, and those that need an objective too.
PLAIN: tuple[Question, ...] = ("count", "solutions", "sample", "marginals")
RANKED: tuple[Question, ...] = ("spectrum", "log_partition", "optimal=True", "ordered=True", "beta")


@dataclass(frozen=True)
class Model(Generic[Space]):
    """A problem on one graph or expression, in numbers. Every method works on a model."""

    problem: "Problem[Any]"
    instance: Instance
    space: Space

    @cached_property
    def graph(self) -> Graph:
        """Lists the edges if the instance is an expression."""
        return as_graph(self.instance)

    @property
    def unsized(self) -> "Model[Any]":
        """The same without a limit on the size of solutions."""
        space = self.space
        return (
            Model(self.problem, self.instance, space.inner)
            if isinstance(space, SizedSpace)
            else self
        )

    def sized(self, sizes: range | None) -> "Model[Any]":
        if sizes is None:
            return self
        return Model(self.problem, self.instance, SizedSpace.of(self.space, sizes))

    @property
    def methods(self) -> "Methods":
        if isinstance(self.space, SizedSpace):
            return self.unsized.methods.sized or Methods()
        return self.problem._methods_on(self.space)

    @property
    def size(self) -> int:
        """Its vertices, and its edges if they are listed."""
        edges = len(self.instance.edges) if isinstance(self.instance, Graph) else 0
        return self.space.vertices + edges

    @property
    def turn(self) -> int:
        """The work of a rival's turn. It dwarfs the Python work on a solution in between."""
        return SECOND // 100 + 50 * self.space.vertices + 5 * self.size

    @cached_property
    def shared(self) -> dict[Hashable, Any]:
        """For what several methods need, and the first of them computes."""
        return {}

    def cost(self, witness: Witness) -> int:
        return self.space.cost(self.instance, witness)


class Kernel(NamedTuple):
    """A smaller model, and the way from its solutions to those of the model that it came from.

    A lifted solution must be no further from the optimum, in cost, than it was in the kernel.
    """

    model: Model[Any]
    lift: Callable[[Witness], Witness] = lambda witness: witness


class Pieces(NamedTuple):
    """Smaller models, and the way to join a solution of each. Their gaps add up."""

    models: Sequence[Model[Any]]
    join: Callable[[Sequence[Witness]], Witness]


class Infeasible(Exception):
    """A reduction raises this when there is no solution. Its message says why."""


class Reduction(NamedTuple):
    """`apply` returns None if it has nothing to do.

    A reduction for other `goals` than one best solution must keep all solutions, and the numbers of
    the vertices. If it is for ranked solutions, it must keep their costs, and then it also applies
    under a limit on their size. The tight method skips a reduction, unless it is `required`.
    The search for a first solution also skips one that is `slow`, that is, not about linear. The
    model before it must then have rivals that open.
    """

    apply: Callable[[Model[Any], Control], Kernel | None]
    goals: tuple[Goal, ...] = ("one",)
    required: bool = False
    slow: bool = False


class Case(NamedTuple):
    """Some of the solutions, as another model. Lifting adds a cost, and some chosen vertices."""

    kernel: Kernel
    cost: int = 0
    chosen: Sequence[int] = ()
    members: Sequence[int] | None = None  # The number in the whole of each vertex, if that differs.
    shape: Hashable = (
        None  # Cases of the same shape have the same numbers of solutions of each size.
    )


# Cases that share no solution, and hold all that cost less than the function says at the time.
Branching: TypeAlias = Callable[[Model[Any], Callable[[], float], Control], Iterable[Case]]
# Each of these improves the incumbent. A shortcut does so at once. The others work in short turns,
# and yield after each. An exact method ends only when it has closed the gap.
Shortcut: TypeAlias = Callable[[Model[Any], Incumbent, Control], None]
Method: TypeAlias = Callable[[Model[Any], Incumbent, Control], Iterator[None]]
ExactMethod: TypeAlias = Callable[[Model[Any], Incumbent, Control], Iterator[Outlook]]


class Rival(NamedTuple):
    """A method that shares the time with the tables, once those have turned out to be costly."""

    run: Method
    share: float = 1
    # Does it get less time for as long as it gains nothing? A complete search should not.
    fades: bool = True
    # Is its first turn a quick way to some solution or bound? Those come before all else.
    opens: bool = False


class OutsideSolver(NamedTuple):
    """A rival in a process of its own. `run` is pickled, and never sees the user's objects."""

    run: Callable[[Graph, Any, Incumbent, Reporter], None]
    suits: Callable[[Model[Any]], bool]


@dataclass(frozen=True)
class Methods:
    """Those that apply to a problem, in the order in which the pipeline takes them."""

    reductions: Sequence[Reduction] = ()
    shortcuts: Sequence[Shortcut] = ()
    # These take the place of one run of the model's tables.
    branching: Branching | None = None
    exact: ExactMethod | None = None
    # The rest are only for a part that has turned out to be wide. A wide reduction may be slow, or
    # lead to another problem. It returns None unless the gain is worth planning anew.
    wide_reductions: Sequence[Callable[[Model[Any], Control], Kernel | Pieces | None]] = ()
    rivals: Sequence[Rival] = ()
    outside: Sequence[OutsideSolver] = ()
    # Those that take the place of all these under a limit on the size of solutions.
    sized: "Methods | None" = None

    def __add__(self, more: "Methods") -> "Methods":
        return Methods(
            [*self.reductions, *more.reductions],
            [*self.shortcuts, *more.shortcuts],
            more.branching or self.branching,
            more.exact or self.exact,
            [*self.wide_reductions, *more.wide_reductions],
            [*self.rivals, *more.rivals],
            [*self.outside, *more.outside],
            more.sized or self.sized,
        )


class Problem(ABC, Generic[Solution]):
    """Only `name` is public. Users subclass `VertexProblem`, and may not rely on the rest."""

    name: ClassVar[str]
    _methods: ClassVar[Methods] = Methods()
    # It decides what the directions and repeats of edges mean.
    _use: ClassVar[Use] = "vertices"
    # Is the marginal of a vertex one number, that of colour 1, even if solutions are no sets?
    _is_binary: ClassVar[bool] = False

    @property
    @abstractmethod
    def _form(self) -> Form: ...

    @property
    def _questions(self) -> Collection[Question]:
        """What it takes besides solve and verify."""
        return ()

    @property
    def _weighs(self) -> Literal["vertices", "edges"] | None:
        """What its keyword `weight` is about, if it has that."""
        return None

    @property
    def _sizes(self) -> range | None:
        """Those that a solution may have."""
        return None

    @property
    def _small(self) -> SmallSearch | None:
        """How to try all solutions of a small graph, if there is a way."""
        return None

    def _small_on(
        self, search: SmallSearch, source: Source, names: Sequence[Hashable]
    ) -> SmallSearch | None:
        """That search, with the weights and side conditions of the vertices of one graph."""
        return search

    def _why_not(self, question: Question) -> str:
        """Why it does not take a question."""
        if question in RANKED:
            return "it has nothing to minimise or maximise"
        return "its solutions have no size" if question == "polynomial" else "it has no program"

    def _methods_on(self, space: StateSpace) -> Methods:
        return self._methods

    @abstractmethod
    def _model(self, instance: Instance) -> Model[Any]:
        """Its state space names the dynamic program."""

    @abstractmethod
    def _check(self, instance: Instance, witness: Witness) -> Value:
        """Its value, without any table. Raises `InvalidSolution` with the first rule it breaks."""

    def _check_rows(self, instance: Instance, rows: Rows) -> list[Value]:
        return [self._check(instance, row) for row in rows.tolist()]

    def _instance(self, source: Source) -> Instance:
        """All that the problem needs of what the user gave."""
        return as_instance(source, None, self._use)

    def _identity(self, instance: Instance) -> list[Any]:
        """All besides its name and the graph on which answers depend, for a checkpoint."""
        return []

    def _solution(self, names: Sequence[Hashable], witness: Witness) -> Solution:
        solution: Solution = forms.to_solution(self._form, names, witness)
        return solution

    def _witness(self, number: Mapping[Hashable, int], solution: Any) -> Witness:
        return forms.to_witness(self._form, number, solution)
