"""The programs exactly as the paper has them, which keep its bounds on the size of tables.

They differ from the tuned ones only by what they leave out. None of them is ever sliced.
"""

from collections.abc import Sequence
from typing import Literal

from cliquewidth.model.constraints.acyclic import Acyclic
from cliquewidth.model.constraints.connected import Connected
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.distinct import Distinct
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.constraints.route import Route
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.tables.program import Goal, Optimizers, Program
from cliquewidth.tables.programs.color_classes import ColorClasses
from cliquewidth.tables.programs.colors.colorings import CheapestColoring, Colorings
from cliquewidth.tables.programs.cut_and_count import CutAndCount
from cliquewidth.tables.programs.cuts import Cuts
from cliquewidth.tables.programs.matched_covers import MatchedCover, MatchedCovers
from cliquewidth.tables.programs.matching_counts import MatchingCounts
from cliquewidth.tables.programs.partitions import ConnectedSets
from cliquewidth.tables.programs.path_systems import Cycles, PathSystems
from cliquewidth.tables.programs.proper_colorings import ProperColorings
from cliquewidth.tables.recurrence import Computation
from cliquewidth.tables.semirings.polynomials import CountOfBestSize


class _Whole(Program):
    def for_slices(self) -> Program | None:
        return None


class PaperColorings(_Whole, Colorings):
    """Sections 6.1 and 6.3."""

    guesses = True

    def counters(self, optimal: bool) -> Sequence[Computation[int]]:
        """Counted minima with needs have no fast union, but polynomials have."""
        by_size = optimal and self.instance.rule.needs and self.instance.cost_per_size
        return [CountOfBestSize(self)] if by_size else []


class PaperProperColorings(_Whole, ProperColorings):
    """Section 6.3, or for a step towards the chromatic number, Section 6.2."""

    def optimizers(self, ceiling: int | None) -> Optimizers:
        is_step = self.instance.get(Distinct).is_step
        return [ColorClasses(self.q, prune=False) if is_step else CheapestColoring(self)]

    def counters(self, optimal: bool) -> Sequence[Computation[int]]:
        return ()


class PaperConnectedSets(_Whole, ConnectedSets):
    """Sections 6.4 and 6.5."""

    def optimizers(self, ceiling: int | None) -> Optimizers:
        if CutAndCount.suits(self.instance):
            return [CutAndCount(self.instance)]
        return super().optimizers(ceiling)


class PaperCuts(_Whole, Cuts):
    """Section 5.1."""


class PaperMatchedCovers(_Whole, MatchedCovers):
    """Section 5.2."""

    def optimizers(self, ceiling: int | None) -> Optimizers:
        return [MatchedCover(self, tuned=False)]


class PaperMatchingCounts(_Whole, MatchingCounts):
    """The counters of Section 5.2."""


class PaperCycles(_Whole, Cycles):
    """Section 5.3."""

    def optimizers(self, ceiling: int | None) -> Optimizers:
        return [PathSystems(self, tuned=False)]


PAPER_PROGRAMS: tuple[type[Program], ...] = (
    PaperProperColorings,
    PaperColorings,
    PaperConnectedSets,
    PaperCuts,
    PaperMatchedCovers,
    PaperMatchingCounts,
    PaperCycles,
)


def expression_kind(instance: Instance) -> Literal["multi", "fuse"]:
    """That which the paper's theorem is about."""
    return "fuse" if instance.on_edges or instance.has(CutCosts) else "multi"


def departure(instance: Instance, goal: Goal) -> str | None:
    """Why no theorem of the paper covers the question, if none does."""
    is_one = goal == "one" and not instance.has(Size)
    if instance.has(Network) or instance.has(Acyclic):
        return "it has no theorem for this model"
    if instance.listed:
        return "it does not tell the edges of one join apart"
    if instance.has(CutCosts) and instance.get(CutCosts).graph:
        return "it joins only edges of equal weight, and knows no include or exclude"
    if instance.has(Route) and not is_one:
        return "it finds one cycle, and cannot count them"
    if instance.has(Connected) and not is_one:
        return "Cut&Count finds one set, and cannot count or list them"
    if instance.has(Connected) and set(instance.objective.losses) - {1}:
        return "Cut&Count takes only equal, positive weights"
    if instance.rule.mixed:
        return "it knows no radius, and no colours whose needs differ"
    return None
