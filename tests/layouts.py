"""Ways to write a graph as a table, through pandas, NetworkX and igraph where they can.

Each takes a graph with weights, a random generator and a path. `KEEPS_ALL` hold vertices without
edges, and `BY_POSITION` no names.
"""

import igraph
import networkx as nx
import numpy as np
import pandas as pd

TITLES = [
    *(("source", "target"), ("From", "To"), ("u", "v"), ("bus0", "bus1"), ("Von", "Nach")),
    *(("Station A", "Station B"), ("protein1", "protein2"), ("person", "friend")),
    *(("start_node", "end_node"), ("left", "right"), ("FromNodeId", "ToNodeId")),
]
SYLLABLES = ["ka", "lo", "mi", "ra", "ten", "su", "bel", "or"]
NAMES = {
    "from 0": lambda v: v,
    "from 1": lambda v: v + 1,
    "large": lambda v: 100_000 + v * 7919 % 50_021,
    "coded": lambda v: f"N{v + 3}",
    "words": lambda v: "".join(SYLLABLES[v >> i & 7] for i in (0, 3, 6)).title(),
}


def random_graph(rng):
    n, seed = rng.choice([4, 6, 10, 16, 25, 40, 70]), rng.randrange(10**9)
    graph = rng.choice(
        [
            lambda: nx.gnm_random_graph(n, rng.randint(n, 3 * n), seed),
            lambda: nx.gnm_random_graph(n, rng.randint(n, 2 * n), seed),
            lambda: nx.barabasi_albert_graph(n, rng.randint(1, 3), seed),
            lambda: nx.connected_watts_strogatz_graph(n, 2 + 2 * (n > 4), 0.3, seed=seed),
            lambda: nx.random_regular_graph(3, n + n % 2, seed),
        ]
    )()
    weight = rng.choice([lambda: rng.randint(1, 9), lambda: rng.randint(1, 500), rng.random])
    for *_, data in graph.edges(data=True):
        data["weight"] = round(weight(), 2) or 1
    return nx.relabel_nodes(graph, NAMES[rng.choice(list(NAMES))])


def frame_of(graph, rng, extras):
    """The ends, with those of these columns around them: id, label, weight, kind and year."""
    rows = list(graph.edges(data="weight"))
    if rng.random() < 0.5:
        rows = [(v, u, w) if rng.random() < 0.5 else (u, v, w) for u, v, w in rows]
        rng.shuffle(rows)
    first, second = rng.choice(TITLES)
    tails, heads, weights = zip(*rows, strict=True)
    start = rng.choice([0, 1, 901])
    columns = {
        "id": range(start, start + len(rows)),
        "label": [f"L{i + 1}" for i in range(len(rows))],
        first: tails,
        "kind": [rng.choice(["road", "rail"]) for _ in rows],
        second: heads,
        "weight": weights,
        "year": [rng.randint(1990, 2020) for _ in rows],
    }
    return pd.DataFrame({k: x for k, x in columns.items() if k in (first, second, *extras.split())})


def edge_table(extras, titled, index=False, shuffled=False):
    def write(graph, rng, path):
        frame = frame_of(graph, rng, extras)
        if shuffled:
            frame = frame[rng.sample(list(frame), len(frame.columns))]
        separators = ",;\t|" if index or " " in "".join(frame.columns) else ",;\t| "
        quoting = rng.choice([0, 0, 2])
        frame.to_csv(path, sep=rng.choice(separators), header=titled, index=index, quoting=quoting)

    return write


def labelled_matrix(graph, rng, path):
    frame = nx.to_pandas_adjacency(graph, weight=rng.choice([None, "weight"]))
    frame.to_csv(path, sep=rng.choice(",;\t"), index_label=rng.choice([None, "node"]))


def titled_matrix(graph, rng, path):
    nx.to_pandas_adjacency(graph, weight=None, dtype=int).to_csv(path, index=False)


def bare_matrix(graph, rng, path):
    matrix = nx.to_numpy_array(graph, weight=rng.choice([None, "weight"]))
    np.savetxt(path, matrix, rng.choice(["%g", "%.18e"]), rng.choice(" ,\t"))


def typed(line):
    return lambda graph, _, path: path.write_text("".join(line.format(*e) for e in graph.edges))


def lists(after, between):
    def write(graph, _, path):
        path.write_text("".join(f"{v}{after}{between.join(map(str, graph[v]))}\n" for v in graph))

    return write


def with_igraph(format):
    def write(graph, _, path):
        other = igraph.Graph.from_networkx(graph)
        other.vs["name"] = list(map(str, graph))
        other.write(str(path), format=format)

    return write


TITLED = {
    **{
        f"titled {extras}": edge_table(extras, True)
        for extras in ("", "weight", "id", "label weight", "kind", "id kind weight year")
    },
    "titled with index": edge_table("weight", True, index=True),
    "titled in any order": edge_table("id weight year kind", True, shuffled=True),
    "labelled matrix": labelled_matrix,
    "titled matrix": titled_matrix,
}
LAYOUTS = TITLED | {
    **{
        f"bare {extras}": edge_table(extras, False)
        for extras in ("", "weight", "weight year", "id", "id weight", "label weight", "kind")
    },
    "bare with index": edge_table("", False, index=True),
    "edgelist": lambda graph, _, path: nx.write_edgelist(graph, path),
    "weighted edgelist": lambda graph, _, path: nx.write_weighted_edgelist(graph, path),
    "adjlist": lambda graph, rng, path: nx.write_adjlist(graph, path, delimiter=rng.choice(" ,")),
    "arrows": typed("{} -> {}\n"),
    "tuples": typed("({!r}, {!r})\n"),
    "interactions": typed("{} pp {}\n"),
    "lists": lists(" ", " "),
    "lists with colons": lists(": ", ", "),
    "lists in a cell": lists(",", ";"),
    "bare matrix": bare_matrix,
    "ncol": with_igraph("ncol"),
    "igraph's matrix": with_igraph("adjacency"),
    "igraph's edges": with_igraph("edgelist"),
}
KEEPS_ALL = {name for name in LAYOUTS if "matrix" in name or name.startswith(("lists", "adj"))}
BY_POSITION = {"bare matrix", "igraph's matrix", "igraph's edges"}


def meant(graph, layout):
    """The graph that the file holds, with text for names."""
    if layout in BY_POSITION:
        graph = nx.convert_node_labels_to_integers(graph)
    return nx.relabel_nodes(graph if layout in KEEPS_ALL else nx.Graph(graph.edges), str)
