"""What the option `method` chooses: the methods, the programs, and how an instance is split."""

import os
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from cliquewidth.errors import InputError
from cliquewidth.methods import registry
from cliquewidth.methods.method import Branching, Place, Reduction, Subsolver
from cliquewidth.model.constraints.size import Size
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control
from cliquewidth.runtime.refusals import NoTables
from cliquewidth.runtime.units import excerpt
from cliquewidth.solving.splitting import into_components, into_expression
from cliquewidth.tables.program import Goal, Program
from cliquewidth.tables.programs.colors.colorings import Colorings
from cliquewidth.tables.programs.cuts import Cuts
from cliquewidth.tables.programs.edge_rules import EdgeRules
from cliquewidth.tables.programs.matched_covers import MatchedCovers
from cliquewidth.tables.programs.matching_counts import MatchingCounts
from cliquewidth.tables.programs.network.forests import Forests
from cliquewidth.tables.programs.network.networks import Networks
from cliquewidth.tables.programs.paper import PAPER_PROGRAMS
from cliquewidth.tables.programs.partitions import ConnectedSets
from cliquewidth.tables.programs.path_systems import Cycles
from cliquewidth.tables.programs.proper_colorings import ProperColorings
from cliquewidth.tables.programs.tours import Tours
from cliquewidth.tables.programs.trees import Trees

# The names of methods to do without, with commas between them. It is for studies and tests.
SWITCH = "CLIQUEWIDTH_WITHOUT"

# The first that suits an instance is taken.
PROGRAMS: tuple[type[Program], ...] = (
    ProperColorings,
    Colorings,
    ConnectedSets,
    Cuts,
    MatchedCovers,
    MatchingCounts,
    EdgeRules,
    Cycles,
    Tours,
    Trees,
    Forests,
    Networks,
)


class Strategy(NamedTuple):
    reductions: Sequence[Reduction]
    subsolvers: Sequence[Subsolver]
    programs: Sequence[type[Program]]
    split: Callable[[Instance, Goal, Control, bool], Transformation]
    # May a cheaper plan take the place of an expression's own, and a cheaper union that of the
    # paper's?
    improvises: bool

    def program(self, instance: Instance, goal: Goal) -> Program:
        goal = "ranked" if goal == "one" and instance.has(Size) else goal
        for kind in self.programs:
            if goal in kind.goals and kind.suits(instance):
                return kind(instance)
        raise NoTables(" and ".join(sorted(kind.__name__ for kind in instance.shape)))

    def branching(self, instance: Instance) -> Branching | None:
        return next((one for one in registry.BRANCHINGS if one.suits(instance)), None)

    def has_leader(self, instance: Instance) -> bool:
        return any(
            one.leads and one.suits(instance) and one.leads(instance) for one in self.subsolvers
        )

    def suiting(self, instance: Instance, place: Place) -> list[Subsolver]:
        return [one for one in self.subsolvers if one.place == place and one.suits(instance)]


def strategy_of(control: Control) -> Strategy:
    return _chosen(control.method == "tight", os.environ.get(SWITCH, ""))


def optional_methods() -> list[str]:
    """Those that can be switched off."""
    reductions = [one.name for one in registry.REDUCTIONS if not one.required]
    return reductions + [one.name for one in registry.SUBSOLVERS if one.place != "instead"]


@lru_cache(8)
def _chosen(tight: bool, switch: str) -> Strategy:
    without = set(switch.replace(",", " ").split())
    if unknown := without.difference(optional_methods()):
        raise InputError(
            f"{SWITCH} names {excerpt(min(unknown))}, which is no method that can be switched off. "
            f"Those are {', '.join(optional_methods())}."
        )
    reductions = [one for one in registry.REDUCTIONS if one.name not in without]
    subsolvers = [one for one in registry.SUBSOLVERS if one.name not in without]
    if not tight:
        return Strategy(reductions, subsolvers, PROGRAMS, into_components, True)
    return Strategy(
        [one for one in reductions if one.required],
        [one for one in subsolvers if one.place != "shortcut"],
        (*PAPER_PROGRAMS, *PROGRAMS),
        into_expression,
        False,
    )
