"""Small random graphs, expressions and plans."""

import random
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import strategies as st

import cliquewidth as cw
import reference
from cliquewidth import _native
from cliquewidth.graphs.graph import Graph
from cliquewidth.runtime.control import Control
from cliquewidth.solving.strategy import strategy_of
from cliquewidth.tables.domains import NO_DOMAINS
from cliquewidth.widths.orders import plan_order
from instances import instance_of, random_declaration

KINDS = ("clique", "fuse", "glue", "multi")
seeds = st.integers(0, 2**32)
# For a test that also gives `tight` questions that no theorem covers.
beyond_the_paper = pytest.mark.filterwarnings("ignore:The tight method .* here. (it |Cut&Count)")


@st.composite
def graphs(draw, most=9):
    """Random graphs, in which some vertices are replaced by small graphs to make modules."""
    rng = random.Random(draw(seeds))
    size = draw(st.integers(0, most))
    graph = nx.gnp_random_graph(rng.randint(min(size, 4), size), rng.uniform(0.15, 0.85), rng)
    while len(graph) < size:
        model, first = rng.choice(list(graph)), len(graph)
        module = [model, *range(first, rng.randint(first + 1, min(size, first + 4)))]
        outside = list(graph[model])
        for i, v in enumerate(module[1:], 1):
            graph.add_node(v)
            graph.add_edges_from((v, w) for w in outside)
            graph.add_edges_from((v, w) for w in module[:i] if rng.random() < 0.5)
    return graph


@st.composite
def expressions(draw, kinds=KINDS, most=9):
    """Well-formed .kx text, with repeated joins and idle operations among it."""
    kind, width = draw(st.sampled_from(kinds)), draw(st.integers(2, 4))
    leaves = draw(st.integers(1, most * (2 if kind in ("fuse", "glue") else 1)))
    rng = random.Random(draw(seeds))
    while True:
        with suppress(reference.IllFormed):
            text = random_expression(kind, width, leaves, rng)
            if len(reference.graph_of(text)) <= most:
                return text
        leaves -= rng.random() < 0.2


def random_expression(kind, width, leaves, rng):
    lines, stack, every = [f"p {kind} {width}"], [], range(1, width + 1)

    def add(*words):
        reference.apply(stack, len(lines), line := " ".join(map(str, words)))
        lines.append(line)

    def targets():
        return rng.sample(every, rng.choice([0, 1, 1, 1, 2, 2]) if kind == "multi" else 1)

    while leaves or len(stack) > 1:
        if leaves and (len(stack) < 2 or rng.random() < 0.45):
            leaves -= 1
            title, labels = f"n{len(lines)}", targets()
            if kind == "glue" and stack and len(twins := stack[-1].holding(labels[0])) == 1:
                title = twins[0][1] if rng.random() < 0.8 else title
            add("v", title, *labels)
            continue
        add("g" if kind == "glue" else "u")
        for _ in range(rng.randint(0, 4)):
            with suppress(reference.IllFormed):
                if (roll := rng.random()) < 0.6:
                    add("j", *rng.sample(every, 2))
                elif kind == "fuse" and roll < 0.85:
                    add("f", rng.choice(every))
                elif kind != "glue" or roll > 0.85:
                    add("r", rng.choice(every), *targets())
    return "\n".join(lines) + "\n"


def weights(graph, values=None):
    values = st.integers(-4, 9) if values is None else values
    return st.fixed_dictionaries(dict.fromkeys(graph, values))


def job_on(plan, entry_bytes, spare, control):
    domains = _native.Domains(*NO_DOMAINS)
    return _native.Job(
        plan, entry_bytes, spare, control.resources, control.monitor, False, domains, True
    )


def program_of(problem, graph, goal="count"):
    """The one that tables would take, if nothing were reduced."""
    return strategy_of(Control({})).program(instance_of(problem, graph), goal)


def declared():
    """The class of a random problem of up to three colours."""
    return seeds.map(lambda seed: random_declaration(random.Random(seed)))


@st.composite
def conditions(draw, graph, colors=None):
    """Keywords for a problem: of one whose solutions are sets, unless there are `colors`."""
    rng = random.Random(draw(seeds))
    some = rng.sample(list(graph), min(len(graph), rng.choice([0, 0, 1, 2, 3])))
    if colors:
        return {"allowed": {v: rng.sample(colors, rng.randint(1, len(colors))) for v in some}}
    cut = rng.randint(0, len(some))
    return {"include": some[:cut], "exclude": some[cut:]}


@st.composite
def posed(draw, graph, name):
    """A problem on the graph, with random weights and side conditions."""
    if name == "Coloring":
        q = draw(st.integers(1, 4))
        return cw.Coloring(q, **draw(conditions(graph, range(q))))
    if name == "HColoring":
        target = nx.Graph([(0, 0), (0, 1), (1, 2), (2, 3), (3, 1)][draw(st.integers(0, 1)) :])
        return cw.HColoring(target, **draw(conditions(graph, list(target))))
    kind = draw(declared()) if name == "Declared" else getattr(cw, name)
    keys = graph.edges if kind is cw.MaxCut else graph
    weight = draw(st.none() | weights(keys, st.integers(-2, 3)))
    colors = None if kind()._form == "set" else kind.colors
    return kind(weight=weight, **draw(conditions(graph, colors)))


def any_plan(graph, seed):
    """A plan that a search would not choose: any order, with any mixture of labels."""
    rng, control = random.Random(seed), Control({})
    native = (graph if isinstance(graph, Graph) else Graph.from_networkx(graph)).native
    modular = rng.random() < 0.4 and getattr(graph, "kinds", None) is None
    tree = (
        _native.find_modules(native, control.monitor) if modular else _native.single_module(native)
    )
    order = rng.sample(range(tree.skeleton.size), tree.skeleton.size)
    share = rng.choice([0, 0.5, 0.9, 1])
    terminal = [rng.random() < share for _ in order]
    return plan_order(tree, order, control, terminal=terminal, chain=rng.random() < 0.3).plan


def two_full_tables(k, seed):
    """A union of two sides that each reach most states of k labels, all joined later."""
    rng, lines = random.Random(seed), [f"p multi {k + 1}"]
    for side in "ab":
        for i in range(1, k + 1):
            lines += [f"v {side}{i} {i}", "u"][: 1 + (i > 1)]
        for i in range(1, k + 1):
            lines += [f"v {side}x{i} {k + 1}", "u", f"j {rng.randint(1, k)} {k + 1}"]
            lines.append(f"r {k + 1} {i}")
    lines.append("u")
    for i in range(1, k + 1):
        lines += [f"v z{i} {k + 1}", "u", f"j {i} {k + 1}", f"r {i}", f"r {k + 1}"]
    return cw.Expression.parse("\n".join(lines))
