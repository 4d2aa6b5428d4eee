"""Problems whose solution is a set that keeps some rules, and is connected as well."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar

from cliquewidth import _native
from cliquewidth.engine.cut_and_count import CutAndCount
from cliquewidth.engine.partitions import Partitions
from cliquewidth.engine.picking import Rows
from cliquewidth.engine.rule import Rule
from cliquewidth.engine.space import ListedSpace
from cliquewidth.engine.workload import Task, Workload
from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.scaled import Value
from cliquewidth.instances.connectivity import one_per_component
from cliquewidth.instances.instance import Instance, edge_count, names_of
from cliquewidth.instances.weights import vertex_weights
from cliquewidth.planning.parts import plan_parts
from cliquewidth.problems.problem import Found, Spaces, Witness
from cliquewidth.problems.vertex_problem import VertexProblem
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.units import excerpt


class ConnectedSetProblem(VertexProblem[set[Any]]):
    """There are two ways: `engine/partitions.py` and `engine/cut_and_count.py`.

    Cut&Count has the paper's bound, so it is the tight method, but it only finds a smallest set.
    Unequal weights, side conditions and all other questions take partitions under either method.
    """

    colors = ("out", "in")
    minimize = "in"
    _cuts: ClassVar[Rule]

    @abstractmethod
    def _obstacle(self, instance: Instance) -> str | None:
        """Why there is no solution, whatever the side conditions."""

    def _good_solution(self, instance: Instance) -> Witness | None:
        """One that is quick to find, if its cost is likely to rule out many states."""
        return None

    def _partitions(
        self, instance: Instance, part: Sequence[int], known: Witness | None
    ) -> Partitions:
        space = self._space(instance).on(part)
        ceiling = space.prices.cost(known) if known else None
        return Partitions(bool(self.needs), space.prices, space.conditions, ceiling)

    def _find(self, instance: Instance, control: Control) -> Found:
        numbers = vertex_weights(instance, self.weight).integers
        free = not self._conditions(instance)
        if reason := self._obstacle(instance):
            return Found(None, reason=reason)
        by_size = free and len(numbers) > 1 and min(numbers) == max(numbers) > 0
        by_size = by_size and edge_count(instance) > 0
        known = self._good_solution(instance) if free and not control.tight else None

        def partitions(part: Sequence[int], _: Instance) -> Task[_native.Optimum]:
            return self._partitions(instance, part, known)

        def cut_and_count(part: Sequence[int], _: Instance) -> Task[_native.Optimum]:
            if control.tight:
                return CutAndCount(self._cuts, len(part))
            return CutAndCount(self._cuts, len(part), sum(known) if known else len(part))

        first = cut_and_count if control.tight and by_size else partitions
        rival = cut_and_count if by_size and not control.tight else None
        planned = plan_parts(self.name, instance, first, control, whole=True, rival_for=rival)
        found = Found.of_colors(planned.run(control))
        if isinstance(task := planned.parts[0].task, CutAndCount):
            return found._replace(error_bound=task.error_bound)
        return found._replace(witness=known if found.witness is None else found.witness)

    def _workload(self, instance: Instance, control: Control) -> tuple[Instance, Workload] | None:
        if self._obstacle(instance):
            return None
        every = range(len(names_of(instance)))
        return instance, self._partitions(instance, every, self._good_solution(instance))

    def _spaces(self, instance: Instance, optimal: bool, control: Control) -> Spaces | None:
        def space(vertices: Sequence[int], part: Instance) -> ListedSpace:
            plain = self._space(instance).on(vertices)
            shape = self._partitions(instance, vertices, None)
            return ListedSpace(plain.prices, plain.conditions, shape)

        return None if self._obstacle(instance) else Spaces(instance, space, whole=True)

    def _check_rows(self, instance: Instance, rows: Rows) -> list[Value]:
        values = super()._check_rows(instance, rows)
        for row in rows:
            if len(firsts := one_per_component(instance, row.tolist())) > 1:
                u, v = (excerpt(names_of(instance)[first]) for first in firsts[:2])
                raise InvalidSolution(
                    f"The set is not connected: no path in it leads from {u} to {v}."
                )
        return values
