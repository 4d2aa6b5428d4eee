"""Time the reading of each format, on random graphs of two sizes."""

import gc
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

from cliquewidth.formats import writing
from cliquewidth.formats.catalog import WRITTEN
from cliquewidth.formats.reading import load
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.host import as_host

_SIZES = (250_000, 1_000_000)


def _random_graph(edges: int, dense: bool) -> Graph:
    """A cycle leaves no vertex alone, which a list of edges could not hold."""
    n = int(3 * edges**0.5) if dense else edges // 5
    cycle = np.stack([np.arange(n), np.roll(np.arange(n), 1)], axis=1)
    chords = np.random.default_rng(0).integers(n, size=(2 * edges, 2))
    chords = np.unique(np.sort(chords[np.ptp(chords, axis=1) % (n - 1) > 1]), axis=0)
    chosen = np.random.default_rng(0).permutation(chords)[: edges - n]
    return Graph.of_pairs(range(1, n + 1), np.concatenate([cycle, chosen]))


def run() -> bool:
    """Processor seconds from a file without an extension. Returns whether all edges came back."""
    right = True
    graphs = {(m, dense): _random_graph(m, dense) for m in _SIZES for dense in (False, True)}
    print(f"{'edges':14}" + "".join(f"{size:12,}" for size in _SIZES))
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder, "graph")
        for format in WRITTEN:
            row = f"{format:14}"
            for size in _SIZES:
                path.write_text("".join(writing.write(graphs[size, format == "graph6"], format)))
                gc.collect()
                start = time.process_time()
                graph = as_host(load(path))
                row += f"{time.process_time() - start:12.2f}"
                right &= isinstance(graph, Graph) and len(graph.edges) == size
            print(row, flush=True)
    return right
