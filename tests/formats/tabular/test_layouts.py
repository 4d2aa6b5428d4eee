"""However a graph is written as a table, the same graph comes back, or a refusal."""

import random
import warnings

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from files import contents
from layouts import LAYOUTS, TITLED, meant, random_graph


def test_every_layout_gives_the_same_graph_and_few_are_refused(tmp_path):
    path, refusals = tmp_path / "table.txt", []

    @settings(max_examples=max(1, settings().max_examples // 7))
    @given(st.integers(0, 2**32))
    def check(seed):
        for layout, write in LAYOUTS.items():
            graph = random_graph(rng := random.Random(f"{layout} {seed}"))
            write(graph, rng, path)
            try:
                with warnings.catch_warnings(action="ignore", category=cw.InputWarning):
                    found = contents(cw.read(path))
            except cw.InputError:
                found = None
            if layout in TITLED or path.read_text().count("\n") >= 20:
                refusals.append(found is None)
            names, edges = contents(meant(graph, layout))
            assert found is None or (found[0], set(found[1])) == (names, set(edges)), layout

    check()
    assert sum(refusals) < 0.02 * len(refusals)


@pytest.mark.parametrize("row", ["{i} {u} {v}", "{u} {v} {w}", '"{i}","n{u}","n{v}"'])
def test_the_ends_of_a_long_sorted_table_are_found(tmp_path, row):
    rng = random.Random(0)
    pairs = sorted({tuple(sorted(rng.sample(range(4000), 2))) for _ in range(6000)})
    rows = (row.format(i=i, u=u, v=v, w=rng.randint(1, 500)) for i, (u, v) in enumerate(pairs))
    (path := tmp_path / "long.txt").write_text("\n".join(rows))
    with warnings.catch_warnings(action="ignore", category=cw.InputWarning):
        ends = ([int(str(name).lstrip("n")) for name in edge] for edge in cw.read(path).edges)
    assert sorted(tuple(sorted(pair)) for pair in ends) == pairs
