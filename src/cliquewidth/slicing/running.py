"""When a run is made in pieces, and running those: here or on an executor, and on record."""

import logging
import math
import time
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass
from typing import Any, Generic, cast

from cliquewidth.instances.instance import Instance
from cliquewidth.programs.counted_sets import CountedSets
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.runtime.units import counted, show_bytes, show_duration
from cliquewidth.semirings.residues import Answer, InLanes
from cliquewidth.slicing.branches import LEAF, Brancher
from cliquewidth.slicing.checkpoint import Layout, Record, digest_of
from cliquewidth.slicing.choice import Slicer
from cliquewidth.slicing.combining import SlicePieces
from cliquewidth.slicing.pieces import LanePieces, Pieces
from cliquewidth.slicing.threads import on_threads, threads_for
from cliquewidth.tables.program import Computation, Estimate

# The search for vertices to slice gets a tenth of the run that it may shorten, within these limits.
# The study `slicing` shows what it finds.
_FIRST_SEARCH, _MOST_SEARCH, _SHARE_OF_RUN = 2 * SECOND, 30 * SECOND, 0.1
# A run that fits is sliced for an executor or a checkpoint if it is this long, and hardly suffers.
_LONG, _SLICES_TO_SHARE, _TOLERATED = 5 * SECOND, 32, 2
# Independent sets are counted in branches if the run is this long, and has so much more work
# for each step as it takes to plan the first few. Their plans may take this share
# of what is left of it, and there are at least so many, to keep the threads busy.
_WORTH_BRANCHING, _SHARE_OF_BRANCHES, _LEAST_BRANCHES = SECOND, 0.07, 8
_PER_STEP = SECOND // 300
_WORTH_THREADS = SECOND // 10
# Less is not worth sending or recording.
_TRIFLE = SECOND // 1000
# No executor is taken to be faster than so many processors.
_MOST_WORKERS = 10**6


@dataclass(frozen=True)
class InPieces(Generic[Answer]):
    pieces: Pieces[Answer]
    record: Record | None
    forced: bool = False  # By the memory limit.

    def is_accepted(self, control: Control) -> bool:
        return not self.forced or self.pieces.work <= _patience(control)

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
            from cliquewidth.slicing.workers import on_executor

            yield from on_executor(control.executor, self.pieces, wanted, control)
        elif (
            self.pieces.work > _WORTH_THREADS and (threads := threads_for(self.pieces, control)) > 1
        ):
            yield from on_threads(threads, self.pieces, wanted, control)
        else:
            yield from ((piece, self.pieces.run(piece, control)) for piece in wanted)


def in_pieces(
    computation: Computation[Answer], part: Instance, held: Estimate, control: Control
) -> InPieces[Answer] | None:
    """None if the run is to be made whole, or cannot be cut."""
    fits, shared = held.fits(control), bool(control.executor is not None or control.checkpoint)
    branches = computation.program.branches and held.work > _WORTH_BRANCHING + _PER_STEP * len(
        held.plan
    )
    if fits and not shared and not branches:
        return None
    slicer, record = Slicer.of(computation, part, control), None
    if slicer is None and not isinstance(computation, InLanes):
        return None
    if control.checkpoint:
        record = control.checkpoint.run(digest_of(part), _identity_of(computation, slicer))
    if record and record.layout:
        if (pieces := _resumed(computation, slicer, held, record.layout, control)) is None:
            raise record.unusable()
        pieces.per_piece = record.layout.per_piece
    else:
        pieces = _branched(slicer, held, control) if slicer and (branches or not fits) else None
        if pieces is None and (shared or not fits):
            pieces = _lanes_or_slices(computation, slicer, held, control)
    return InPieces(pieces, record, not fits) if pieces else None


def _lanes_or_slices(
    computation: Computation[Any], slicer: Slicer | None, held: Estimate, control: Control
) -> Pieces[Any] | None:
    if not held.fits(control):
        return _sliced(slicer, held, control) if slicer else None
    if isinstance(computation, InLanes) and computation.program.lanes > 1:
        return LanePieces(computation, held) if held.work > _TRIFLE else None
    pieces = _sliced(slicer, held, control) if slicer and held.work > _LONG else None
    return pieces if pieces and pieces.work <= _TOLERATED * held.work else None


def _identity_of(computation: Computation[Any], slicer: Slicer | None) -> list[Any]:
    """What a checkpoint knows the run by, besides its graph."""
    if isinstance(computation, InLanes):
        return computation.identity
    assert slicer
    return slicer.identity


def _resumed(
    computation: Computation[Any],
    slicer: Slicer | None,
    held: Estimate,
    layout: Layout,
    control: Control,
) -> Pieces[Any] | None:
    if not layout.sliced:
        usable = isinstance(computation, InLanes) and held.fits(control)
        return LanePieces(cast(InLanes[Any], computation), held) if usable else None
    if slicer is None:
        return None
    if LEAF not in layout.sliced:
        return slicer.resume(layout.sliced, layout.order, control)
    assert isinstance(slicer.space, CountedSets)
    return Brancher(slicer.space, slicer.graph, slicer.kind, control).resume(
        layout.sliced, layout.order
    )


def _branched(slicer: Slicer, held: Estimate, control: Control) -> Pieces[Any] | None:
    """A few forks show whether more are worth planning."""
    patience, fits = _patience(control), held.fits(control)
    if not isinstance(slicer.space, CountedSets) or held.work > 100 * patience:
        return None
    control.begin("choosing vertices to branch on")
    tree = Brancher(slicer.space, slicer.graph, slicer.kind, control)
    if not tree.start(held.plan.order) or (fits and tree.work > _TOLERATED * held.work):
        return None
    most = control.search_work or math.inf
    tree.grow(_SHARE_OF_BRANCHES, min(_FIRST_SEARCH, most), _LEAST_BRANCHES)
    if tree.work < 10 * patience:
        tree.grow(_SHARE_OF_BRANCHES, min(patience / 4, most), _LEAST_BRANCHES)
    pieces = tree.pieces()
    return pieces if pieces and (pieces.work < held.work or not fits) else None


def _sliced(slicer: Slicer, held: Estimate, control: Control) -> SlicePieces[Any] | None:
    """A short search shows whether a longer one is worth making."""
    least, patience = _SLICES_TO_SHARE if held.fits(control) else 1, _patience(control)
    control.begin("choosing vertices to slice")
    # Sparse slices keep the plan, and so never take less work than the whole.
    if held.work > (1 if slicer.is_sparse else 100) * patience and not control.tries_hopeless:
        return None
    first = min(_FIRST_SEARCH, _search_work(held.work, control)) * (held.work < 100 * patience)
    found = slicer.choose(held, first, control, least)
    if (
        found is None
        or found.work > patience
        or slicer.is_sparse
        or (more := _search_work(found.work, control)) < 2 * first
    ):
        return found
    other = slicer.choose(held, more, control, least)
    return other if other and other.work < found.work else found


def _search_work(work: float, control: Control) -> float:
    return min(control.search_work or _MOST_SEARCH, _SHARE_OF_RUN * work)


def _patience(control: Control) -> float:
    """The most predicted work that slices may take. Predictions err by about a factor of two."""
    if math.isinf(control.time_limit):
        return 600 * SECOND
    return 2 * control.time_limit * SECOND * (_MOST_WORKERS if control.executor else 1)
