"""Colourings whose number of colours is open, or whose colours are not alike."""

import math
from collections import defaultdict
from itertools import count

import numpy as np

from cliquewidth.errors import InputError
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.methods import subproblems
from cliquewidth.methods.method import Reduction, reduction
from cliquewidth.methods.shapes import is_chromatic
from cliquewidth.model.constraints.distinct import Distinct, colorings
from cliquewidth.model.fixing import spelled_out
from cliquewidth.model.instance import Infeasible, Instance
from cliquewidth.model.rule import MAX_COLORS, too_many_colors
from cliquewidth.model.transformation import Transformation
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.tables.program import EVERY_GOAL

# If the number of colours takes longer than this to find, it is asked whether it is worth finding.
_BEFORE_DOUBT = SECOND


@reduction(lambda i: i.is_just(Distinct) and i.allowed and not i.get(Distinct).q, required=True)
def precolored(instance: Instance, control: Control) -> Transformation:
    """The vertices that are given one colour become one vertex, and those form a clique."""
    given = {v: min(own) for v, own in instance.allowed.items()}
    named = sorted(set(given.values()))
    free = [v for v in range(instance.vertices) if v not in given]
    (merged := np.empty(instance.vertices, int))[free] = len(named) + np.arange(len(free))
    merged[list(given)] = np.searchsorted(named, list(given.values()))
    pairs = merged[instance.graph.edges]
    if (pairs[:, 0] == pairs[:, 1]).any():
        raise Infeasible("two adjacent vertices are given the same colour")
    clique = np.stack(np.triu_indices(len(named), 1), axis=1)
    graph = Graph.of_pairs(range(len(named) + len(free)), np.concatenate([pairs, clique]))

    def lift(colors: Witness) -> Witness:
        others = (color for color in count() if color not in named)
        names = defaultdict(others.__next__, zip(colors, named, strict=False))
        return [names[colors[v]] for v in merged.tolist()]

    return Transformation([colorings(graph, None)], 0, lift)


@reduction(
    lambda i: i.is_just(Distinct) and i.allowed and i.get(Distinct).q,
    goals=EVERY_GOAL,
    required=True,
)
def named_colors(instance: Instance, control: Control) -> Transformation:
    """With domains, it is a rule like any other."""
    if not 0 < (instance.get(Distinct).q or 0) <= MAX_COLORS:
        raise too_many_colors()
    return Transformation([spelled_out(instance)])


def _in_order(instance: Instance, control: Control) -> Transformation:
    return Transformation([instance], 0, _as_they_appear)


def _as_they_appear(colors: Witness) -> Witness:
    seen: dict[int, int] = {}
    return [seen.setdefault(color, len(seen)) for color in colors]


def _with_fewest(instance: Instance, control: Control) -> Transformation:
    """The best solutions are all colourings with that many colours."""
    search = subproblems.search(instance, control.aside(control.search_work), "children")
    doubt_at: float = control.monitor.work + _BEFORE_DOUBT
    try:
        for _ in search.turns():
            if control.monitor.work > doubt_at and not (best := search.best()).closed:
                # More colours only make tables larger, so this refuses what is too wide anyway.
                doubt_at, least = math.inf, colorings(instance.host, max(int(best.bound), 1))
                subproblems.check_countable(least, control)
    finally:
        search.stop()
    fewest = int(search.best().cost)
    control.expect_end(True)
    return Transformation([colorings(instance.host, max(fewest, 1))], fewest)


def _refuse(instance: Instance, control: Control) -> None:
    raise InputError(
        "chromatic-number has no end of solutions, as there can be any number of colours. Ask for "
        "the optimal ones, or take coloring with a number of colours."
    )


OPTIMAL_COLORINGS = (
    Reduction("colors_in_order", _in_order, is_chromatic, required=True),
    Reduction("with_fewest_colors", _with_fewest, is_chromatic, ("ranked",), True),
    Reduction("endless_colorings", _refuse, is_chromatic, ("all", "count"), True),
)
