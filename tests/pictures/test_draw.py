import subprocess
import sys
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.colors import to_hex, to_rgb
from matplotlib.text import Text

import cliquewidth as cw
import strategies
from cliquewidth.pictures.canvas import AMBER, BLUE, INK, RED, WHITE, render


def marks(graph, *arguments, **keywords):
    """The vertices and the edges of each colour, read back from the figure."""
    graph = graph.copy()
    nx.set_node_attributes(graph, {v: (i, i * i % 7) for i, v in enumerate(graph)}, "pos")
    drawn = cw.draw(graph, *arguments, **keywords).axes[0].collections
    dots = [c for c in drawn if isinstance(c, PathCollection) and len(c.get_facecolor())]
    at = dict(zip(sorted({x for c in dots for x, _ in c.get_offsets()}), graph, strict=True))
    vertices = {to_hex(c.get_facecolor()[0]): {at[x] for x, _ in c.get_offsets()} for c in dots}
    edges = {
        to_hex(c.get_color()[0]): pairs((at[u[0]], at[v[0]]) for u, v in c.get_segments())
        for c in drawn
        if isinstance(c, LineCollection)
    }
    return vertices, edges


def pairs(edges):
    return set(map(frozenset, edges))


def texts(figure):
    return [text.get_text() for text in figure.findobj(Text)]


G = nx.dodecahedral_graph()


def test_a_cut_shows_its_sides_and_edges():
    result = cw.solve(cw.MaxCut(), G)
    vertices, edges = marks(G, result)
    assert (vertices[AMBER], vertices[BLUE]) == (result.solution, set(G) - result.solution)
    assert edges[INK] == pairs(nx.edge_boundary(G, result.solution))


def test_each_dominated_vertex_points_to_one_dominator_and_the_rest_stay_white():
    vertices, edges = marks(nx.path_graph(6), {0, 2}, problem=cw.DominatingSet())
    assert (vertices[RED], vertices[WHITE]) == ({0, 2}, {4, 5})
    assert edges[BLUE] == pairs([(0, 1), (2, 3)])


@pytest.mark.parametrize("problem", [cw.Clique, cw.ConnectedVertexCover, cw.ConnectedDominatingSet])
def test_connected_sets_show_their_inner_edges(problem):
    result = cw.solve(problem(), G)
    assert marks(G, result)[1][RED] == pairs(G.subgraph(result.solution).edges)


def test_an_unknown_problem_is_drawn_by_its_form():
    result = replace(cw.solve(cw.DominatingSet(), G), _problem=("mine", "set"))
    vertices, edges = marks(G, result)
    assert (vertices[RED], len(edges)) == (result.solution, 1)


@pytest.mark.parametrize("bare", [False, True])
def test_colours_edges_and_cycles_are_told_apart_even_if_vertices_are_pairs(bare):
    grid = nx.grid_2d_graph(3, 4)

    def solved(problem):
        result = cw.solve(problem, grid)
        return result.solution, *marks(grid, result.solution if bare else result)

    colors, vertices, _ = solved(cw.ChromaticNumber())
    assert vertices[BLUE] == {v for v in grid if colors[v] == 0}
    chosen, vertices, _ = solved(cw.IndependentSet())
    assert vertices[RED] == chosen
    chosen, _, edges = solved(cw.EdgeDominatingSet())
    assert edges[RED] == pairs(chosen)
    order, _, edges = solved(cw.HamiltonianCycle())
    assert edges[RED] == pairs(nx.utils.pairwise(order, cyclic=True))


def test_many_colours_differ_clearly_or_in_their_shape_and_all_are_in_the_legend():
    figure = cw.draw(nx.path_graph(40), {v: v for v in range(40)})
    dots = figure.axes[0].collections[-40:]
    looks = [
        (c.get_paths()[0].vertices.tobytes(), np.array(to_rgb(c.get_facecolor()[0]))) for c in dots
    ]
    for (shape, fill), (other_shape, other_fill) in combinations(looks, 2):
        assert shape != other_shape or np.linalg.norm(fill - other_fill) > 0.25
    assert {text.get_text() for text in figure.legends[0].texts} == set(map(str, range(40)))


def test_marginals_are_darker_where_more_solutions_hold_a_place():
    path = nx.path_graph(4)
    vertices, _ = marks(path, cw.marginals(cw.IndependentSet(), path, optimal=True))
    del vertices[WHITE]
    by_darkness = sorted(vertices, key=lambda fill: -sum(to_rgb(fill)))
    assert [vertices[fill] for fill in by_darkness] == [{1, 2}, {0, 3}]
    figure = cw.draw(path, cw.marginals(cw.Matching(), path, optimal=True), problem=cw.Matching())
    assert [text.get_text() for text in figure.legends[0].texts] == ["none", "all"]


