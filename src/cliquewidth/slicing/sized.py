"""Slices under a limit on the size. What a slice has decided comes off the size that is wanted."""

from collections.abc import Sequence
from typing import Any

from cliquewidth.programs.sized import SizedSpace
from cliquewidth.slicing.slices import Slice, Slices


class SizedSlices(Slices[Any]):
    def __init__(self, space: SizedSpace, inner: Slices[Any]) -> None:
        self._space, self._inner = space, inner
        self.sliced, self.kept, self.rest = inner.sliced, inner.kept, inner.rest
        self.options = inner.options
        self.model = SizedSpace.of(inner.model, range(space.largest + 1))

    def _make(self, chosen: Sequence[Any]) -> Slice | None:
        one = self._inner._make(chosen)
        return self._sized(one) if one else None

    def finer(self, piece: Slice, depth: int) -> list[Slice] | None:
        assert isinstance(piece.space, SizedSpace)
        parts = self._inner.finer(piece._replace(space=piece.space.inner), depth)
        return parts and [sized for one in parts if (sized := self._sized(one))]

    def whole_coloring(self, piece: Slice, coloring: Sequence[int]) -> list[int]:
        return self._inner.whole_coloring(piece, coloring)

    def _sized(self, one: Slice) -> Slice | None:
        taken = sum(self._space.amounts[color] for color in one.colors)
        space = SizedSpace.of(one.space, self._space.less(taken))
        return one._replace(space=space) if space.sizes else None
