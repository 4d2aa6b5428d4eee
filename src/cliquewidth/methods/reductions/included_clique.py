"""Whether the side conditions leave any clique."""

from cliquewidth.methods.method import reduction
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.adjacent import Adjacent, strangers
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.runtime.control import Control
from cliquewidth.tables.program import EVERY_GOAL


@reduction(just(Adjacent), goals=EVERY_GOAL, required=True)
def included_clique(instance: Instance, control: Control) -> None:
    if not all(instance.allowed.values()) or strangers(instance.host, instance.included):
        raise Infeasible("the included vertices are no clique, or one is excluded")
