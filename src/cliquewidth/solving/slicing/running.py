"""Runs the pieces of a run: here, on threads or on an executor, and on record."""

import logging
import math
import time
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass
from typing import Generic

from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.units import counted, show_bytes, show_duration
from cliquewidth.solving.slicing.checkpoint import Layout, Record
from cliquewidth.solving.slicing.pieces import Pieces
from cliquewidth.solving.slicing.threads import on_threads, threads_for
from cliquewidth.tables.semirings.residues import Answer

# Less work than this is not worth starting threads.
_WORTH_THREADS = SECOND // 10
# No executor is taken to be faster than so many processors.
_MOST_WORKERS = 10**6
# Slices that take longer than this on one processor are no way out, even on a large cluster.
LIFETIME = 1000 * 365 * 86400 * SECOND


@dataclass(frozen=True)
class InPieces(Generic[Answer]):
    pieces: Pieces[Answer]
    record: Record | None
    forced: bool = False  # By the memory limit.

    def is_accepted(self, control: Control) -> bool:
        """A run that has begun was accepted then, by a better prediction than its layout gives."""
        has_begun = self.record is not None and self.record.layout is not None
        return not self.forced or has_begun or self.pieces.work <= patience_of(control)

    def describe(self) -> str:
        duration = show_duration(self.pieces.work / SECOND)
        return (
            f"{counted(self.pieces.units, 'slice')}, which take about {duration} on one processor"
        )

    def run(self, control: Control) -> Answer:
        if self.forced:
            logging.getLogger("cliquewidth").warning(
                f"To fit in {show_bytes(control.memory)}, the run is cut into {self.describe()}."
            )
        with closing(self._in_order(control)) as results:
            return self.pieces.finish(results, control)

    def _in_order(self, control: Control) -> Generator[list[int], None, None]:
        pieces, record = self.pieces, self.record
        layout = Layout(pieces.sliced, pieces.units, pieces.per_piece, pieces.order)
        stored = record.start(layout) if record else set()
        start, before, done, early = time.monotonic(), len(stored), len(stored), {}

        def tell() -> None:
            left = pieces.work / SECOND * (1 - done / max(pieces.count, 1))
            if done > before:
                left = (time.monotonic() - start) / (done - before) * (pieces.count - done)
            units = f"{min(done * pieces.per_piece, pieces.units):,} of {pieces.units:,}"
            stage = f"running {pieces.unit}s ({units} done, about {show_duration(left)} left)"
            control.begin(stage, done=done / max(pieces.count, 1))

        tell()
        with closing(self._fresh(stored, control)) as fresh:
            for piece in range(pieces.count):
                while piece not in stored and piece not in early:
                    finished, result = next(fresh)
                    if record:
                        record.store(finished, result)
                    early[finished], done = result, done + 1
                    tell()
                yield record.load(piece) if record and piece in stored else early.pop(piece)

    def _fresh(
        self, stored: set[int], control: Control
    ) -> Generator[tuple[int, list[int]], None, None]:
        wanted = (piece for piece in range(self.pieces.count) if piece not in stored)
        if control.executor is not None:
            from cliquewidth.solving.slicing.workers import on_executor

            yield from on_executor(control.executor, self.pieces, wanted, control)
        elif (
            self.pieces.work > _WORTH_THREADS and (threads := threads_for(self.pieces, control)) > 1
        ):
            yield from on_threads(threads, self.pieces, wanted, control)
        else:
            yield from ((piece, self.pieces.run(piece, control)) for piece in wanted)


def patience_of(control: Control) -> float:
    """The most predicted work that slices may take. Predictions err by about a factor of two."""
    if math.isinf(control.time_limit):
        return 600 * SECOND
    return 2 * control.time_limit * SECOND * (_MOST_WORKERS if control.executor else 1)
