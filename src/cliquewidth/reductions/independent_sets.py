"""Rules for independent sets, and for vertex covers as their complements.

They are from Lamm, Schulz, Strash, Williger and Zhang (2019):

- A vertex that outweighs all its neighbours is taken.
- A neighbour u of v is dropped if it is no heavier and has all the other neighbours of v.
- A leaf goes, and its weight comes off its neighbour.
- A vertex with just two neighbours, which are no heavier and not adjacent, is merged with them.
"""

from cliquewidth import _native
from cliquewidth.programs.colors.space import ColorSpace
from cliquewidth.reductions.kernel import kernel_of, plain_gains
from cliquewidth.runtime.control import Control
from cliquewidth.solving.problem import Kernel, Model, Reduction


@Reduction
def independent_set_rules(model: Model[ColorSpace], control: Control) -> Kernel | None:
    if (inside := model.space.rule.independent_color) is None:
        return None
    if (gains := plain_gains(model, inside, control)) is None:
        return None
    found = _native.reduce_independent(model.graph.native, gains, control.monitor)
    return kernel_of(model, found, -1 if inside else 1, flip=not inside)
