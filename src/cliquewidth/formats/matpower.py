"""MATPOWER cases: the buses of `mpc.bus` are the vertices, and the rows of `mpc.branch` the edges.

Only what is in service is read. A branch has a weight only if one is asked for. Further fields of
a case, such as its costs, say nothing about the graph, except for those that are listed here.
"""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from cliquewidth.errors import warn
from cliquewidth.formats.choices import position
from cliquewidth.formats.document import Document
from cliquewidth.formats.matlab import Code
from cliquewidth.formats.matpower_matrices import COMPUTED, Matrix
from cliquewidth.graphs.multigraph import Multigraph
from cliquewidth.graphs.scaled import add_exactly
from cliquewidth.runtime.units import counted

_ISOLATED = 4
_OF_GENERATORS = ("Pg", "Qg", "Qmax", "Qmin", "Pmax", "Pmin")
_DC_LINES = ("dcline", "branchdc", "dcbranch")
# What extensions of the format join buses with.
_OTHER_LINKS = {"switch": "switches", "bus3p": "three-phase buses"}
# Functions that add to what is optimised, and leave the matrices as they are.
_HARMLESS_CALL = re.compile(r"(toggle_\w+|add_userfcn)\s*\(")


def read(document: Document) -> Multigraph:
    code = Code(document)
    buses, branches = Matrix.needed(code, "bus"), Matrix.needed(code, "branch")
    _check_other_statements(code)
    generators = Matrix(code, "gen")
    in_service: dict[int, bool] = {}
    for line, bus, kind in zip(
        buses.lines, buses.buses("bus_i"), buses.states("type"), strict=True
    ):
        if bus in in_service:
            raise document.error(line, f"bus {bus} is listed twice")
        in_service[bus] = kind != _ISOLATED
    number = {bus: v for v, bus in enumerate(bus for bus in in_service if in_service[bus])}
    kept, ends = _branches(branches, in_service, number)
    document.make_room(len(number), len(ends), cost=10)
    if count := len(in_service) - len(number):
        isolated = counted(count, "isolated bus", "isolated buses")
        warn(f"{document.name}: leaving out {isolated} (type 4), and any branch at one.")

    data = {title: [column[i] for i in kept] for title, column in branches.columns.items()}
    weights = None
    if (asked := document.choices.weight) is not None:
        title = branches.titles[
            position(document.name, asked, branches.titles, len(branches.titles))
        ]
        if title in branches.computed:
            raise code.error(branches.computed[title], f"the column {title} {COMPUTED}")
        if (weights := data.get(title, None if kept else [])) is None:
            raise document.error(branches.lines[0], f"the branches have no column {title}")
    if computed := [*buses.computed, *generators.computed, *branches.computed]:
        lacking = f"without {', '.join(computed)}, which the case computes"
        if document.choices.attributes:
            warn(f"{document.name} is read {lacking}. No code is run, so save it with savecase.")
    attributes = _of_buses(code, buses, generators)
    return Multigraph(
        list(number),
        np.array(ends, np.int64),
        [attributes[bus] for bus in number],
        weights,
        data if document.choices.attributes else {},
        directed=False,
        place=document.name,
        reading=lacking if computed else "",
    )


def _branches(
    branches: Matrix, in_service: Mapping[int, bool], number: Mapping[int, int]
) -> tuple[list[int], list[list[int]]]:
    """The rows of those in service, and their ends."""
    document, states = branches.code.document, branches.states("status")
    kept, ends = [], []
    for i, pair in enumerate(zip(branches.buses("fbus"), branches.buses("tbus"), strict=True)):
        if unknown := [bus for bus in pair if bus not in in_service]:
            cause = f"bus {unknown[0]} is not in the matrix of buses"
            raise document.error(branches.lines[i], cause)
        if states[i] and all(in_service[bus] for bus in pair):
            kept.append(i)
            ends.append(sorted(number[bus] for bus in pair))
    if idle := states.count(0):
        warn(f"{document.name}: leaving out {counted(idle, 'branch', 'branches')} with status 0.")
    return kept, ends


def _of_buses(code: Code, buses: Matrix, generators: Matrix) -> dict[int, dict[str, Any]]:
    """The columns of each bus, its name, and the number and the sums of its running generators."""
    columns = {title: column for title, column in buses.columns.items() if title != "bus_i"}
    if len(named := code.to("bus_name")) == 1 and len(names := code.strings(named[0])) == len(
        buses.lines
    ):
        columns["bus_name"] = names
    attributes = {
        bus: {title: column[i] for title, column in columns.items()}
        for i, bus in enumerate(buses.buses("bus_i"))
    }
    if not generators.is_written or {"bus", "status"} & generators.computed.keys():
        return attributes
    running: dict[int, list[int]] = {bus: [] for bus in attributes}
    for i, (bus, state) in enumerate(
        zip(generators.buses("bus"), generators.states("status"), strict=True)
    ):
        if state > 0 and bus in running:
            running[bus].append(i)
    sums = {
        title: generators.columns[title] for title in _OF_GENERATORS if title in generators.columns
    }
    for bus, rows in running.items():
        attributes[bus]["generators"] = len(rows)
        attributes[bus] |= {
            title: add_exactly([column[i] for i in rows]) for title, column in sums.items()
        }
    return attributes


def _check_other_statements(code: Code) -> None:
    first = code.to("bus")[0]
    for assignment in code.assignments:
        name = assignment.name
        if name in _DC_LINES and assignment == code.to(name)[0] and code.matrix(assignment) != []:
            warn(f"{code.document.name}: leaving out its DC lines, which are no branches.")
        if name in _OTHER_LINKS and code.matrix(assignment) != []:
            raise code.error(assignment, f"the {_OTHER_LINKS[name]} of {name} cannot be read")
        replaces = name == (first.struct or "").lower() and assignment.start > first.start
        if replaces and not _HARMLESS_CALL.match(code.right_side(assignment)):
            raise code.error(assignment, f"the case {COMPUTED}")
