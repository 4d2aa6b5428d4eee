"""The way from a statement to an instance."""

import numpy as np

from cliquewidth.model.binding.assembly import Assembly
from cliquewidth.model.binding.binding import Binding, Holders
from cliquewidth.model.binding.draft import Draft
from cliquewidth.model.binding.exhaustion import by_exhaustion, is_tiny
from cliquewidth.model.binding.losses import prices_of
from cliquewidth.model.binding.recognition.shapes import known_shape
from cliquewidth.model.binding.tabulation import TooLarge
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.instance import Instance
from cliquewidth.model.language.arithmetic import Undefined
from cliquewidth.model.language.assignments import is_set
from cliquewidth.model.language.statement import Statement
from cliquewidth.model.language.terms import below
from cliquewidth.runtime.control import memory_limit
from cliquewidth.runtime.machine import without_collections

# What binding takes for a vertex or an edge, if each is lowered by itself.
_BYTES_IF_GROUNDED = 20_000
# Each guess multiplies the states of a terminal. Beyond this it is better to have more terminals.
_FEW_GUESSES = 32


@without_collections()
def bind(statement: Statement, may_try_all: bool = False, keeps_sets: bool = False) -> Binding:
    """A term is tabulated for all places at once, if that table is not too large.

    Otherwise each place gets tables of its own. Those have only the values that can occur there,
    and a sum of sums needs no guess. If it `keeps_sets`, no set of edges becomes a tour.
    """
    places = statement.places
    if may_try_all and is_tiny(statement):
        return by_exhaustion(statement)
    size = places.count("vertex") + places.count("edge")
    may_ground = places.is_listed and size * _BYTES_IF_GROUNDED <= memory_limit()
    if places.count("edge") or (size and not _has_terms_on_edges(statement)):
        try:
            draft = Draft(statement, grounded=False)
            if draft.guesses <= _FEW_GUESSES or not may_ground:
                return by_draft(draft, keeps_sets)
        except (TooLarge, Undefined):
            if not may_ground:
                raise
    return by_draft(Draft(statement, grounded=True))


def _has_terms_on_edges(statement: Statement) -> bool:
    terms = below([statement.objective, *statement.rules, *statement.variables])
    return any(term._shape == "edge" or term._operator == "neighbors" for term in terms)


def by_draft(draft: Draft, keeps_sets: bool = False) -> Binding:
    statement, holders = draft.statement, _holders(draft)
    known, is_whole, is_enough, shape = known_shape(draft)
    if known and is_whole and not (keeps_sets and known.form == "order"):
        first = known.vertices if known.on_edges else 0
        return Binding(
            known, [[holders[0][0]._replace(items=first + np.arange(len(holders[0][0].items)))]]
        )
    assembly = Assembly(draft)
    structure = assembly.structure
    if structure.edges is None and not structure.offers:
        structure = structure.listed(statement.places.graph.edges)
    prices = prices_of(statement, structure, assembly.losses, draft.constant, draft.has_floats)
    allowed = np.ones(structure.starts[-1], np.uint8)
    network = Network(
        structure,
        allowed,
        statement.count_assignments(),
        relaxation=known,
        is_relaxation_enough=is_enough,
        known=shape,
        the_set=_first_set(draft),
    )
    return Binding(Instance(statement.places.host, "colors", prices, (network,)), holders)


def _first_set(draft: Draft) -> range:
    variables = draft.statement.variables
    if draft.lowering.grounded or not variables or not is_set(variables[0]):
        return range(0)
    layer = draft.lowering.choices[id(variables[0])][0].layer
    return range(layer.first, layer.first + layer.count)


def _holders(draft: Draft) -> list[list[Holders]]:
    return [
        [
            Holders(
                np.arange(choice.layer.first, choice.layer.first + choice.layer.count),
                np.arange(choice.layer.stances) // choice.stride % choice.size,
            )
            for choice in draft.lowering.choices[id(variable)]
        ]
        for variable in draft.statement.variables
    ]
