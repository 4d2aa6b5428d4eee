"""One trial of one registered method, by itself, against exhaustive search.

`methods/test_registry.py` makes a few of each, and `fuzz.py` as many as it has time for.
"""

import math
import random
from contextlib import ExitStack, suppress
from functools import partial
from unittest import mock

import cliquewidth as cw
import statements
from cliquewidth.methods import registry
from cliquewidth.methods.method import Branching, Reduction, Subsolver
from cliquewidth.methods.shapes import is_chromatic
from cliquewidth.model.constraints.cut_costs import CutCosts
from cliquewidth.model.constraints.network import Network
from cliquewidth.model.instance import Infeasible
from cliquewidth.runtime.control import Control
from cliquewidth.solving.reducing import reduce_by
from instances import (
    NAMES,
    Watched,
    after,
    instance_of,
    is_solution,
    least_cost,
    random_problem,
    solutions,
)

METHODS = {
    one.name: one for one in (*registry.REDUCTIONS, *registry.BRANCHINGS, *registry.SUBSOLVERS)
}
# These end with the optimum and its proof.
COMPLETE = {
    *("max_sat", "branch_and_cut", "sat_coloring", "sat_cycles", "quick_sat_cycles", "dsatur"),
    *("blossom", "quick_blossom", "blossom_in_turns", "fewest_colors"),
    *("clique_search", "independent_set_search", "cp_sat", "cp_sat_cores"),
    *("district_search", "counterexamples", "tour_cuts", "cover_search", "cut_search"),
}
# Where the methods for models get their instances. Few random problems would suit them.
_SOURCES = {
    **dict.fromkeys(["district_annealing", "district_search"], statements.random_districts),
    **dict.fromkeys(
        ["propagation", "rule_weighting", "known_part", "priced_sum", "cp_sat_cores"],
        statements.random_problem,
    ),
    "all_or_none": lambda rng: statements.random_problem(rng, rng.choice([1, 2])),
    "enough_rules": statements.random_route,
    "clauses_as_cover": statements.random_clauses,
    "counterexamples": partial(statements.random_problem, level=2),
}
# These take models too. The others are spared the time for binding them.
_GENERAL = {"cp_sat", "branch_and_cut", "lagrangian", "regions"}
_BUILT_IN = [name for name in NAMES if name != "Model"]


def _as_if_large(rng):
    """Methods wait for a size that exhaustive search cannot reach, and take long turns."""
    stack = ExitStack()
    for name, value in {
        "model.instance.Instance.turn": 20_000,
        "methods.exact.clique_search._MANY": 0,
        "methods.bounds.half_cover._DENSE": 0,
        "methods.bounds.clique_parts._FIRST_SIZE": 2,
        "methods.reductions.tree_edges._FEW": 1,
        "methods.bounds.priced_sum._FIRST_CORE": 1,
        "methods.reductions.costly_candidates._LEAST_SHARE": 0,
        "methods.heuristics.regions._FIRST_SIZE": rng.randint(1, 5),
        "methods.reductions.radius._MOST_DISTANCES": rng.choice([0, 30]),
    }.items():
        stack.enter_context(mock.patch(f"cliquewidth.{name}", value))
    return stack


def _suited(method, goal, rng):
    """A random instance that it suits, after some of the reductions that come before it."""
    is_early = isinstance(method, Reduction) and not method.wide
    before = registry.REDUCTIONS[: registry.REDUCTIONS.index(method) if is_early else None]
    for _ in range(5000):
        name = "Model" if method.name in _GENERAL and rng.random() < 0.3 else rng.choice(_BUILT_IN)
        source = _SOURCES.get(method.name, partial(random_problem, name=name))
        instance = instance_of(*source(rng))
        # The search for a first solution skips the slow ones.
        chosen = [
            one
            for one in before
            if not one.wide and ((one.required and not one.slow) or rng.random() < 0.4)
        ]
        with suppress(Infeasible, cw.InputError):
            instance = reduce_by(chosen, instance, goal, Control({})).part
            if (instance.vertices or instance.has(Network)) and method.suits(instance):
                return instance
    raise AssertionError(f"{method.name} suits no instance that tests/instances.py makes")


