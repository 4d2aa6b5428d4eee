"""Random models, and what they mean: by trying every assignment, one place at a time."""

import math
import operator
import random
from fractions import Fraction
from functools import cache
from itertools import product

import networkx as nx

import cliquewidth as cw
from cliquewidth.model.constraints.network import Network

_OPERATORS = {
    **{"+": operator.add, "-": operator.sub, "*": operator.mul, "/": Fraction, "%": operator.mod},
    **{"//": operator.floordiv, "&": operator.and_, "|": operator.or_, "^": operator.xor},
    **{"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le},
    **{">": operator.gt, ">=": operator.ge, "neg": operator.neg, "abs": abs},
    **{"~": operator.not_, "implies": lambda a, b: not a or bool(b)},
}


def edges_of(graph):
    return list(graph.edges(keys=True) if graph.is_multigraph() else graph.edges)


def _exact(value):
    return Fraction(str(value)) if isinstance(value, float) else value


class Meaning:
    """Of terms, when `given` has for each variable its value at each place.

    The place of a term on edges is an edge, and whether it is taken backwards.
    """

    def __init__(self, graph, given):
        self.graph, self.given, self.edges = graph, given, edges_of(graph)
        self._known = {}

    def places(self, term):
        if term._shape != "edge":
            return list(self.graph) if term._shape == "vertex" else [None]
        return list(product(self.edges, [0] if self.graph.is_directed() else [0, 1]))

    def holds(self, term):
        return all(self.value(term, place) for place in self.places(term))

    def value(self, term, place=None):
        key = id(term), None if term._shape == "one" else place
        if key not in self._known:
            self._known[key] = _exact(self._value(term, key[1]))
        return self._known[key]

    def _value(self, term, place):
        kind, detail, graph = term._operator, term._detail, self.graph
        where = place[0] if term._shape == "edge" else place
        if kind == "constant":
            return detail
        if kind == "variable":
            return self.given[id(term)][where]
        if kind == "data" and isinstance(detail, str):
            return (graph.nodes if term._shape == "vertex" else graph.edges)[where][detail]
        if kind == "data":
            return detail[where]
        if kind in _OPERATORS or kind == "apply":
            return _OPERATORS.get(kind, detail)(*(self.value(t, place) for t in term._operands))
        if kind == "exists":
            variables, rules = term._operands[:detail], term._operands[detail:]
            further = (Meaning(graph, self.given | g) for _, g in assignments(variables, graph))
            return any(all(map(meaning.holds, rules)) for meaning in further)
        if kind in ("components", "connected", "connects", "acyclic"):
            return self._of_subgraph(kind, term._operands[0], detail)
        (inner,) = term._operands
        if kind == "end":
            return self.value(inner, where[detail ^ place[1]])
        if kind == "at":
            return self.value(inner, detail if inner._shape == "vertex" else self._dart(detail))
        if kind == "neighbors":
            places = set(nx.all_neighbors(graph, place))
        elif kind in ("incident", "outgoing", "incoming"):
            sides = {"incident": [0, 1], "outgoing": [0], "incoming": [1]}[kind]
            places = [(e, i * len(sides) // 2) for e in self.edges for i in sides if e[i] == place]
        elif kind == "sum" and inner._shape == "edge":
            places = [(edge, 0) for edge in self.edges]
        else:
            places = self.places(inner)
        return {"all": all, "any": any}.get(kind, sum)(self.value(inner, p) for p in places)

    def _of_subgraph(self, kind, term, terminals):
        if term._shape == "edge":
            chosen = nx.MultiGraph([edge[:2] for edge in self.edges if self.value(term, (edge, 0))])
        else:
            chosen = nx.MultiGraph()
            chosen.add_nodes_from(v for v in self.graph if self.value(term, v))
            chosen.add_edges_from([e[:2] for e in self.edges if set(e[:2]) <= set(chosen)])
        pieces = list(nx.connected_components(chosen))
        if kind == "connects":
            wanted = set(self.graph if terminals is None else terminals)
            return len(wanted) <= (term._shape == "edge") or any(wanted <= one for one in pieces)
        if kind == "acyclic":
            return chosen.size() == len(chosen) - len(pieces)
        return len(pieces) if kind == "components" else len(pieces) <= 1

    def _dart(self, name):
        return (name, 0) if name in self.edges else ((name[1], name[0], *name[2:]), 1)


def assignments(variables, graph):
    """Each in the form of `frozen`, and as `Meaning` takes it."""
    places = [
        {"one": [None], "vertex": list(graph), "edge": edges_of(graph)}[v._shape] for v in variables
    ]
    choices = [
        product(v._detail, repeat=len(own)) for v, own in zip(variables, places, strict=True)
    ]
    for chosen in product(*choices):
        triples = zip(variables, places, chosen, strict=True)
        yield chosen, {id(v): dict(zip(p, c, strict=True)) for v, p, c in triples}


def solutions_of(model, graph):
    """Each with its value. A solution is in the form of `frozen`."""
    found = {}
    for chosen, given in assignments(model._variables, graph):
        meaning = Meaning(graph, given)
        if all(map(meaning.holds, model._rules)):
            found[chosen] = meaning.value(model._objective)
    return found


def frozen(model, graph, solution):
    """For each variable, its values at all places in turn."""
    found = []
    for variable, part in zip(
        model._variables, [solution] if model._is_one else solution, strict=True
    ):
        if variable._shape == "one":
            found.append((part,))
            continue
        places = list(graph) if variable._shape == "vertex" else edges_of(graph)
        assert set(part) <= set(places)
        found.append(tuple(int(p in part) if isinstance(part, set) else part[p] for p in places))
    return tuple(found)


def random_graph(rng, most=6, most_edges=7):
    kind = rng.choice([nx.Graph] * 4 + [nx.MultiGraph, nx.DiGraph, nx.MultiDiGraph])
    graph, n = kind(), rng.randint(1, most) if rng.random() < 0.2 else most - 1
    graph.add_nodes_from((v, {"h": rng.choice([0, 1, 1, 2, -1])}) for v in range(n))
    for _ in range(rng.randint(2, most_edges) if n > 1 else 0):
        graph.add_edge(*rng.sample(range(n), 2), w=rng.choice([0, 1, 2, 3, -2, 0.5]))
    return graph


def random_model(rng, graph, on_groups=False, level=0):
    """With `on_groups`, it has nothing that needs a list of the edges. At level 1 it speaks of a
    subgraph, and at level 2 it has a quantifier."""
    pick, number = rng.choice, rng.randint
    kinds = ["set", "set", "map", "extra"] + ([] if on_groups else ["edges", "edges", "singles"])
    kind = pick([k for k in kinds if k != "map" or len(graph) <= 5])
    main = {"map": lambda: cw.VertexMap([0, -1, 2]), "edges": cw.EdgeSet}.get(kind, cw.VertexSet)()
    extras = [
        cw.Variable(pick([(0, 1), (0, 1, 3), (2, 0.5)]))
        for _ in range({"extra": 1, "singles": 2}.get(kind, 0))
    ]
    h = cw.vertex_data({v: rng.randint(0, 2) for v in graph} if on_groups else "h")
    w, edges = cw.edge_data("w"), edges_of(graph)

    def truth(term, most=3):
        k = number(0, most)
        return pick([term <= k, term >= k, term == k, term != k, k < term, term % 2 == k % 2])

    def at_vertices(depth=2):
        if not depth:
            return main.incident() if kind == "edges" else main
        own = at_vertices(depth - 1 if rng.random() < 0.3 else 0)
        options = [
            lambda: own,
            lambda: own + own.neighbors(),
            lambda: own.neighbors(),
            lambda: truth(own, 1).neighbors() - own,
            lambda: own * h,
            lambda: h * (own * 2).neighbors(),
            lambda: abs(own - h),
            lambda: own + pick(extras) if extras else (own + 1) // 2,
            lambda: at_edges(depth - 1).incident(),
        ]
        if graph.is_directed():
            options.append(lambda: at_edges(depth - 1).outgoing() - at_edges(depth - 1).incoming())
        return pick(options)()

    def at_edges(depth=1, both_ways=False):
        u, v = at_vertices(depth if rng.random() < 0.3 else 0).ends()
        options = [u + v, abs(u - v), u * v, u == v, u != v]
        if graph.is_directed() or not both_ways:
            options += [u - v, u > v]
        if not on_groups:
            options += [
                w * (u != v),
                *([main, main * w, main * (u + v)] * 2 if kind == "edges" else []),
            ]
        return pick(options)

    def single():
        options = [
            lambda: at_vertices()[pick(list(graph))],
            lambda: (
                sum(number(1, 3) * at_vertices(0)[v] for v in graph if rng.random() < 0.7)
                + main.sum() * 0
            ),
            lambda: at_vertices(1).sum(),
            lambda: pick(extras) * pick(extras) if extras else truth(at_vertices()).any(),
        ]
        if not on_groups:
            options.append(lambda: at_edges(both_ways=True).sum())
            options.append(lambda: truth(at_edges()).any() + truth(at_edges()).all())
        if edges and not on_groups:
            u, v, *key = pick(edges)
            options.append(
                lambda: at_edges()[(u, v, *key) if graph.is_directed() else (v, u, *key)]
            )
        return pick(options)()

    def familiar():
        own = at_vertices(0)
        u, v = own.ends()
        options = [own + own.neighbors() >= 1, own.neighbors() >= 1, u != v, u + v <= 1, u + v >= 1]
        options += [(h > 0).implies(own.neighbors() > 0), own.implies(own.neighbors() == 0)]
        return pick(
            [own <= 1, own == 1]
            if kind == "edges"
            else [*options, own.sum() <= 2, own[pick(list(graph))]]
        )

    def rule():
        return pick([
            familiar,
            familiar,
            lambda: truth(at_vertices()) | truth(at_vertices()),
            lambda: truth(at_vertices()).implies(truth(at_vertices(), 4)),
            lambda: truth(at_edges()) | truth(at_edges() if on_groups else w),
            lambda: truth(single(), 6),
            lambda: truth(single()) | truth(single()) | truth(single()),
            lambda: ~(truth(at_vertices()).any() & truth(single())),
            lambda: at_vertices(1) <= single(),
            lambda: cw.apply(lambda a, b: max(a, b) != 2, at_vertices(), at_vertices()),
        ])()  # fmt: skip

    def subgraph():
        if kind == "edges" and rng.random() < 0.7:
            return pick([main, main, ~main])
        if not on_groups and rng.random() < 0.25:
            return truth(at_edges(0, both_ways=True), 1)
        return pick([at_vertices(0), at_vertices(0) == 0, truth(at_vertices(1), 1)])

    def on_subgraph(own):
        terminals = rng.sample(list(graph), number(0, min(len(graph), 3)))
        plain = pick([own.connected(), own.acyclic(), own.connects(pick([terminals, None]))])
        return pick([
            plain, plain, plain, ~plain, own.connected() & own.acyclic(), plain | familiar(),
            truth(own.components(), 2), at_vertices(0) < own.components(),
        ])  # fmt: skip

    def quantified(depth=1):
        kinds = [cw.VertexSet] * 4 + [cw.Variable, *([] if on_groups else [cw.EdgeSet])]
        other = pick(kinds if len(edges) < 6 else kinds[:5])()
        own = other.incident() if other._shape == "edge" else other + at_vertices(0) * 0
        options = [
            lambda: (own > 0).any(),
            lambda: own.implies(truth(at_vertices(1))),
            lambda: truth(own.neighbors(), 2) | truth(at_vertices(0), 1),
            lambda: truth(own + own.neighbors() + at_vertices(0)),
            lambda: own.sum() > at_vertices(0).sum(),
            lambda: on_subgraph(own > at_vertices(0)),
            lambda: on_subgraph(own if other._shape == "one" else other),
            lambda: ~(own.ends()[0] * own.ends()[1] > 0),
        ]
        rules = [pick(options)() for _ in range(number(1, 3))]
        if depth and len(graph) < 5 and other._shape != "edge" and rng.random() < 0.4:
            last = cw.VertexSet()
            inner = [last.any(), last <= own, truth(last.neighbors() + at_vertices(0), 2)]
            rules[0] = ~cw.exists(last, inner)
        found = cw.exists(other, rules)
        return pick([found, found, ~found, ~found, found ^ truth(single())])

    def loss():
        if level == 1 and rng.random() < 0.2:
            return 3 * subgraph().components() - main.sum()
        own = at_vertices(0)
        u, v = own.ends()
        plain = [main.sum(), (own * h).sum(), (own * 0.5).sum() + 3]
        plain += [] if on_groups else [(u != v).sum(), (u * v * w).sum() - own.sum()]
        return pick(plain) if rng.random() < 0.6 else single() - single() / 3

    goal = {pick(["minimize", "maximize"]): loss()} if rng.random() < 0.85 else {}
    rules = [rule() for _ in range(number(0, 1 if level else 2))]
    if level:
        rules += [on_subgraph(subgraph()) if level == 1 else quantified()]
        rules += [on_subgraph(subgraph())] if rng.random() < 0.25 else []
    return cw.Model([main, *extras] if extras else main, rules, **goal)


def random_districts(rng):
    graph = nx.gnp_random_graph(rng.randint(4, 6), rng.uniform(0.4, 0.8), rng)
    k, people = rng.randint(2, 3), {v: rng.randint(0, 5) for v in graph}
    part, mean, rules = cw.VertexMap(range(k)), sum(people.values()) // k, []
    least, most, (u, v) = mean - rng.randint(0, 3), mean + rng.randint(0, 4), part.ends()
    for d in range(k):
        size = ((part == d) * cw.vertex_data(people)).sum()
        rules += [(part == d).connected(), size >= least, size <= most]
    border = cw.edge_data({edge: rng.choice([0, 2, 2, 6]) for edge in graph.edges})
    return cw.Model(part, rules, minimize=((u != v) * rng.choice([1, border])).sum()), graph


def random_route(rng):
    """Degrees and connectivity, which often make a tour, a path or a Steiner tree."""
    graph = nx.gnm_random_graph(rng.randint(3, 6), rng.randint(3, 8), rng)
    y, ends = cw.EdgeSet(), rng.sample(list(graph), 2)
    degree, is_end = y.incident(), cw.vertex_data({v: int(v in ends) for v in graph})
    rules = rng.choice([
        [degree == 2, rng.choice([y.connected(), y.connects(), y.connects(ends)])],
        [degree <= 2, degree % 2 == is_end, y.connected()],
        [degree + is_end == 2, y.connected()],
        [y.connects(rng.choice([ends, [*ends, 0], None]))],
        [y.connects(ends)],
    ])  # fmt: skip
    others = [
        y.acyclic(),
        y.sum() <= 3,
        y.sum() % 2 == 0,
        degree[0] <= 1,
        degree <= 2,
        y.connected(),
    ]
    rules += rng.sample(others, rng.choice([0, 0, 1]))
    least = rng.choice([0, 0, -1])
    length = cw.edge_data({edge: rng.randint(least, 3) for edge in graph.edges})
    return cw.Model(y, rules, minimize=(y * rng.choice([1, length])).sum()), graph


def random_clauses(rng):
    bits = [cw.Variable() for _ in range(7)]
    rules = [sum(rng.sample(bits, rng.randint(3, 4))) >= rng.choice([1] * 9 + [2]) for _ in "123"]
    return cw.Model(bits, rules, minimize=sum(rng.randint(0, 3) * bit for bit in bits)), nx.Graph()


def random_problem(rng, level=None):
    """A model and a graph, whose network has few stances in all. Many have a budget."""
    while True:
        own = rng.choice([0, 0, 0, 1, 1]) if level is None else level
        graph = random_graph(rng, 5, 5) if own == 2 else random_graph(rng)
        model = random_model(rng, graph, level=own)
        if not own and rng.random() < 0.4 and len(graph) > 2:
            x, price = cw.VertexSet(), cw.vertex_data({v: rng.randint(1, 9) for v in graph})
            gain = (cw.vertex_data({v: rng.randint(0, 9) for v in graph}) * x).sum()
            spent = (price * x).sum()
            limit = rng.choice([spent <= rng.randint(3, 20), spent >= rng.randint(3, 20)])
            rule = rng.choice([x + x.neighbors() >= 1, x.neighbors() <= 1])
            model = cw.Model(x, [rule, limit], **{rng.choice(["minimize", "maximize"]): gain})
        instance = model._statement(graph)
        if (
            not instance.has(Network)
            or math.prod(instance.get(Network).structure.stances.tolist()) < 2000
        ):
            return model, graph


@cache
def random_case(seed, level=0):
    rng = random.Random(seed)
    graph = random_graph(rng, rng.choice([4, 5]), 5) if level == 2 else random_graph(rng)
    return (model := random_model(rng, graph, level=level)), graph, solutions_of(model, graph)
