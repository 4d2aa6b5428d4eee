"""From a draft to the arrays of a network, and the prices of its nodes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from cliquewidth.model.binding.draft import Draft
from cliquewidth.model.binding.layers import (
    Choice,
    Counter,
    Layer,
    Reading,
    Summands,
    choice_of,
    side_of,
)
from cliquewidth.model.binding.subgraphs import assembled
from cliquewidth.model.binding.tabulation import (
    Input,
    Tabulation,
    TooLarge,
    cells_of,
    check_size,
    common_rows,
    inputs_of,
    ranked,
)
from cliquewidth.model.language.arithmetic import Array
from cliquewidth.model.language.quantifiers import free_variables
from cliquewidth.model.language.terms import MOST_VALUES, Term, brief
from cliquewidth.model.network.structure import (
    BARRED,
    Nodes,
    Numbers,
    Quantifier,
    Structure,
    Wires,
    idle_nodes,
)
from cliquewidth.runtime.control import watched


class _End(NamedTuple):
    """One end of some wires."""

    stances: int
    inputs: Sequence[Input]  # Those of the table that it decides.
    nodes: Any = None  # One node, or one for each wire.


class Assembly:
    """`losses` has, for each block of nodes, a loss by row and colour."""

    def __init__(self, draft: Draft) -> None:
        self._draft, self._layers, self._places = draft, draft.layers, draft.statement.places
        self._views: dict[Any, Numbers] = {}
        # Single nodes and wires that are alike form a block. Each has its tables, and then a list.
        self._alike: dict[Any, tuple[Nodes, Array, list[int]]] = {}
        self._alike_wires: dict[Any, tuple[Wires, list[int], Any]] = {}
        self._nodes: list[Nodes] = []
        self._wires: list[Wires] = []
        self.losses: list[Array] = []
        self.structure = self._assembled()

    def _assembled(self) -> Structure:
        layers, places = self._layers, self._places
        if not layers.nodes.size:
            layers.single(layers.vertices.term)
        if layers.nodes.size > layers.vertices.count + layers.edges.count + len(layers.singles):
            self._nodes.append(idle_nodes(layers.nodes.size))
            self.losses.append(np.zeros((1, 1), np.int64))
        for layer in watched([layers.vertices, layers.edges, *layers.singles]):
            if layer.count:
                self._add_layer(layer)
        for ban in self._draft.edge_bans:
            is_alike = self._draft.lowering.is_alike_on_arcs(ban)
            self._wire(layers.vertices, BARRED, Summands("arcs" if is_alike else "tail", ban))
        for ban in watched(self._draft.pair_bans):
            first = ban.inputs[0].node
            near = [one for one in ban.inputs if one.node == first]
            far = [one for one in ban.inputs if one.node != first]
            self._lay_one(BARRED, ban, self._named(near), self._named(far))
        for block, losses, nodes in self._alike.values():
            self._nodes.append(
                block._replace(nodes=_numbers(nodes), rows=np.zeros(len(nodes), np.int32))
            )
            self.losses.append(losses)
        for wires, pairs, _ in self._alike_wires.values():
            ends = _numbers(pairs[::2]), _numbers(pairs[1::2]), np.zeros(len(pairs) // 2, np.int32)
            self._wires.append(wires._replace(ends=ends))
        local = Structure(
            layers.nodes.size,
            self._nodes,
            self._wires,
            layers.vertices.count,
            places.graph.edges if places.is_listed or not layers.vertices.count else None,
            len(layers.nodes.edges or ()),
        )
        lowering = self._draft.lowering
        return replace(
            local,
            subgraphs=[assembled(own, layers, local.starts) for own in lowering.subgraphs.drafts],
            quantifiers=[self._quantifier(*own, local) for own in lowering.quantifiers],
        )

    def _quantifier(self, term: Term, judge: Choice, draft: Draft, outer: Structure) -> Quantifier:
        inner, free = Assembly(draft).structure, free_variables([term])
        shows = []
        for structure, lowering in (outer, self._draft.lowering), (inner, draft.lowering):
            shows.append(np.zeros(structure.starts[-1], np.int32))
            rests = np.arange(len(shows[-1]), dtype=np.int32)
            for choice in (one for variable in free for one in lowering.choices[id(variable)]):
                layer = choice.layer
                digits = np.tile(
                    np.arange(layer.stances) // choice.stride % choice.size, layer.count
                )
                own = shows[-1][structure.starts[layer.first] :][: len(digits)]
                own[:] = own * choice.size + digits
                rests[structure.starts[layer.first] :][: len(digits)] -= digits * choice.stride
        return Quantifier(judge.layer.first, inner, shows[0], shows[1], rests, brief(term))

    def _add_layer(self, layer: Layer) -> None:
        tables = [*layer.conditions, *layer.costs]
        foreign = [one for one in inputs_of(tables) if one not in layer.choices]
        counters: dict[int, int] = {}
        readings = []
        for one in foreign:
            source: Counter | Input = one.counter if isinstance(one, Reading) else one
            if id(source) not in counters:
                counters[id(source)] = number = len(counters)
                for part in source.parts if isinstance(source, Counter) else [self._copy(one)]:
                    self._wire(layer, number, part)
            readings.append(
                (counters[id(source)], one.size, int(isinstance(one, Reading) and one.cyclic))
            )
        nothing = self._draft.tabulator.constant(0)
        offsets = [one.offset if isinstance(one, Reading) else nothing for one in foreign]
        if not self._layers.is_single(layer):
            block, losses = self._block(layer, foreign, readings, offsets)
            self._nodes.append(block)
            self.losses.append(losses)
            return
        inputs = [*layer.choices, *foreign]
        key = (
            (layer.stances, len(layer.conditions), *readings),
            *((id(t.values), *map(inputs.index, t.inputs)) for t in (*tables, *offsets)),
        )
        if key not in self._alike:
            self._alike[key] = *self._block(layer, foreign, readings, offsets), []
        self._alike[key][2].append(layer.first)

    def _copy(self, one: Input) -> Summands:
        """What brings a node the value of an input that another decides."""
        if (side := side_of(one)) is None:
            return Summands("node", self._layers.identity(one))
        return Summands("head" if side else "tail", self._layers.identity(one))

    def _block(
        self,
        layer: Layer,
        foreign: Sequence[Input],
        readings: Sequence[tuple[int, int, int]],
        offsets: Sequence[Tabulation],
    ) -> tuple[Nodes, Array]:
        tabulator, term, stances = self._draft.tabulator, layer.term, layer.stances
        holds = tabulator.constant(1)
        for condition in layer.conditions:
            holds = tabulator.apply("&", [holds, condition], term)
        loss = self._draft.lowering.sums.added(0, [(1, cost) for cost in layer.costs], term)
        rows, count, picks = common_rows([holds, loss, *offsets])
        check_size(count, stances * cells_of(foreign), term)

        def spread(table: Tabulation, pick: Array | None, others: Sequence[Input]) -> Array:
            inputs = [*layer.choices[::-1], *others]
            whole = np.broadcast_to(
                table.along(inputs, pick), [count, *(one.size for one in inputs)]
            )
            return whole.reshape(count, stances, -1)

        losses = spread(loss, picks[1], foreign if set(loss.inputs) & set(foreign) else ())
        ranks = 0
        if losses.shape[2] > 1:
            found, losses = ranked(losses.reshape(count * stances, -1))
            ranks, losses = found.reshape(count, stances, -1), losses.reshape(count, stances, -1)  # type: ignore[assignment]
        if stances * losses.shape[2] > MOST_VALUES:
            raise TooLarge(self._draft.statement.objective, stances * losses.shape[2])
        colors = np.where(
            spread(holds, picks[0], foreign), np.arange(stances)[:, None] + stances * ranks, BARRED
        )
        columns = [spread(table, pick, ()) for table, pick in zip(offsets, picks[2:], strict=True)]
        block = Nodes(
            _numbers(layer.first + np.arange(layer.count)),
            np.zeros(layer.count, np.int32) if rows is None else _numbers(rows),
            len({reading[0] for reading in readings}),
            readings,
            np.concatenate([np.empty((count, stances, 0), np.int64), *columns], axis=2),
            _numbers(colors),
        )
        return block, losses.transpose(0, 2, 1).reshape(count, -1)

    def _wire(self, layer: Layer, counter: int, part: Summands) -> None:
        """The wires that bring a part to the nodes of a layer."""
        origin, table = part
        layers, vertices, edges = self._layers, self._layers.vertices, self._layers.edges
        if origin == "node":
            if layers.is_single(layer):
                return self._lay_one(
                    counter, table, _End(layer.stances, (), layer.first), self._named(table.inputs)
                )
            target, source = _whole(layer, ()), self._named(table.inputs)
        elif origin in ("vertices", "edges"):
            target = _End(layer.stances, (), layer.first)
            source = _whole(edges if origin == "edges" else vertices, table.inputs)
        else:
            side = int(origin == "head")
            near = [one for one in table.inputs if side_of(one) == side]
            far = [one for one in table.inputs if one not in near]
            if origin == "arcs" and table.rows is None:
                return self._lay(
                    counter, table, _End(vertices.stances, near), _End(vertices.stances, far)
                )
            ends = self._places.graph.arcs if origin == "arcs" else self._places.ends
            target = _End(vertices.stances, near, ends[:, side])
            if layer is edges:
                target, source = _whole(edges, ()), target
            elif None in map(side_of, far):
                source = _whole(edges, far)
            else:
                source = _End(vertices.stances, far, ends[:, 1 - side])
        self._lay(counter, table, target, source)

    def _named(self, inputs: Sequence[Input]) -> _End:
        return _End(choice_of(inputs[0]).layer.stances, inputs, inputs[0].node)

    def _tables(self, counter: int, table: Tabulation, target: _End, source: _End) -> Wires:
        values = table.along([*target.inputs, *source.inputs])
        values = np.ascontiguousarray(
            values.reshape(len(values), cells_of(target.inputs), -1), np.int64
        )
        return Wires(counter, self._views_of(target), self._views_of(source), values, None)

    def _lay(self, counter: int, table: Tabulation, target: _End, source: _End) -> None:
        wires = self._tables(counter, table, target, source)
        if target.nodes is not None:
            ends = np.broadcast_arrays(
                target.nodes, source.nodes, 0 if table.rows is None else table.rows
            )
            kept = np.asarray(wires.values.any(axis=(1, 2)))[ends[2]]
            wires = wires._replace(
                ends=(_numbers(ends[0][kept]), _numbers(ends[1][kept]), _numbers(ends[2][kept]))
            )
        self._wires.append(wires)

    def _lay_one(self, counter: int, table: Tabulation, target: _End, source: _End) -> None:
        key: tuple[Any, ...] = counter, id(table.values), target.stances, source.stances
        for one in table.inputs:
            key += (choice_of(one).stride, one in target.inputs)
        if (alike := self._alike_wires.get(key)) is None:
            alike = self._alike_wires[key] = self._tables(counter, table, target, source), [], table
        alike[1].extend((target.nodes, source.nodes))

    def _views_of(self, end: _End) -> Numbers:
        digits = tuple((choice_of(one).stride, one.size) for one in end.inputs)
        if (key := (end.stances, digits)) not in self._views:
            views = np.zeros(end.stances, np.int32)
            for stride, size in digits:
                views = views * size + np.arange(end.stances, dtype=np.int32) // stride % size
            self._views[key] = views
        return self._views[key]


def _whole(layer: Layer, inputs: Sequence[Input]) -> _End:
    return _End(layer.stances, inputs, layer.first + np.arange(layer.count))


def _numbers(values: Any) -> Numbers:
    return np.ascontiguousarray(values, np.int32)
