"""Rules for dominating sets, as covers of the *needy* vertices by *candidates* (Weihe 1998).

- The only candidate near a needy vertex is taken.
- A vertex is no candidate if another, no heavier, reaches all the needy vertices that it does.
- A vertex is not needy if it is near all candidates of another needy vertex.
"""

from cliquewidth import _native
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.reductions.kernel import kernel_of, plain_gains
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model, Reduction


@Reduction
def dominating_set_rules(model: Model[ColorSpace], control: Control) -> Kernel | None:
    if not model.space.rule.is_domination or (losses := plain_gains(model, 0, control)) is None:
        return None
    return kernel_of(model, _native.reduce_dominating(model.graph.native, losses, control.monitor))