def test_sets_as_colours_are_named_by_their_members():
    colors = {0: frozenset(), 1: frozenset({2, 1})}
    assert {"{}", "{1, 2}"} <= set(texts(cw.draw(nx.path_graph(2), colors)))


x, y = cw.VertexSet(), cw.EdgeSet()


@pytest.mark.parametrize(
    ("problem", "changes", "ending"),
    [
        (cw.VertexCover(), {}, "cover: 3 of 6 vertices (proved optimal)"),
        (cw.VertexCover(), {"optimal": False, "bound": 2}, "vertices (not proved, bound 2)"),
        (cw.VertexCover(), {"error_bound": 1e-18}, "vertices (almost surely optimal)"),
        (cw.VertexCover(weight=lambda v: Fraction(1, 7)), {}, "value 3/7 (proved optimal)"),
        (cw.HamiltonianCycle(lambda u, v: 2**0.5), {}, "value ≈ 8.485281 (proved optimal)"),
        (cw.ChromaticNumber(allowed={0: [1, 2]}), {}, ": 2 colours (proved optimal)"),
        (cw.Model(x, [x.all()], maximize=2 * x.sum()), {}, "value 12 (proved optimal)"),
        (cw.Model(x, [x.all()]), {}, "model: 6 of 6 vertices"),
        (cw.HamiltonianCycle(), {}, "a cycle through 6 vertices"),
        (cw.Coloring(4), {}, "colours"),
    ],
)
def test_the_title_claims_an_optimum_only_where_one_is_proved(problem, changes, ending):
    ring = nx.cycle_graph(6)
    assert (
        cw.draw(ring, replace(cw.solve(problem, ring), **changes)).get_suptitle().endswith(ending)
    )


def test_a_proof_is_not_claimed_for_another_problem():
    figure = cw.draw(G, cw.solve(cw.VertexCover(), G), problem=cw.DominatingSet())
    assert figure.get_suptitle() == "dominating-set: 12 of 20 vertices"


@pytest.mark.parametrize(
    "problem",
    [cw.SteinerTree([0, 3]), cw.HamiltonianPath(0, 3), cw.Model(y, [y.connects([0, 3])]), None],
)
def test_terminals_are_framed(problem):
    path = nx.path_graph(4)
    nx.set_node_attributes(path, {v: (v, 0) for v in path}, "pos")
    nx.set_node_attributes(path, {} if problem else {0: True, 3: "true"}, "terminal")
    figure = cw.draw(path, problem and cw.solve(problem, path))
    *dots, frames = (c for c in figure.axes[0].collections if isinstance(c, PathCollection))
    across = sorted(x for c in dots for x, _ in c.get_offsets())
    assert sorted(frames.get_offsets()[:, 0]) == [across[0], across[3]]
    assert "terminal" in texts(figure)


def test_a_tour_of_points_is_drawn_there_without_the_other_pairs():
    points = cw.from_points([(v, v * v % 11) for v in range(9)])
    axes = cw.draw(points, cw.solve(cw.HamiltonianCycle("weight"), points)).axes[0]
    plain, tour, _, dots = axes.collections
    assert (len(plain.get_segments()), len(tour.get_segments())) == (0, 9)
    places = np.array(sorted(dots.get_offsets().tolist()))
    scaled = (places - places[0]) / (places[1, 0] - places[0, 0])
    assert scaled == pytest.approx(points.coordinates)


def test_arcs_point_from_tail_to_head():
    arcs = nx.DiGraph([(1, 0), (2, 1)])
    nx.set_node_attributes(arcs, {v: (v, 0) for v in arcs}, "pos")
    for solution in (None, cw.solve(cw.HamiltonianPath(), arcs), cw.solve(cw.Model(y, [y]), arcs)):
        drawn = cw.draw(arcs, solution).axes[0].collections
        heads = [c for c in drawn if isinstance(c, PolyCollection)][-1].get_paths()
        assert [head.vertices[0, 0] < head.vertices[1, 0] for head in heads] == [True, True]


@pytest.mark.parametrize("n", [0, 1, 2])
@pytest.mark.parametrize("problem", [cw.MaxCut(), cw.Coloring(2), cw.EdgeDominatingSet()])
def test_tiny_graphs_are_drawn(n, problem):
    graph = nx.path_graph(n)
    assert render(cw.draw(graph, cw.solve(problem, graph)), "png", 30).startswith(b"\x89PNG")


