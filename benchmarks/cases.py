"""What is to be timed."""

import lzma
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import cast

import networkx as nx

import cliquewidth as cw
from benchmarks import families
from cliquewidth.model.host import as_graph, as_host

_QUESTIONS = [
    ("solve", "independent-set", None),
    ("solve", "dominating-set", None),
    ("count", "independent-set", None),
    ("count", "dominating-set", None),
    ("count", "coloring", 4),
    ("solve", "max-cut", None),
    ("solve", "edge-dominating-set", None),
    ("solve", "hamiltonian-cycle", None),
    ("solve", "connected-vertex-cover", None),
    ("solve", "connected-dominating-set", None),
    ("solve", "chromatic-number", None),
]
# The size of each family for each of the questions, or None to leave it out.
_SIZES = {
    "roads": (2000, 600, 600, 300, 100, 600, 400, None, 150, 100, 600),
    "grid": (None, 12, 14, 10, 8, None, 11, 20, 9, 8, None),
    "registers": (400, 400, 300, 200, None, 60, 100, None, 100, 100, 200),
    "modular": (400, 400, 400, 200, None, 150, 150, None, None, None, 150),
}


# The input of these is no plain graph, so reading the file is a part of their time.
_READ_BY_SOLVE = ("tour", "hitting-set", "set-cover", "feedback-vertex-set")


@dataclass(frozen=True)
class Case:
    verb: str
    problem: str
    colors: int | None
    source: Path | tuple[str, int, int]  # A file, or a family with a size and a seed.
    suite: str = ""
    # Is only the largest component taken, and without weights?
    trimmed: bool = False
    answer: float | None = None  # The optimum or the count, if it has been published.
    winner: float | None = None  # The seconds of the suite's winning program, if it has a proof.

    @property
    def name(self) -> str:
        source = self.source
        return source.name if isinstance(source, Path) else f"{source[0]}-{source[1]}"

    def __str__(self) -> str:
        return f"{self.verb} {self.problem}{f' q={self.colors}' if self.colors else ''} {self.name}"

    def graph(self) -> families.Graph:
        if not isinstance(self.source, Path):
            return families.generate(*self.source)
        if self.problem in _READ_BY_SOLVE:
            return cast(families.Graph, self.source)
        if self.problem == "paths":
            return _with_ends_and_length(self.source)
        with warnings.catch_warnings(action="ignore", category=cw.InputWarning):
            read = cw.read(self.source)
        graph = read if isinstance(read, nx.Graph) else as_graph(as_host(read)).to_networkx()
        if self.trimmed:
            largest = graph.subgraph(max(nx.connected_components(graph), key=len))
            graph = nx.Graph()
            graph.add_nodes_from(largest)
            graph.add_edges_from(largest.edges)
        return graph


def _with_ends_and_length(path: Path) -> families.Graph:
    """ICGCA's files add a line `t U V` and a line `l LENGTH` to those of DIMACS."""
    data = lzma.decompress(path.read_bytes()) if path.suffix == ".xz" else path.read_bytes()
    lines = [line.split() for line in data.decode().splitlines() if line.strip()]
    graph: families.Graph = nx.Graph((line[1], line[2]) for line in lines if line[0] == "e")
    graph.graph.update({line[0]: line[1:] for line in lines if line[0] in ("t", "l")})
    return graph


def generated(seed: int) -> Iterator[Case]:
    for family, sizes in _SIZES.items():
        for question, size in zip(_QUESTIONS, sizes, strict=True):
            if size:
                yield Case(*question, (family, size, seed))


def in_folder(folder: Path) -> Iterator[Case]:
    for path in sorted(folder.rglob("*")):
        if path.is_file():
            yield from (Case(*question, path) for question in _QUESTIONS)
