"""The tables of the tight method keep the paper's bounds, where those are far below 2^n."""

import math
import random
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
import reference
from strategies import random_expression, seeds, two_full_tables

fewer = settings(max_examples=max(settings().max_examples // 8, 2))


def long_expression(kind, k, seed):
    rng = random.Random(seed)
    while True:
        with suppress(reference.IllFormed):
            return cw.Expression.parse(random_expression(kind, k, 45, rng))


@pytest.mark.parametrize(
    ("problem", "bound"),
    [
        # A counter for each label.
        (cw.MaxCut(), lambda n, k: (n + 1) ** k),
        # A counter and a bit.
        (cw.EdgeDominatingSet(), lambda n, k: (2 * (n + 1)) ** k),
        # The degrees and the components of the auxiliary multigraph.
        (cw.HamiltonianCycle(), lambda n, k: (n * 2 * k) ** k),
    ],
    ids=lambda item: getattr(item, "name", ""),
)
@fewer
@given(kind=st.sampled_from(["clique", "fuse"]), k=st.integers(2, 3), seed=seeds)
def test_counters_take_n_to_the_k_states(problem, bound, kind, k, seed):
    expression = long_expression(kind, k, seed)
    result, n = cw.solve(problem, expression, method="tight"), len(expression.to_networkx())
    assert result.largest_table <= bound(n, k)


@pytest.mark.parametrize(
    ("problem", "least", "most"),
    [
        (cw.MaxCut(), 200, 61**2),
        (cw.EdgeDominatingSet(), 30, 122**2),
        (cw.HamiltonianCycle(), 15, 240**2),
    ],
    ids=lambda item: getattr(item, "name", ""),
)
def test_they_do_so_where_the_counters_fill_up(problem, least, most):
    expression = cw.decompose(nx.complete_multipartite_graph(20, 20, 20), "clique")
    assert expression.width == 2
    assert least <= cw.solve(problem, expression, method="tight").largest_table <= most


@fewer
@given(k=st.integers(2, 3), seed=seeds)
def test_records_count_the_colours_on_each_set_of_labels(k, seed):
    result = cw.solve(cw.ChromaticNumber(), long_expression("multi", k, seed), method="tight")
    most_tried = result.value + result.value // 4
    assert result.largest_table <= math.comb(most_tried + 2**k - 1, most_tried)


def test_it_warns_if_a_fast_union_does_not_fit():
    expression, problem = two_full_tables(7, 0), cw.DominatingSet()
    expected = cw.solve(problem, expression, method="tight").value
    with pytest.warns(cw.InputWarning, match="does not fit in the memory limit of .* all pairs"):
        assert cw.solve(problem, expression, method="tight", memory_limit="2M").value == expected
