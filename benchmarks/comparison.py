"""Time cliquewidth beside a peer, and check that the answers agree."""

import csv
import io
import math
import resource
from collections import defaultdict
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from typing import Any, NamedTuple

from benchmarks.cases import Case
from benchmarks.families import Graph
from benchmarks.timing import Ask, Timing, measure
from cliquewidth.formats.atomic import write_text
from cliquewidth.runtime import machine


class Row(NamedTuple):
    case: Case
    ours: Timing
    peer: Timing

    @property
    def ratio(self) -> float:
        return self.peer.seconds / self.ours.seconds

    @property
    def verdict(self) -> str:
        """The peer rounds fractional weights, so sums of those may differ in their last digits."""
        a, b = self.ours.answer, self.peer.answer
        if self.ours.failure or self.peer.failure:
            return "CRASH" if self.ours.failure == "crashed" else "-"
        close = isinstance(a, float) and isinstance(b, float) and math.isclose(a, b, rel_tol=1e-10)
        return "agree" if close or a == b else "DIFFER"


def _confined(peer: Ask, case: Case, graph: Graph) -> Any:
    """A peer gets half of the memory, so that it cannot take the machine down."""
    resource.setrlimit(resource.RLIMIT_AS, (machine.memory() // 2,) * 2)
    return peer(case, graph)


def compare(
    cases: Iterable[Case], ours: Ask, peer: Ask, limit: float, table: Path | None
) -> list[Row]:
    """Print a line for each case, and a summary. The table is saved after every case."""
    print(f"{'case':58} {'ours, s':>9} {'MB':>6} {'peer, s':>9} {'MB':>6} {'ratio':>8}  answers")
    rows, ratios = [], defaultdict(list)
    for case in cases:
        if (own := measure(ours, case, limit)).failure == "unread":
            print(f"{case!s:58} is no graph file", flush=True)
            continue
        rows.append(row := Row(case, own, measure(partial(_confined, peer), case, limit)))
        if table:
            _save(rows, table)
        for group in ("all", case.verb, f"{case.verb} {case.problem}"):
            ratios[group].append(row.ratio)
        print(f"{case!s:58} {row.ours} {row.peer} {row.ratio:8.1f}  {row.verdict}", flush=True)
    print(f"\nGeometric mean of the peer's time over ours, with no answer counted as {limit:g} s:")
    for group, values in sorted(ratios.items()):
        print(f"  {group:34} {geometric_mean(values):8.1f}  ({len(values)} cases)")
    print(f"Our highest peak memory: {max((row.ours.megabytes for row in rows), default=0):.0f} MB")
    return rows


def _save(rows: Iterable[Row], path: Path) -> None:
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")
    writer.writerow(
        ["question", "problem", "graph", "seconds", "megabytes", "peer", "peer_failure"]
    )
    for case, ours, peer in rows:
        figures = f"{ours.seconds:.4f}", f"{ours.megabytes:.0f}", f"{peer.seconds:.4f}"
        writer.writerow([case.verb, case.problem, case.name, *figures, peer.failure])
    write_text(path, [text.getvalue()])
