"""Any rules at all, as a constraint network. Its nodes are the items."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from cliquewidth.errors import InvalidSolution
from cliquewidth.graphs.forms import Witness
from cliquewidth.graphs.graph import Graph
from cliquewidth.model.constraint import Constraint, RowKind
from cliquewidth.model.deciding import some_witness
from cliquewidth.model.encoding import BYTES_PER_LITERAL, Encoding, Floats
from cliquewidth.model.host import neighbor_counts
from cliquewidth.model.inequalities import Inequalities
from cliquewidth.model.instance import Instance
from cliquewidth.model.network.arrangement import Arrangement
from cliquewidth.model.network.shapes import Districts, Paths
from cliquewidth.model.network.structure import BARRED, Quantifier, Stances, Structure
from cliquewidth.model.network.subgraph_rows import SubgraphRows
from cliquewidth.model.network.subgraphs import is_kept
from cliquewidth.model.objective import ByColor, Prices
from cliquewidth.runtime.control import governing_control, governing_monitor, memory_limit

_NO_COUNTS = np.empty(0, np.int64)
# What a quick search may take for each inner solution, before that is a question of its own.
_WORK_PER_NODE = 2000


@dataclass(frozen=True, eq=False)
class Network(Constraint):
    """It is the only constraint of its instance, whose objective is `Prices`."""

    structure: Structure
    allowed: Stances
    most: int  # A bound on the number of solutions.
    members: ByColor | None = None  # If the variables are sets: what each colour adds to the size.
    # An instance of a known shape that has some of the rules, and the same values. Its colours are
    # the first digit of the stances of the vertices, or of the edges.
    relaxation: Instance | None = None
    is_relaxation_enough: bool = False  # Does each of its solutions keep all rules?
    known: Paths | Districts | None = None  # If the solutions are just those.
    # If the first variable is a set: its nodes, of whose stances it is the first digit.
    the_set: range = range(0)
    # None until the reduction `propagation` has made the host the graph that is to be planned.
    arrangement: Arrangement | None = None

    keeps_sizes = False
    has_own_variables = True

    @property
    def row_kind(self) -> RowKind | None:  # type: ignore[override]
        return None if self.structure.quantifiers else "inequalities"

    def check(self, instance: Instance, witness: Witness) -> None:
        colors = np.asarray(witness, np.int32)
        wrong = self.colors_of(colors % self.structure.stances, instance) != colors
        if wrong.any():
            raise InvalidSolution(f"Node {wrong.argmax()} of the network breaks a rule.")
        stances = colors % self.structure.stances
        for one in self.structure.quantifiers:
            if bool(len(self.inner_solutions(instance, one, stances, 1))) != stances[one.judge]:
                raise InvalidSolution(f"The network is wrong about {one.text}.")

    def inner_solutions(
        self, instance: Instance, quantifier: Quantifier, stances: NDArray[Any], most: int
    ) -> NDArray[np.int32]:
        """The stances of some that agree with these of the outer network, if there are any."""
        inner, host = quantifier.inner, instance.host
        shown = quantifier.outer_shows[self.structure.starts[:-1] + stances]
        allowed = (quantifier.inner_shows == shown.repeat(inner.stances)).astype(np.uint8)
        if inner.edges is not None:
            host = Graph(range(inner.vertices), inner.edges if inner.vertices else inner.edges[:0])
            work = _WORK_PER_NODE * inner.size * min(most, 200)
            monitor = governing_control().monitor
            found = inner.native.small_solutions(allowed, most, work * inner.is_local, monitor)
            if found is None or (len(found) and inner.is_local):
                return np.reshape([] if found is None else found, (-1, inner.size))
        lengths, kinds = np.unique(inner.stances, return_inverse=True)
        prices = Prices.of_table(ByColor(kinds.tolist(), [[0] * n for n in lengths.tolist()]))
        witness = some_witness(Instance(host, "colors", prices, (Network(inner, allowed, 1),)))
        return np.array(witness or [], np.int32).reshape(-1, inner.size)

    def colors_of(self, stances: NDArray[Any], instance: Instance) -> NDArray[np.int32]:
        """They are BARRED where a rule is broken, or all are. It takes quantifiers on trust."""
        structure, around = self.structure, _NO_COUNTS
        if structure.edges is None:
            own, count = stances[: structure.vertices], int(structure.stances[0])
            around = neighbor_counts(instance.host, own, count).ravel()
        colors = structure.native.colors(np.asarray(stances, np.int32), around)
        holds = all(is_kept(one, structure, stances, instance.host) for one in structure.subgraphs)
        return np.where(self.allowed[structure.starts[:-1] + stances] * holds, colors, BARRED)

    def stances_in(self, instance: Instance) -> Stances:
        """Those that the domains of the instance allow too."""
        allowed, structure = self.allowed.copy(), self.structure
        for node, colors in instance.allowed.items():
            count = int(structure.stances[node])
            own = allowed[structure.starts[node] :][:count]
            own &= np.isin(np.arange(count), [color % count for color in colors])
        return allowed

    def narrowed(self, instance: Instance, allowed: Stances) -> Instance:
        """The instance with only these stances. It has to be reduced again."""
        network = Network(self.structure, self.allowed & allowed, self.most, self.members)
        return replace(instance, constraints=(network,))

    def from_relaxation(self, instance: Instance, found: Witness) -> Witness | None:
        """From a solution of that, if it happens to keep the other rules."""
        part = self.relaxation
        assert part
        if not part.on_edges:
            return self.completed(instance, np.array(found), part.colors)
        colors = np.zeros(len(part.graph.edges), int)
        colors[part.graph.edge_numbers(part.edges_of(found))] = 1
        return self.completed(instance, colors, 2, self.structure.vertices)

    def completed(
        self, instance: Instance, colors: NDArray[Any], base: int, first: int = 0
    ) -> Witness | None:
        """From the first digit of the stances of some nodes in a row, if those decide the rest."""
        structure, allowed = self.structure, self.allowed.copy()
        own = allowed[structure.starts[first] : structure.starts[first + len(colors)]]
        own = own.reshape(len(colors), -1)
        own &= np.arange(own.shape[1]) % base == colors[:, None]
        if not (narrowed := structure.native.propagate(allowed, False, governing_monitor())):
            return None
        left, firsts = np.flatnonzero(narrowed[0]), structure.starts[:-1]
        whole = self.colors_of(left[np.searchsorted(left, firsts)] - firsts, instance)
        return None if BARRED in whole else cast(Witness, whole.tolist())

    def encode(self, instance: Instance, encoding: Encoding) -> Encoding | None:
        if (wide := self.in_wide_rows(instance)) is None:
            return None
        rows = wide.listed
        sizes = np.bincount(rows.rows, np.abs(rows.factors), len(rows)) + np.abs(rows.least)
        if sizes.max(initial=0) >= 2**31:
            return None
        arrays = (rows.starts, rows.columns, rows.factors, rows.least)
        return replace(wide, listed=Inequalities(*(array.astype(np.int32) for array in arrays)))

    def in_wide_rows(self, instance: Instance) -> Encoding | None:
        """Its encoding with factors of 64 bits (cpp/model/network/rows.hpp)."""
        if self.structure.edges is None or self.structure.quantifiers:
            return None
        most = min(memory_limit() // BYTES_PER_LITERAL, 2**30)
        if (found := self.structure.native.rows(self.allowed, most, governing_monitor())) is None:
            return None
        variables, starts, columns, factors, least, nodes, colors, literals = found
        prices = cast(Prices, instance.objective).of_some(nodes, colors)
        costs = np.zeros(variables + 1, prices.dtype)
        np.add.at(costs, np.abs(literals), prices * np.sign(literals))

        def decode(x: Floats) -> Witness:
            holds = np.concatenate([[False], x > 0.5])[np.abs(literals)] == (literals > 0)
            return cast(Witness, colors[holds].tolist())

        rows = Inequalities(starts, columns, factors, least)
        encoding = Encoding(costs[1:], int(prices[literals <= 0].sum()), rows, decode)
        if not (structure := self.structure).subgraphs:
            return encoding

        def holds(found: Witness) -> bool:
            return BARRED not in self.colors_of(found % structure.stances, instance)

        lazy = SubgraphRows(structure, nodes, colors, literals)
        return replace(encoding.only_if(holds), separate=lazy.broken_by)


def is_listed_network(instance: Instance) -> bool:
    """Is it one that methods other than tables can take?"""
    if not instance.has(Network):
        return False
    structure = instance.get(Network).structure
    return structure.edges is not None and not structure.quantifiers
