import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth.cli.options import PROBLEMS
from files import save


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(1), nx.petersen_graph()])
def test_every_problem_fits_on_a_small_graph(command, graph):
    save(graph, "small.gr")
    command("decompose small.gr -o small.kx")
    for file in ("small.gr", "small.kx"):
        forecasts = command(f"info {file} --json")["forecasts"]
        assert {"max-cut", "hamiltonian-path"} < set(forecasts) < set(PROBLEMS)
        assert {forecast["verdict"] for forecast in forecasts.values()} == {"fits"}
        assert max(forecast["seconds"] for forecast in forecasts.values()) < 1


def test_the_verdict_follows_the_memory_that_tables_need(command):
    save(grid := nx.convert_node_labels_to_integers(nx.grid_2d_graph(12, 12)), "grid.gr")

    def domination(options):
        words = f"info grid.gr --json --search-time 0.02 {options}"
        return command(words)["forecasts"]["dominating-set"]

    roomy = domination("")
    assert roomy["verdict"] == "fits"
    assert domination("--memory-limit 100K")["verdict"] == "too wide"
    assert cw.solve(cw.DominatingSet(), grid).largest_table / 10 < roomy["memory"] < 2**28


def test_a_graph_without_structure_is_shown_as_too_wide(command):
    save(nx.gnp_random_graph(150, 0.1, seed=1), "random.gr")
    lines = command("info random.gr --search-time 0.02 --colors 40").splitlines()
    assert next(line for line in lines if line.startswith("max-cut")).endswith("too wide")
    assert next(line for line in lines if line.startswith("coloring (40)")).endswith("fits")
