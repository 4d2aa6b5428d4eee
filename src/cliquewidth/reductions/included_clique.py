"""Whether the side conditions leave any clique."""

from cliquewidth.checks.sets import strangers
from cliquewidth.programs.cliques import CliqueSpace
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Infeasible, Model, Reduction
from cliquewidth.tables.state_space import EVERY_GOAL


def _refuse_strangers(model: Model[CliqueSpace], control: Control) -> None:
    space = model.space
    if not all(space.conditions.allowed.values()) or strangers(model.instance, space.included):
        raise Infeasible("the included vertices are no clique, or one is excluded")


included_clique = Reduction(_refuse_strangers, EVERY_GOAL, required=True)
