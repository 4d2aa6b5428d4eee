import copy
import pickle
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import reference
from exhaustive import same_graph
from strategies import KINDS, seeds

METHODS = {"u": "union", "g": "glue", "j": "join", "r": "relabel", "f": "fuse"}


@given(st.sampled_from(KINDS), seeds)
def test_a_step_is_refused_exactly_if_it_breaks_a_rule(kind, seed):
    """Builds on any earlier expression, also twice and after a refusal."""
    rng = random.Random(seed)

    def labels():
        return rng.sample([1, 2, 3], rng.choice([0, 1, 2]) if kind == "multi" else 1)

    pool = []
    for title in "abcdefab":
        held = labels()
        pool.append((cw.vertex(title, *held), [" ".join(map(str, ["v", title, *held]))]))
    for _ in range(40):
        (left, lines), (right, more) = pool[-rng.choice([1, 1, 2, 5])], rng.choice(pool)
        code = rng.choice("jr" + {"glue": "gg", "fuse": "uuf"}.get(kind, "uu"))
        chosen = {"j": rng.sample([1, 2, 3], 2), "r": [rng.randint(1, 3), *labels()], "f": labels()}
        arguments = chosen.get(code, [right])
        lines = (
            [*lines, *more, code]
            if code in "ug"
            else [*lines, " ".join(map(str, [code, *arguments]))]
        )
        if len(lines) > 60:
            continue
        try:
            graph = reference.graph_of("\n".join(["header", *lines]))
        except reference.IllFormed:
            with pytest.raises(cw.InputError, match=f"Cannot {METHODS[code]}"):
                getattr(left, METHODS[code])(*arguments)
        else:
            built = getattr(left, METHODS[code])(*arguments)
            assert same_graph(built.to_networkx(), graph)
            assert cw.Expression.parse(str(built)) == built
            pool.append((cw.Expression.parse(str(built)) if rng.random() < 0.2 else built, lines))


def test_the_kind_follows_the_steps():
    pair = cw.vertex("a", 1).union(cw.vertex("b", 2))
    steps = [pair.relabel(1, 5), pair.fuse(1), pair.glue(cw.vertex("a", 1)), pair.relabel(1)]
    assert [(e.kind, e.width) for e in steps] == [
        ("clique", 5),
        ("fuse", 2),
        ("glue", 2),
        ("multi", 2),
    ]
    assert str(steps[2]) == "p glue 2\nv a 1\nv b 2\ng\nv a 1\ng\n"
    assert (pair.kind, pair.width) == ("clique", 2)


@pytest.mark.parametrize(
    ("step", "words"),
    [
        (lambda v: v.join(1, 1), "itself"),
        (lambda v: v.join(0, 1), "whole numbers from 1"),
        (lambda v: v.relabel(1, "2"), "whole numbers from 1"),
        (lambda v: v.union("b"), "not an Expression"),
        (lambda v: v.union(v), "titled 'a'"),
        (lambda v: v.fuse(1).relabel(1, 1, 2), r"convert\('multi'\)"),
        (lambda v: cw.vertex([], 1), "hashable"),
        (lambda v: v.convert("tree"), "none of"),
    ],
)
def test_an_illegal_step_is_explained(step, words):
    with pytest.raises(cw.InputError, match=words):
        step(cw.vertex("a", 1))


def test_the_empty_expression_is_neutral():
    empty, one = cw.Expression.parse("p clique 1"), cw.vertex("a", 1)
    assert empty.join(1, 2).union(one) == one.union(empty) == one


def test_a_deep_expression_pickles_compares_and_is_freed():
    path = cw.vertex(0, 1)
    for v in range(1, 20_000):
        path = path.union(cw.vertex(v, 2)).join(1, 2).relabel(1, 3).relabel(2, 1)
    copies = {path, pickle.loads(pickle.dumps(path)), copy.deepcopy(path)}
    assert len(copies) == 1
    assert path != path.join(1, 2)
    assert repr(path) == "<clique-expression of width 3: 20,000 vertices, 99,996 operations>"
    assert cw.solve(cw.VertexCover(), path.convert("glue")).value == 10_000
