"""Time cliquewidth beside a peer, and check that the answers agree."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from statistics import geometric_mean
from typing import NamedTuple

from benchmarks.cases import Case
from benchmarks.timing import Ask, Peer, Timing, measure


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

    @property
    def is_right(self) -> bool:
        return self.verdict in ("agree", "-")


def usual_peer(case: Case) -> Peer:
    return Peer("ganak.count" if case.verb == "count" else "cp_sat.solve")


def compare(
    cases: Iterable[Case], ours: Ask, peer_for: Callable[[Case], Ask | Peer], limit: float
) -> list[Row]:
    """Prints a line for each case, and a summary."""
    print(f"{'case':58} {'ours, s':>9} {'MB':>6} {'peer, s':>9} {'MB':>6} {'ratio':>8}  answers")
    rows = []
    for case in cases:
        if (own := measure(ours, case, limit)).failure == "unread":
            print(f"{case!s:58} is no graph file", flush=True)
            continue
        rows.append(row := Row(case, own, measure(peer_for(case), case, limit)))
        print(f"{case!s:58} {row.ours} {row.peer} {row.ratio:8.1f}  {row.verdict}", flush=True)
    print(f"\nA ratio is the peer's time over ours. No answer counts as {limit:g} s.\n")
    print(*summary(rows), sep="\n")
    return rows


def all_agree(rows: Iterable[Row]) -> bool:
    return all(row.is_right for row in rows)


def summary(rows: Sequence[Row]) -> Iterable[str]:
    """A table in Markdown, and the cases that we lose."""
    groups = defaultdict(list)
    for row in sorted(rows, key=lambda row: row.case.verb, reverse=True):
        groups[row.case.verb, row.case.problem].append(row)
    yield "| Question | Cases | Ratio | Lowest | Lost | Peer cut off | Ratio without those |"
    yield "|---|---:|---:|---:|---:|---:|---:|"
    for verb in dict.fromkeys(verb for verb, _ in groups):
        own = {f"{v} {problem}": group for (v, problem), group in groups.items() if v == verb}
        own[f"**{verb}, all**"] = [row for row in rows if row.case.verb == verb]
        for name, group in own.items():
            ratios = [row.ratio for row in group]
            finished = [row.ratio for row in group if not row.peer.failure]
            rest = f"{geometric_mean(finished):.0f}" if finished else ""
            yield (
                f"| {name} | {len(group)} | {geometric_mean(ratios):.0f} | {min(ratios):.1f} | "
                f"{sum(r < 1 for r in ratios)} | {len(group) - len(finished)} | {rest} |"
            )
    yield from (f"Lost: {row.case}, {row.ratio:.2f}" for row in rows if row.ratio < 1)