def trial(name, seed):
    """Returns whether the method has done anything."""
    method, rng = METHODS[name], random.Random(seed)
    goal = rng.choice(getattr(method, "goals", ["one"]))
    with _as_if_large(rng):
        instance = _suited(method, goal, rng)
        if isinstance(method, Subsolver):
            return _try_subsolver(method, instance, rng)
        if isinstance(method, Branching):
            return _try_branching(method, instance)
        return _try_reduction(method, instance, goal, rng)


def _try_subsolver(method, instance, rng):
    found = solutions(instance)
    start = Watched(instance=instance, least=min(map(instance.cost, found), default=math.inf))
    if found and (rng.random() < 0.5 or method.name == "regions"):
        start.offer(witness := rng.choice(found), instance.cost(witness))
    best = after(method, instance, 10**4 if method.name in {*COMPLETE, "priced_sum"} else 6, start)
    # CP-SAT rounds long costs.
    is_rounded = method.name.startswith("cp_sat") and instance.dearest >= 2**50
    if method.name in COMPLETE and len(instance.graph.edges) and not is_rounded:
        assert best.closed
    return (best.cost, best.bound) != (start.cost, start.bound)


def _try_branching(method, instance):
    """The cases hold each solution once, at its cost."""
    cases = method.cases(instance, lambda: math.inf, Control({}))
    lifted = [(c.lift(w), c.offset + c.part.cost(w)) for c in cases for w in solutions(c.part)]
    assert sorted(lifted) == sorted((w, instance.cost(w)) for w in solutions(instance))
    least = least_cost(instance)
    better = method.cases(instance, lambda: least + 1, Control({}))
    assert min((c.offset + least_cost(c.part) for c in better), default=math.inf) == least
    return bool(lifted)


def _try_reduction(method, instance, goal, rng):
    try:
        done = method.apply(instance, Control({"seed": rng.randrange(100)}))
    except Infeasible:
        assert not solutions(instance)
        return True
    except cw.InputError:  # The question has no answer.
        assert method.required
        return True
    if done and all(part.on_edges or part.vertices <= 13 for part in done.parts):
        (check_optimum if goal == "one" else check_all)(instance, done, goal)
    return bool(done)


def check_optimum(instance, done, goal="one"):
    """The offset is exact, and no solution gets worse by its lift."""
    found = [sorted(solutions(part), key=part.cost) for part in done.parts]
    if not all(found):
        assert least_cost(instance) == math.inf
        return
    costs = [[part.cost(w) for w in own] for part, own in zip(done.parts, found, strict=True)]
    assert least_cost(instance) == done.offset + sum(own[0] for own in costs)
    for i in [*range(6), -1, -2, -3]:
        assert is_solution(instance, lifted := done.lift(*(own[i % len(own)] for own in found)))
        assert instance.cost(lifted) <= done.offset + sum(own[i % len(own)] for own in costs)


def check_all(instance, done, goal):
    """All solutions are kept, and if they are ranked, their costs too."""
    own, found = solutions(instance), solutions(done.part)
    if instance.has(CutCosts) and instance.get(CutCosts).mirrored and not instance.allowed:
        own = [sides for sides in own if not sides[0]]
    if is_chromatic(instance):
        fewest = min(map(instance.cost, own))
        assert len(found) == math.factorial(fewest) * sum(instance.cost(w) == fewest for w in own)
        return
    lifted = list(map(done.lift, found))
    assert len(own) == len(found) == len(set(map(tuple, lifted)))
    assert all(is_solution(instance, witness) for witness in lifted)
    if goal == "ranked":
        assert [done.offset + done.part.cost(w) for w in found] == list(map(instance.cost, lifted))
