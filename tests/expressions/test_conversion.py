from itertools import product

import pytest
from hypothesis import given

import cliquewidth as cw
import reference
from cliquewidth.expressions import normal_form
from exhaustive import same_graph
from strategies import KINDS, expressions


def most_labels(source, target, k):
    if source == "multi":
        return k if target == "multi" else 2**k
    if source == "clique" or target in ("fuse", "glue"):
        return k
    return k + 1 if target == "multi" else k * 2**k


def check_reduced(text):
    """The three properties, which for a clique-expression say that it is irredundant."""
    stack = []
    for number, line in enumerate(text.splitlines()[1:]):
        code, *words = line.split()
        if code == "j":
            pairs = [frozenset(p) for p in product(*(stack[-1].holding(int(w)) for w in words))]
            assert pairs
            assert stack[-1].edges.isdisjoint(pairs)
        elif code == "g":
            titles = [{title for _, title in side.labels} for side in stack[-2:]]
            edges = [{frozenset(t for _, t in e) for e in side.edges} for side in stack[-2:]]
            assert edges[0].isdisjoint(edges[1])
            assert all(titles[0] & titles[1] <= set().union(*side) for side in edges)
        reference.apply(stack, number, line)


def check_normal(text):
    stack = []
    for number, line in enumerate(text.splitlines()[1:]):
        code, *words = line.split()
        assert code != "v" or len(words) == 2
        assert (
            code != "r" or len(words) == 1 or (len(words) == 3 and words[0] == words[1] != words[2])
        )
        assert code != "j" or all(stack[-1].holding(int(word)) for word in words)
        reference.apply(stack, number, line)


@pytest.mark.parametrize("source", KINDS)
def test_every_conversion_keeps_the_graph_and_its_bounds(source):
    @given(expressions(kinds=[source], most=12))
    def check(text):
        given, graph = cw.Expression.parse(text), reference.graph_of(text)
        n, m = len(graph), len(graph.edges)
        for target, normal in product(KINDS, (False, True)):
            result = given.convert(target, normal=normal)
            written, k = str(result), result.width
            assert cw.Expression.parse(written) == result
            assert same_graph(reference.graph_of(written), graph)
            assert result.kind == target
            assert k <= most_labels(source, target, given.width)
            size, leaves = written.count("\n") - 1, written.count("\nv ")
            if target == "glue" or (normal and target == "clique"):
                check_reduced(written)
                assert leaves <= 2 * m + n
                assert size <= leaves * (2 + k * k)
            elif normal and target == "multi":
                check_normal(written)
                assert size <= n * (2 + 2 * k * k)
            elif target == "multi":
                assert size <= text.count("\n") + 4 * n

    check()


@given(expressions(kinds=["multi"], most=12))
def test_the_normal_form_can_keep_the_given_relabels(text):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(normal_form, "name_groups", lambda targets: ([99], []))
        written = str(cw.Expression.parse(text).convert("multi", normal=True))
    check_normal(written)
    assert same_graph(reference.graph_of(written), reference.graph_of(text))


@pytest.mark.parametrize("kind", KINDS)
def test_idle_operations_go(kind):
    idle = "j 1 2\nr 1 3\nr 2 1\nr 3 2\n" * 500
    expression = cw.Expression.parse(f"p clique 3\nv a 1\nv b 2\nu\n{idle}v c 3\nu\nj 1 3")
    assert str(expression.convert(kind, normal=True)).count("\n") < 15


def test_copies_that_meet_only_at_their_fuse_share_a_label_in_the_glue_expression():
    expression = cw.Expression.parse(
        "p fuse 3\nv a 1\nv b 2\nu\nv x 3\nu\nj 1 2\nj 1 3\nj 2 3\nr 3 1\nf 1"
    )
    assert str(expression.convert("glue")).count("\nj") == 1


def test_an_output_past_the_memory_limit_is_refused():
    sides = [cw.vertex("a", 1), cw.vertex("b", 2)]
    for side, i in product((0, 1), range(1, 256)):
        labels = [3 + bit for bit in range(8) if i >> bit & 1]
        sides[side] = sides[side].union(cw.vertex((side, i), side + 1, *labels))
    expression = sides[0].union(sides[1]).join(1, 2)
    for label in range(3, 11):
        expression = expression.union(cw.vertex(label, 11)).join(label, 11).relabel(11)
    with pytest.raises(cw.LimitError, match="memory limit of 5 MB"):
        expression.convert("clique", memory_limit="5M")


def test_the_empty_expression_converts():
    for kind in KINDS:
        assert len(cw.Expression.parse("p fuse 2").convert(kind, normal=True).to_networkx()) == 0
