"""With few assignments, all are tried. Those that keep the rules are the stances of one node."""

import numpy as np

from cliquewidth.model.binding.binding import Binding, Holders
from cliquewidth.model.binding.losses import prices_of
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.evaluation import Evaluation
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import below
from cliquewidth.model.network.structure import BARRED, Nodes, Structure

# Beyond these, binding and planning are quicker.
_MOST_ASSIGNMENTS, _MOST_PLACES, _MOST_RULES = 2**10, 64, 200


def is_tiny(statement: Statement) -> bool:
    if statement.places.count("vertex") + statement.places.count("edge") > _MOST_PLACES:
        return False
    if len(statement.rules) > _MOST_RULES or statement.count_assignments() > _MOST_ASSIGNMENTS:
        return False
    terms = below([*statement.variables, *statement.rules, statement.objective])
    with_bound = statement.within([term for term in terms if term._operator == "variable"], ())
    return with_bound.count_assignments() <= _MOST_ASSIGNMENTS


def by_exhaustion(statement: Statement) -> Binding:
    evaluation = Evaluation(statement, indices := statement.all_assignments())
    values, has_floats = evaluation.objective(), evaluation.arithmetic.saw_float
    kept = np.flatnonzero(holds := evaluation.holds())
    kept = kept if len(kept) else np.zeros(1, int)
    colors = np.where(holds[kept], np.arange(len(kept)), BARRED).astype(np.int32)
    node = np.zeros(1, np.int32)
    block = Nodes(node, node, 0, [], np.empty((1, len(kept), 0), np.int64), colors[None, :, None])
    structure = Structure(1, [block], [], 0, np.empty((0, 2), np.int32))
    losses = (-values if statement.maximize else values)[kept][None]
    prices = prices_of(statement, structure, [losses], 0, has_floats)
    network = Network(structure, np.ones(len(kept), np.uint8), len(kept))
    holders = [[Holders(node, column) for column in own[kept].T] for own in indices]
    return Binding(Instance(statement.places.host, "colors", prices, (network,)), holders)
