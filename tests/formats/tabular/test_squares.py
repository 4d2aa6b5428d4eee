"""A matrix with a flaw is refused, and never read as a smaller one that it holds."""

import random
from itertools import product

import pytest

import cliquewidth as cw
from files import read_quietly

NAMES = ["Ash", "Elm", "Fir", "Oak", "Yew", "Box"]


def written(labels, flaw):
    rng, n = random.Random(f"{labels} {flaw}"), len(NAMES)
    lengths = {frozenset(pair): rng.randint(10, 990) / 10 for pair in product(range(n), repeat=2)}
    rows = [[str(lengths[frozenset((i, j))] * (i != j)) for j in range(n)] for i in range(n)]
    if flaw in ("first cell", "inner cell"):
        rows[0 if flaw == "first cell" else 3][0] = "?"
    before = {"left": 1, "both": 1, "two": 2}.get(labels, 0)
    rows = [[name, f"{name} Lane"][:before] + row for name, row in zip(NAMES, rows, strict=True)]
    rows = {"first row": rows[1:], "last row": rows[:-1], "sums": [*rows, rows[1]]}.get(flaw, rows)
    if labels in ("top", "both", "two"):
        rows.insert(0, [""] * before + NAMES)
    return "".join(",".join(row[:-1] if flaw == "last column" else row) + "\n" for row in rows)


@pytest.mark.parametrize("format", [None, "distance-matrix"])
@pytest.mark.parametrize("labels", ["none", "top", "left", "both", "two"])
def test_a_matrix_is_read_whole_or_not_at_all(tmp_path, labels, format):
    names, edges = read_quietly(tmp_path, "a.csv", written(labels, None), format=format)
    assert (len(names), len(edges)) == (6, 15)
    for flaw in "first cell", "inner cell", "first row", "last row", "last column", "sums":
        with pytest.raises(cw.InputError, match="matrix"):
            read_quietly(tmp_path, "a.csv", written(labels, flaw), format=format)
