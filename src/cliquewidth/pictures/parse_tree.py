"""The parse tree of a small expression. It reads downwards, from the vertices to the result.

A vertex or union shares one box with the joins, relabels and fuses that follow it.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from itertools import accumulate

from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch

from cliquewidth.expressions.expression import Expression
from cliquewidth.expressions.fold import fold
from cliquewidth.pictures.canvas import BLUE, GREY, INK, LITERAL, PALE, RED, legible, sheet

_MOST_LEAVES, _MOST_OPERATIONS = 20, 120
_FONT = 9
_LETTER, _LINE, _PADDING, _GAP = 0.075, 0.17, 0.06, 0.2  # Inches.


@dataclass
class _Box:
    lines: list[tuple[str, str]]  # The text and colour of each.
    leaf: bool
    level: int = 0
    x: float = 0
    parent: "_Box | None" = field(default=None, repr=False)

    @property
    def width(self) -> float:
        return _LETTER * max(len(text) for text, _ in self.lines) + 2 * _PADDING

    @property
    def height(self) -> float:
        return _LINE * len(self.lines) + _PADDING


_Tree = list[_Box]  # The root comes last.


class _Boxes:
    def empty(self) -> _Tree:
        return [_Box([("no vertices", INK)], leaf=True)]

    def vertex(self, title: Hashable, *labels: int) -> _Tree:
        noun = "labels" if len(labels) > 1 else "label"
        held = f"{noun} {_listed(labels)}" if labels else "no label"
        return [_Box([(f"vertex {legible(title, 16)}", INK), (held, BLUE)], leaf=True)]

    def union(self, left: _Tree, right: _Tree, word: str = "union") -> _Tree:
        """The two trees stand as close as their boxes of the same level allow."""
        shift = _GAP + max(
            a.x - b.x + (a.width + b.width) / 2 for a in left for b in right if a.level == b.level
        )
        for box in right:
            box.x += shift
        for box in left + right:
            box.level += 1
        root = _Box([(word, INK)], leaf=False, x=(left[-1].x + right[-1].x) / 2)
        left[-1].parent = right[-1].parent = root
        return [*left, *right, root]

    def glue(self, left: _Tree, right: _Tree) -> _Tree:
        return self.union(left, right, "glue")

    def join(self, tree: _Tree, i: int, j: int) -> _Tree:
        return _then(tree, f"join {i}, {j}", RED)

    def relabel(self, tree: _Tree, i: int, *targets: int) -> _Tree:
        return _then(tree, f"{i} → {_listed(targets)}" if targets else f"drop {i}", BLUE)

    def fuse(self, tree: _Tree, i: int) -> _Tree:
        return _then(tree, f"fuse {i}", INK)


def _then(tree: _Tree, text: str, color: str) -> _Tree:
    tree[-1].lines.append((text, color))
    return tree


def _listed(labels: tuple[int, ...]) -> str:
    return legible(", ".join(map(str, labels)))


def fits(expression: Expression) -> bool:
    _, _, operations, titles = expression._postfix
    return len(titles) <= _MOST_LEAVES and len(operations) <= _MOST_OPERATIONS


def figure(expression: Expression) -> Figure:
    boxes: _Tree = fold(_Boxes(), expression)
    levels = range(max(box.level for box in boxes) + 1)
    heights = [max(box.height for box in boxes if box.level == level) for level in levels]
    floors = [0, *accumulate(height + _GAP for height in heights)]
    left = min(box.x - box.width / 2 for box in boxes)
    width = max(box.x + box.width / 2 for box in boxes) - left
    figure, axes = sheet(repr(expression)[1:-1], width, floors[-1] - _GAP)
    axes.set_xlim(left, left + width)
    for box in boxes:
        bottom = floors[box.level]
        if parent := box.parent:
            # Down to just above the boxes of the next level, so as not to cross one.
            path = [box.x, parent.x, parent.x], [bottom, bottom - _GAP, floors[parent.level]]
            axes.plot(*path, color=GREY, linewidth=1, zorder=0)
        frame = FancyBboxPatch(
            (box.x - box.width / 2, bottom),
            box.width,
            box.height,
            "round,pad=0,rounding_size=0.06",
            facecolor="#fdf0d0" if box.leaf else "#f4f6f8",
            edgecolor=PALE,
            clip_on=False,
        )
        axes.add_patch(frame)
        for row, (text, color) in enumerate(reversed(box.lines)):
            y = bottom + _PADDING / 2 + _LINE * (row + 0.5)
            axes.text(box.x, y, text, color=color, size=_FONT, ha="center", va="center", **LITERAL)
    return figure
