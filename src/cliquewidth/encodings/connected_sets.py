"""Connected dominating sets and vertex covers: their clauses, and rows that ask for connectivity.

Either kind of set dominates the graph. So it meets every separator, and the graph has a spanning
tree whose inner vertices are all chosen. Remove some vertices S, and contract each of the k
components that are left. The chosen vertices of S must connect those, which takes k - 1 edges more
than there are such vertices. So if d(v) counts the components that v touches, and each edge within
S at one of its ends, then the sum of (d(v) - 1) x(v) over S is at least k - 1.
"""

from dataclasses import replace

import numpy as np

from cliquewidth import _native
from cliquewidth.encodings.colors import encode_colors
from cliquewidth.encodings.encoding import Encoding, Floats
from cliquewidth.encodings.inequalities import Inequalities
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.instances.connectivity import one_per_component
from cliquewidth.programs.partitions import ConnectedSpace


def encode_connected(graph: Graph, space: ConnectedSpace) -> Encoding | None:
    """The graph must be connected, but for vertices without edges."""
    if not len(graph.edges) or (plain := encode_colors(graph, space)) is None:
        return None

    def decode(x: Floats) -> Witness | None:
        chosen = x.astype(int).tolist()
        return chosen if len(one_per_component(graph, chosen)) == 1 else None

    def separate(x: Floats, monitor: _native.Monitor) -> Inequalities:
        x = np.where(graph.degrees > 0, x, 0)
        return Inequalities(*_native.separators(graph.native, x.tolist(), monitor).arrays())

    # With S all of the graph, the tree has n - 1 edges. A cover even has all edges at its vertices.
    degrees, members = (
        graph.degrees.astype(np.int32),
        np.flatnonzero(graph.degrees).astype(np.int32),
    )
    least = len(members) - 2 if space.dominating else len(graph.edges) - 1
    ends = np.array([0, len(members)], np.int32)
    tree = Inequalities(ends, members, degrees[members] - 1, np.array([least], np.int32))
    alone = Inequalities.of_matrix(-1 - np.flatnonzero(degrees == 0)[:, None])
    return replace(
        plain,
        clauses=Inequalities.joined([plain.clauses, alone]),
        decode=decode,
        cuts=lambda monitor: [*plain.cuts(monitor), tree],
        separate=separate,
    )
