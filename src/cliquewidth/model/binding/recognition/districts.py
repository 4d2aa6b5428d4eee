"""Connected parts that are all alike, with a weight in one range and costly edges between them."""

import numpy as np

from cliquewidth.model.binding.layers import Layer, Reading
from cliquewidth.model.binding.losses import in_units
from cliquewidth.model.binding.recognition.reader import Reader, only_counter
from cliquewidth.model.language.arithmetic import Array
from cliquewidth.model.network.shapes import Districts

# No sum of weights or costs may overflow, even times the number of parts.
_MOST_SUM = 2**50


class OnParts(Reader):
    def districts(self) -> Districts | None:
        layers, places, k, draft = self._layers, self._places, self._q, self._draft
        if not self._are_connected_parts() or not (places.is_listed and places.is_simple):
            return None
        has_more = layers.vertices.conditions or layers.vertices.costs or layers.edges.conditions
        if has_more or draft.edge_bans or draft.pair_bans or draft.lowering.quantifiers:
            return None
        if len(layers.vertices.choices) + len(layers.edges.choices) > 1:
            return None
        limits = [own for own in map(self._limit, layers.singles) if own]
        if len(layers.singles) != k or sorted(own[0] for own in limits) != list(range(k)):
            return None
        _, weights, least, most = limits[0]
        if least <= 0 or any(
            (w != weights).any() or rest != [least, most] for _, w, *rest in limits
        ):
            return None
        ends = [layers.seen(self._choice, None, side) for side in (0, 1)]
        pairs = self._losses(layers.edges.costs, ends, m := places.count("edge"))
        if pairs is None:
            return None
        cut = pairs[:, 0, 1] - pairs[:, 0, 0]
        if (cut < 0).any() or (
            pairs - pairs[:, :1, :1] != cut[:, None, None] * (1 - np.eye(k, dtype=int))
        ).any():
            return None
        costs = np.broadcast_to(in_units([cut])[1][0], m).tolist()
        if max(sum(costs), int(weights.sum())) >= _MOST_SUM:
            return None
        return Districts(places.graph.bare, costs, weights.tolist(), k, least, most)

    def _are_connected_parts(self) -> bool:
        colors = []
        for own in self._draft.lowering.subgraphs.drafts:
            table = own.members[0][1]
            if own.is_acyclic or own.has_judges or own.terminals is not None or own.on_edges:
                return False
            if table.inputs != (self._choice,) or table.rows is not None or table.values.sum() != 1:
                return False
            colors.append(int(table.values.argmax()))
        return self._q > 1 and sorted(colors) == list(range(self._q))

    def _limit(self, node: Layer) -> tuple[int, Array, int, int] | None:
        """If its rules keep the weight of one part within a range: the part, and all that."""
        counters = [only_counter(condition, ()) for condition in node.conditions]
        if node.choices or node.costs or not counters or not (counter := counters[0]):
            return None
        origin, table = counter.parts[0]
        if (
            len(counter.parts) > 1
            or origin != "vertices"
            or any(c is not counter for c in counters)
        ):
            return None
        readings = [
            one for rule in node.conditions for one in rule.inputs if isinstance(one, Reading)
        ]
        if any(one.cyclic or one.size != 2 for one in readings) or table.inputs != (self._choice,):
            return None
        values = np.broadcast_to(
            table.along([self._choice], table.rows), (len(self._places.names), self._q)
        )
        # From each of these sums on, the rules say the same up to the next.
        turns = sorted({0, *(1 - one.offset.value for one in readings), counter.high + 1})
        holds = [self._by_count(one, np.array(turns[:-1]), []) for one in node.conditions]
        parts, kept = np.flatnonzero(values.any(axis=0)), np.flatnonzero(np.all(holds, axis=0))  # type: ignore[arg-type]
        if len(parts) != 1 or values.min() < 0 or not len(kept) or kept[-1] - kept[0] >= len(kept):
            return None
        return int(parts[0]), values[:, parts[0]], turns[kept[0]], turns[kept[-1] + 1] - 1
