"""Some models have more solutions than a built-in problem, but none better.

The cheapest edges that connect some terminals are a Steiner tree, although other edges do too.
"""

from cliquewidth.graphs.forms import Witness
from cliquewidth.methods.method import reduction
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.instance import Instance
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import Control


@reduction(lambda instance: instance.has(Network) and instance.get(Network).is_relaxation_enough)
def enough_rules(instance: Instance, control: Control) -> Transformation | None:
    network = instance.get(Network)
    part = network.relaxation
    assert part

    def lift(found: Witness) -> Witness:
        whole = network.from_relaxation(instance, found)
        assert whole
        return whole

    has_same_costs = all(part.exact_value(cost) == instance.exact_value(cost) for cost in (0, 1))
    return Transformation([part], 0, lift) if has_same_costs else None
