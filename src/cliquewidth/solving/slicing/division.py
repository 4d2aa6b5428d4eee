"""Whether a run is divided into pieces, and into which: branches, lanes or slices."""

import math
from typing import Any, cast

from cliquewidth.model.host import Host
from cliquewidth.runtime.control import SECOND, Control
from cliquewidth.solving.slicing.branches import LEAF, Brancher
from cliquewidth.solving.slicing.checkpoint import Layout, digest_of
from cliquewidth.solving.slicing.choice import Slicer
from cliquewidth.solving.slicing.combining import SlicePieces
from cliquewidth.solving.slicing.pieces import LanePieces, Pieces
from cliquewidth.solving.slicing.running import LIFETIME, InPieces, patience_of
from cliquewidth.tables.programs.counted_sets import CountedSets
from cliquewidth.tables.recurrence import Computation, Estimate
from cliquewidth.tables.semirings.residues import Answer, InLanes

# The search for vertices to slice gets a tenth of the run that it may shorten, within these limits.
# The study `slicing` shows what it finds.
_FIRST_SEARCH, _MOST_SEARCH, _SHARE_OF_RUN = 2 * SECOND, 30 * SECOND, 0.1
# A run that fits is sliced for an executor or a checkpoint if it is this long, and hardly suffers.
_LONG, _SLICES_TO_SHARE, _TOLERATED = 5 * SECOND, 32, 2
# Less is not worth sending or recording.
_TRIFLE = SECOND // 1000
# Independent sets are counted in branches if the run is longer than it takes to plan the first few.
_WORTH_BRANCHING, _PER_STEP = SECOND, SECOND // 300
# Their plans may take this share of the run. There are at least so many, to keep the threads busy.
_SHARE_OF_BRANCHES, _LEAST_BRANCHES = 0.07, 8
# Each branch needs a search of its own. That is too slow on a larger graph, and for as many
# branches as would shrink the tables by more than the second factor.
_MOST_VERTICES_TO_BRANCH, _MOST_SHRINKING = 5000, 256


def in_pieces(
    computation: Computation[Answer], part: Host, held: Estimate, control: Control
) -> InPieces[Answer] | None:
    """None if the run is to be made whole, or cannot be cut."""
    fits, shared = held.fits(control), bool(control.executor is not None or control.checkpoint)
    is_long = held.work > _WORTH_BRANCHING + _PER_STEP * len(held.plan)
    branches = computation.recurrence.branches and is_long
    if fits and not shared and not branches:
        return None
    slicer, record = Slicer.of(computation, part), None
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
    if isinstance(computation, InLanes) and computation.recurrence.lanes > 1:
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
    tree = Brancher(slicer.instance, slicer.kind, control)
    return tree.resume(layout.sliced, layout.order)


def _branched(slicer: Slicer, held: Estimate, control: Control) -> Pieces[Any] | None:
    """A few forks show whether more are worth planning."""
    patience, fits = patience_of(control), held.fits(control)
    if not isinstance(slicer.program, CountedSets) or held.work > 100 * patience:
        return None
    if (
        slicer.instance.vertices > _MOST_VERTICES_TO_BRANCH
        or held.memory > _MOST_SHRINKING * control.memory
    ):
        return None
    control.begin("choosing vertices to branch on")
    tree = Brancher(slicer.instance, slicer.kind, control)
    if not tree.start(held.plan.order) or (fits and tree.work > _TOLERATED * held.work):
        return None
    most = control.search_work or math.inf
    tree.grow(_SHARE_OF_BRANCHES, min(_FIRST_SEARCH, most), _LEAST_BRANCHES)
    if tree.work < (held.work if fits else 2 * patience):
        tree.grow(_SHARE_OF_BRANCHES, min(patience / 4, most), _LEAST_BRANCHES)
    pieces = tree.pieces()
    return pieces if pieces and (pieces.work < held.work or not fits) else None


def _sliced(slicer: Slicer, held: Estimate, control: Control) -> SlicePieces[Any] | None:
    """A short search shows whether a longer one is worth making."""
    least, patience = _SLICES_TO_SHARE if held.fits(control) else 1, patience_of(control)
    control.begin("choosing vertices to slice")
    if held.work > max(LIFETIME, 100 * patience):
        return None
    # Sparse slices keep the plan, and so never take less work than the whole.
    if (
        held.work > (1 if slicer.program.is_sparse else 100) * patience
        and not control.tries_hopeless
    ):
        return None
    first = (
        min(_FIRST_SEARCH, _search_work(held.work, control)) if held.work < 100 * patience else 0
    )
    found = slicer.choose(held, first, control, least)
    if (
        found is None
        or found.work > patience
        or slicer.program.is_sparse
        or (more := _search_work(found.work, control)) < 2 * first
    ):
        return found
    other = slicer.choose(held, more, control, least)
    return other if other and other.work < found.work else found


def _search_work(work: float, control: Control) -> float:
    return min(control.search_work or _MOST_SEARCH, _SHARE_OF_RUN * work)
