"""Rules for independent sets, and for vertex covers as their complements.

They are from Lamm, Schulz, Strash, Williger and Zhang (2019):

- A vertex that outweighs all its neighbours is taken.
- A neighbour u of v is dropped if it is no heavier and has all the other neighbours of v.
- A leaf goes, and its weight comes off its neighbour.
- A vertex with just two neighbours, which are no heavier and not adjacent, is merged with them.
"""

from cliquewidth import _native
from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.method import reduction
from cliquewidth.methods.reductions.kernel import kernel_of, loss_if_all, plain_gains
from cliquewidth.methods.shapes import is_plain_independence
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(is_plain_independence)
def independent_set_rules(instance: Instance, control: Control) -> Transformation | None:
    inside = instance.rule.independent_color or 0
    if (gains := plain_gains(instance, inside, control)) is None:
        return None
    found = _native.reduce_independent(instance.graph.native, gains, control.monitor)
    part = kernel_of(instance, found, -1 if inside else 1)

    def lift(colors: Witness) -> Witness:
        return [c ^ 1 for c in found.expand([c ^ 1 for c in colors])]

    loss = loss_if_all(instance, 1 - inside) - found.settled - loss_if_all(part, 1 - inside)
    return Transformation.to(instance, part, found.expand if inside else lift, loss)
