import math
from pathlib import Path

import networkx as nx

from files import save


def test_marginals_are_exact_fractions_in_json(command):
    shares = command("marginals dominating-set path.gr --optimal --json")["marginals"]
    assert shares == {"1": "1/3", "2": "2/3", "3": "0", "4": "2/3", "5": "1/3"}
    assert command("marginals independent-set path.gr --json")["marginals"]["1"] == "5/13"
    shares = command("marginals coloring path.gr --colors 2 --allow 1=1 --json")["marginals"]
    assert shares["2"] == {"0": "1", "1": "0"}
    assert command("marginals matching path.gr --json")["marginals"][0] == [1, 2, "3/8"]


def test_a_person_can_tell_certain_vertices_from_nearly_certain_ones(command):
    save(nx.star_graph(40), "star.gr")
    lines = command("marginals vertex-cover star.gr --include 2").splitlines()
    assert lines[:4] == ["vertex  share", "1       0.999999", "2       1", "3       0.500000"]


def test_the_chromatic_polynomial_has_a_command(command):
    Path("a.g6").write_text("?\nBw\n")
    assert command("chromatic-polynomial a.g6") == "1\nq^3 - 3*q^2 + 2*q\n"
    answer = command("chromatic-polynomial path.gr --json")
    assert answer == {"coefficients": ["0", "1", "-4", "6", "-4", "1"]}


def test_the_weights_of_a_cut_matter_only_to_the_best_ones(command):
    Path("a.rudy").write_text("3 3\n1 2 5\n2 3 5\n1 3 1\n")
    assert command("count max-cut a.rudy --optimal --json")["count"] == "1"
    assert command("count max-cut a.rudy --optimal --unweighted --json")["count"] == "3"
    assert command("count max-cut a.rudy --json")["count"] == "4"
    assert command.said == "a.rudy: 3 vertices, 3 edges\n"


def test_no_solution_has_no_best_size(command):
    answer = command("count independent-set path.gr --include 1,2 --by-size --optimal --json")
    assert (answer["count"], answer["by_size"]) == ("0", [])


def test_solutions_are_counted_by_value_and_weighed_at_a_temperature(command):
    levels = command("count max-cut path.gr --by-value --levels 2 --json")["by_value"]
    assert levels == [{"value": 4, "count": "1"}, {"value": 3, "count": "4"}]
    assert command("count independent-set path.gr --beta 0") == (
        f"independent-set: ln Z = {math.log(13):.12g} (floating point)\n"
    )
    assert command("marginals independent-set path.gr --beta 99").splitlines()[1][-8:] == "1.000000"
    assert command("list independent-set path.gr --ordered --limit 1") == "1 3 5\n"
    assert command("list matching path.gr --sample 1 --beta -99") == "\n"
    assert "finite" in command("count independent-set path.gr --beta nan", 2)
    assert "only one" in command("count independent-set path.gr --by-size --by-value", 2)
