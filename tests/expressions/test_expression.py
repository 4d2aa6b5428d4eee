import pickle
import random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import cliquewidth as cw
import reference
from cliquewidth.model.host import bicliques_of, edge_count
from cliquewidth.runtime import machine
from exhaustive import same_graph
from strategies import expressions, seeds


@given(expressions(most=14))
def test_the_graph_is_that_of_the_definition(text):
    expression, graph = cw.Expression.parse(text), reference.graph_of(text)
    assert same_graph(expression.to_networkx(), graph)
    assert edge_count(expression) == graph.number_of_edges()
    assert bicliques_of(expression).count_components() == nx.number_connected_components(graph)
    assert str(expression) == str(pickle.loads(pickle.dumps(expression))) == text


@given(expressions(), seeds)
def test_shuffled_lines_are_refused_exactly_when_they_break_a_rule(text, seed):
    header, *lines = text.splitlines()
    rng = random.Random(seed)
    for _ in range(5):
        lines.insert(rng.randrange(len(lines)), lines.pop(rng.randrange(len(lines))))
        text = "\n".join([header, *lines])
        try:
            graph = reference.graph_of(text)
        except reference.IllFormed:
            with pytest.raises(cw.InputError, match=r"line \d+"):
                cw.Expression.parse(text)
        else:
            assert same_graph(cw.Expression.parse(text).to_networkx(), graph)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("v a 1", "line 1: an expression starts with"),
        ("p tree 2", "line 1: the kind 'tree'"),
        ("p clique 99999999999", "line 1: .* limit"),
        ("p clique 2/p clique 2", "line 2: there is a second"),
        ("p clique 2/v a 3", r"line 2: label 3 is outside 1\.\.2"),
        ("p clique 2/v a x", "line 2: a label is a whole number"),
        ("p clique 2/v", "line 2: `v` needs a title"),
        ("p clique 2/v a 1 2", "line 2: `v` takes one label"),
        ('p clique 2/v "a 1', "line 2: .* no JSON string"),
        ("p clique 2/v a 1/q", "line 3: 'q' is no operation"),
        ("p clique 2/c note//v a 1/u", "line 5: `u` needs two graphs"),
        ("p clique 2/j 1 2", "line 2: `j` needs a graph"),
        ("p clique 2/v a 1/j 1 1", "line 3: label 1 cannot be joined to itself"),
        ("p clique 2/v a 1/f 1", "line 3: only a fuse-expression"),
        ("p clique 2/v a 1/v b 1", "line 3: the expression ends with 2 graphs"),
        ("p clique 2/v a 1/v a 2/u", "line 3: the title 'a' names two"),
        ("p multi 3/v a 1 3/r 3 2/j 1 2", "line 4: .* a vertex holds both"),
        ("p multi 3/v a/r", "line 3: `r` needs the label"),
        ("p fuse 2/v a 1/f 2", "line 3: label 2 holds no vertex"),
        ("p glue 2/v a 1/v a 1/u", "line 4: .* with `g`"),
        ("p glue 2/v a 1/v a 2/g", "line 4: 'a' cannot be glued"),
    ],
)
def test_an_ill_formed_expression_names_its_line_and_rule(text, words):
    with pytest.raises(cw.InputError, match=words):
        cw.Expression.parse(text.replace("/", "\n"))


def test_letter_case_line_ends_and_blanks_do_not_matter():
    expression = cw.Expression.parse('\ufeffC x\r\nP CLIQUE 2\r\n\tV a 1 \rv "B b"\t2\nU\nJ 1 2')
    assert list(expression.to_networkx().edges) == [("a", "B b")]


@given(st.sets(st.text(), max_size=5))
def test_any_title_survives_the_text(titles):
    expression = cw.decompose(nx.path_graph(sorted(titles)))
    assert set(cw.Expression.parse(str(expression)).to_networkx()) == titles


def test_titles_that_text_would_confuse_are_refused():
    with pytest.raises(cw.InputError, match="would be the same"):
        str(cw.decompose(nx.path_graph([1, "1"])))


def test_a_graph_too_large_to_list_is_refused(monkeypatch):
    expression = cw.decompose(nx.complete_graph(40))
    monkeypatch.setattr(machine, "memory", lambda: 10**5)
    with pytest.raises(cw.LimitError, match="780 edges"):
        expression.to_networkx()
