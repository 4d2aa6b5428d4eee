from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw

pytestmark = pytest.mark.usefixtures("with_exhaustive_search")

# The search gives up on the counts of the complete graph, and the long path is not small.
GRAPHS = [*nx.graph_atlas_g()[1:60], nx.complete_graph(16), nx.path_graph(17), nx.cycle_graph(9)]


def save(name, graphs):
    Path(name).write_bytes(b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs))


@pytest.mark.parametrize(
    "words",
    [
        "solve independent-set",
        "solve edge-dominating-set",
        "solve hamiltonian-cycle",
        "solve coloring --colors 3",
        "solve vertex-cover --include 0",
        "count dominating-set",
        "count dominating-set --by-size --optimal",
        "count max-cut --levels 2",
        "count coloring --colors 4",
    ],
)
def test_a_stream_has_the_answers_of_its_graphs_in_order(command, words):
    save("all.g6", GRAPHS)
    records, text = [], ""
    for number, graph in enumerate(GRAPHS, 1):
        save("one.g6", [graph])
        records.append(command(f"{words} one.g6 --json") | {"graph": number})
        text += command(f"{words} one.g6")
    assert command(f"{words} all.g6 --json") == records
    assert command(f"{words} all.g6 --threads 3") == text


def test_a_long_stream_is_read_whole(command):
    save("all.g6", graphs := [nx.gnp_random_graph(1 + seed % 16, 0.5, seed) for seed in range(100)])
    Path("all.g6").write_bytes(Path("all.g6").read_bytes() * 80)
    assert [sorted(g.edges) for g in cw.read_all("all.g6")] == [
        sorted(g.edges) for g in graphs
    ] * 80
    records = command("solve clique all.g6 --json")
    assert [r["value"] for r in records] == [nx.max_weight_clique(g, None)[1] for g in graphs] * 80
    assert [r["graph"] for r in records] == list(range(1, 8001))


@pytest.mark.parametrize(
    ("line", "cause"), [("Bx", "bits beyond"), ("C~~", "take 1 letter"), ("Cé", "none of graph6's")]
)
def test_a_bad_line_among_small_graphs_is_named(command, line, cause):
    Path("all.g6").write_text("Bw\n" * 5 + f"{line}\nBw\n", encoding="utf-8")
    message = command("solve clique all.g6", 2)
    assert "line 6" in message
    assert cause in message
