"""A tour of many points, and its check. Only the pairs that it takes are listed."""

import math
from dataclasses import replace
from fractions import Fraction
from typing import Any

from cliquewidth.errors import LimitError
from cliquewidth.graphs.forms import Witness, one_way_round
from cliquewidth.graphs.graph import Graph
from cliquewidth.graphs.points import Points
from cliquewidth.methods.incumbent import Incumbent
from cliquewidth.model.instance import Instance
from cliquewidth.problems.problem import Problem
from cliquewidth.runtime.control import Control
from cliquewidth.solving.many_points import TourOfPoints, pairs_along


def along(points: Points, tour: Witness) -> Graph:
    graph = Graph.of_pairs(points.names, pairs_along(list(tour)) if tour else [])
    return replace(graph, weights=points.distances(graph.edges).tolist())


def best_tour_so_far(
    problem: Problem[Any], points: Points, gap: Fraction | None, control: Control
) -> tuple[Instance, Incumbent, LimitError | KeyboardInterrupt | None]:
    """Also returns the instance of its pairs, and what has stopped the run."""
    control.expect_end(False)
    left = control.seconds_left
    control.wrap_up()  # Whoever accepts any solution would sooner wait for one than get none.
    control.begin("looking for a first solution")
    search, stop = TourOfPoints(points, control), None
    control.wrap_up(left)
    try:
        for _ in search.turns():
            control.show(f": best {search.length:.8g}, bound {float(search.bound):.8g}")
            # The margin is for the rounding of the length, and of the bound below.
            if gap is not None and search.length * (1 + 1e-9) <= (1 + gap) * search.bound:
                break
    except (LimitError, KeyboardInterrupt) as error:
        stop = error
    control.wrap_up()
    instance, best = problem._instance(along(points, search.tour)), Incumbent()
    best.offer(tour := one_way_round(search.tour), instance.cost(tour))
    objective = instance.objective
    losses = math.floor(search.bound * objective.scale.scale / objective.unit)
    best.prove(min(losses - instance.least, best.cost), "the Held-Karp bound")
    return instance, best, stop
