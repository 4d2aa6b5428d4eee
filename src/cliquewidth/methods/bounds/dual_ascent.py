"""Wong's dual ascent for Steiner trees (1984).

Direct a tree away from an included vertex, its root. Then an arc of it enters each set that holds
an included vertex and not the root. So the least weight of such arcs can be added to the bound, and
taken off each of them. What is left of the weights then bounds the trees that hold a given edge.
"""

import random
from collections.abc import Iterator
from itertools import islice

from cliquewidth import _native
from cliquewidth.graphs.scaled import MOST_WEIGHT
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.methods.method import subsolver
from cliquewidth.methods.shapes import just
from cliquewidth.model.constraints.tree import Tree
from cliquewidth.model.instance import Instance
from cliquewidth.runtime.control import Control

_ROOTS = 30


def ascents(instance: Instance, control: Control) -> Iterator[_native.Ascent]:
    """One from each root, in a random order, unless the weights are too heavy."""
    graph, roots, weights = instance.graph.numbered, instance.included, instance.edge_losses
    random.Random(control.next_seed()).shuffle(roots)
    for i in range(len(roots) if instance.dearest < MOST_WEIGHT else 0):
        yield _native.dual_ascent(graph, weights, roots[i:] + roots[:i], control.monitor)


@subsolver(just(Tree), opens=True)
def dual_ascent(instance: Instance, best: Incumbent, control: Control) -> Iterator[None]:
    for ascent in islice(ascents(instance, control), _ROOTS):
        best.prove(ascent.bound, "dual ascent")
        yield