def test_names_are_literal():
    names = [r"$\nonsense{$", "--><script>&", "_a\0\n\ud800", "東", "x" * 1000]
    graph = nx.path_graph(names)
    colored = cw.draw(graph, {name: name for name in names})
    assert {*names[:2], r"_a\x00\n\ud800", r"\u6771", "x" * 23 + "…"} <= set(texts(colored))
    for figure in (colored, cw.draw(cw.decompose(graph))):
        tags = {node.tag.split("}")[1] for node in ElementTree.XML(render(figure, "svg")).iter()}
        assert "script" not in tags


def test_the_same_seed_gives_the_same_file():
    first, again, other = (render(cw.draw(G, seed=seed), "svg") for seed in (-1, -1, 2))
    assert first == again != other


@settings(max_examples=25)
@given(strategies.expressions())
def test_a_parse_tree_has_a_line_for_each_operation_and_no_boxes_overlap(text):
    axes = cw.draw(cw.Expression.parse(text)).axes[0]
    assert len(axes.texts) == len(text.splitlines()) - 1 + text.count("\nv ")
    assert not any(a.get_bbox().overlaps(b.get_bbox()) for a, b in combinations(axes.patches, 2))


def test_the_profile_of_a_large_expression_keeps_a_brief_peak():
    lines = ["p multi 5", "v first 1", *(f"v {v} 1\nu" for v in range(3000))]
    lines.insert(1234, "r 1 1 2 3\nr 2\nr 3")
    (steps,) = cw.draw(cw.Expression.parse("\n".join(lines))).axes[0].patches
    assert (max(steps.get_data().values), steps.get_data().edges[-1]) == (3, 6004)


def test_an_expression_with_a_solution_is_drawn_as_its_graph():
    expression = cw.decompose(nx.petersen_graph())
    assert "max-cut: 12 of 15 edges cut (proved optimal)" in texts(
        cw.draw(expression, cw.solve(cw.MaxCut(), expression))
    )


def test_a_huge_graph_is_refused_before_its_edges_are_listed():
    lines = ["p clique 2", "v first 1", *(f"v {v} {v % 2 + 1}\nu" for v in range(4000)), "j 1 2"]
    with pytest.raises(cw.LimitError, match="4,002,000 edges"):
        cw.draw(cw.Expression.parse("\n".join(lines)), set())


@pytest.mark.parametrize(
    ("solution", "keywords", "message"),
    [
        ({0, 99}, {}, "does not fit the graph. 99 is not a vertex"),
        ({(0, 5)}, {}, "0 and 5 are not adjacent"),
        ({0: [1]}, {}, "not a whole number or a name"),
        (7, {}, "a set of vertices, not 7"),
        ({0}, {"problem": cw.Coloring(2)}, "maps vertices to colours"),
        ({0}, {"problem": cw.EdgeDominatingSet()}, "pairs of vertices"),
        ({0}, {"problem": "max-cut"}, "Expected a problem"),
        (None, {"problem": cw.MaxCut()}, "no solution of max-cut"),
        (None, {"seed": "a"}, "seed must be an integer"),
        (cw.solve(cw.Coloring(1), G), {}, "infeasible"),
    ],
)
def test_bad_input_is_refused_with_its_cause(solution, keywords, message):
    with pytest.raises(cw.InputError, match=message):
        cw.draw(G, solution, **keywords)


def test_a_missing_extra_names_the_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(cw.InputError, match="pip install matplotlib"):
        cw.draw(G)


def test_matplotlib_waits_until_it_is_needed_and_pyplot_never_is():
    script = """
import sys, cliquewidth as cw, cliquewidth.cli.main
one = cw.vertex("a", 1)
one._repr_html_(), cw.solve(cw.VertexCover(), one)._repr_html_()
early = "matplotlib" in sys.modules
print(early, cw.draw(one)._repr_png_()[1:4], "matplotlib.pyplot" in sys.modules)
"""
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output == "False b'PNG' False\n"


@pytest.mark.parametrize("solution", [{0: ([1],)}, [(([1],), 2)], np.array(3)])
def test_what_cannot_be_hashed_or_listed_is_refused(solution):
    with pytest.raises(cw.InputError, match="does not fit the graph"):
        cw.draw(nx.path_graph(4), solution)


def test_the_marginals_of_spins_are_shares_and_no_colours():
    path, spins = nx.path_graph(3), cw.Ising(coupling=1)
    figure = cw.draw(path, cw.marginals(spins, path), problem=spins)
    assert figure.get_suptitle() == "ising: the share of the solutions at each vertex"
