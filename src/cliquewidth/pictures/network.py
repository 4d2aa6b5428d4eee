"""The figure of a graph, with marks sized to the room that its vertices have."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from numpy.typing import NDArray

from cliquewidth.graphs.graph import Graph
from cliquewidth.pictures.canvas import GREY, INK, LITERAL, RED, WHITE, ink_on, legible, sheet
from cliquewidth.pictures.coordinates import cells
from cliquewidth.pictures.layout import Positions
from cliquewidth.pictures.styles import Dots, Lines, Style

_MOST_NAMED, _MOST_AS_VECTORS, _LEGEND_COLUMNS = 150, 30_000, 7
_BORDER = 0.3  # Inches, as are positions. Sizes of marks are in points.
_POINTS = 72
# By these factors, the shapes look as large as a disc.
_SAME_AREA = {"s": 0.9, "D": 0.85, "^": 1.3, "v": 1.3, "p": 1.15, "P": 1.15, "X": 1.15}


def figure(graph: Graph, points: Positions, style: Style, plain: Lines, directed: bool) -> Figure:
    """`plain` are the edges that lie below those of the style."""
    n, terminals = len(points), np.array(style.terminals, int)
    # In a grid, the place of a vertex tells its name.
    is_named = n <= _MOST_NAMED and not np.array_equal(points, cells(graph))
    names = [legible(name) for name in graph.names] if is_named else []
    short = all(len(name) <= 3 for name in names)
    points, width, height = _fit(points, _BORDER if short else 2.5 * _BORDER)
    largest_first = sorted(style.dots, key=lambda dots: -dots.scale)
    marks: list[Dots | Lines] = [*largest_first, *style.lines]
    keys = [(_key(mark), mark.legend) for mark in marks if mark.legend]
    if len(terminals):
        keys.append((Line2D([], [], marker="s", ls="", ms=9, mec=INK, mfc="none"), "terminal"))
    rows = -(-len(keys) // _LEGEND_COLUMNS)
    figure, axes = sheet(style.title, width, height, 0.25 * rows)

    least = np.clip(25 / (n + 1) ** 0.28, 1, 6.5)
    size = float(np.clip(0.55 * _room(points) * _POINTS, least, 20))
    within = bool(names) and short and size >= 11
    size = size if within else min(size, 11)
    stroke, frame = float(np.clip(size / 11, 0.4, 1.1)), 1.2 * size + 3
    places = np.stack([points.real, points.imag], axis=1)
    raster = n + sum(len(own.edges) for own in (plain, *style.lines)) > _MOST_AS_VECTORS

    for edges, color, _, scale, dashes in (plain, *style.lines):
        # The more of the page that lines would cover, the thinner and fainter they get.
        length = np.abs(np.diff(points[edges])).sum()
        fade = min(1.0, 0.1 * width * height * _POINTS / (length * stroke * scale + 1e-9)) ** 0.5
        alpha = max(fade, 0.1) * (0.6 if edges is plain.edges and style.lines else 1)
        lines = LineCollection(
            list(places[edges]),
            colors=color,
            linewidths=stroke * scale * max(fade, 0.3),
            linestyles=dashes,
            alpha=alpha,
            capstyle="round" if dashes == "solid" else "butt",
            rasterized=raster,
            zorder=1,
        )
        axes.add_collection(lines, autolim=False)
        if directed:
            heads = _arrowheads(points[edges], stroke * (4.5 + 2 * scale) / _POINTS)
            arrows = PolyCollection(heads, color=color, alpha=alpha, linewidths=0, zorder=1)
            arrows.set_rasterized(raster)
            axes.add_collection(arrows, autolim=False)

    fills = np.full(n, WHITE)
    for dots in style.dots:
        fills[dots.vertices] = dots.color
    unmarked = Dots(np.flatnonzero(fills == WHITE), WHITE, scale=0.9)
    for vertices, color, _, scale, shape in (unmarked, *style.dots):
        axes.scatter(
            places[vertices, 0],
            places[vertices, 1],
            s=(size * (scale**0.5 if within else scale) * _SAME_AREA.get(shape, 1)) ** 2,
            marker=shape,
            color=color,
            edgecolors=GREY if color == WHITE else WHITE,
            linewidths=stroke * (0.9 if color == WHITE else 0.6),
            rasterized=raster,
            clip_on=False,
            zorder=2,
        )
    if len(terminals):
        axes.scatter(
            places[terminals, 0],
            places[terminals, 1],
            s=frame**2,
            marker="s",
            facecolors="none",
            edgecolors=INK,
            linewidths=1.4 * stroke,
            clip_on=False,
            zorder=2,
        )
    if within:
        font = size * (0.5 if max(map(len, names)) < 3 else 0.4)
        for name, (x, y), fill in zip(names, places, fills, strict=True):
            centred = {"ha": "center", "va": "center_baseline", **LITERAL}
            axes.text(x, y, name, size=font, color=ink_on(fill), **centred)
    elif names:
        sizes = np.where(np.isin(np.arange(n), terminals), frame, size) / _POINTS
        order = np.lexsort((-graph.degrees, fills != RED, -sizes))
        _name_beside(axes, [names[v] for v in order], points[order], sizes[order])
    if keys:
        _legend(figure, keys)
    return figure


def _arrowheads(ends: Positions, length: float) -> list[Any]:
    """A triangle on each arc. It lies past the middle, so that opposite arcs show both."""
    tails, heads = ends.T
    along = length * np.exp(1j * np.angle(heads - tails))
    triangle = np.array([0.6, -0.4 + 0.4j, -0.4 - 0.4j])
    corners = (0.4 * tails + 0.6 * heads)[:, None] + along[:, None] * triangle
    return list(np.stack([corners.real, corners.imag], axis=2))


def _fit(points: Positions, border: float) -> tuple[Positions, float, float]:
    """The points in inches, and the width and height that they need."""
    if not len(points):
        return points, 1, 1
    points = points - complex(points.real.min(), points.imag.min())
    points /= max(points.real.max(), 1.25 * points.imag.max()) or 1
    points *= min(max(2.5 + 0.75 * len(points) ** 0.5, 0.2 / _room(points)), 11)
    points += complex(border, _BORDER)
    return points, points.real.max() + border, points.imag.max() + _BORDER


def _room(points: Positions) -> float:
    """How far a vertex in a rather crowded place is from the next."""
    distinct = np.unique(points)
    if len(distinct) < 2:
        return 1
    sample = distinct[:: 1 + len(distinct) // 150]
    return float(np.quantile([np.partition(np.abs(distinct - p), 1)[1] for p in sample], 0.3))


def _key(mark: Dots | Lines) -> Line2D:
    if isinstance(mark, Lines):
        return Line2D([], [], color=mark.color, linewidth=mark.scale, linestyle=mark.dashes)
    return Line2D([], [], color=mark.color, marker=mark.shape, linestyle="")


def _legend(figure: Figure, keys: list[tuple[Line2D, str]]) -> None:
    # Matplotlib fills the columns first, and a reader goes along the rows.
    keys = [key for column in range(_LEGEND_COLUMNS) for key in keys[column::_LEGEND_COLUMNS]]
    legend = figure.legend(
        [handle for handle, _ in keys],
        [" "] * len(keys),
        loc="lower center",
        ncols=_LEGEND_COLUMNS,
        frameon=False,
        fontsize=9,
        handlelength=2 if any(key.is_dashed() for key, _ in keys) else 1.4,
        handletextpad=0.5,
        columnspacing=1.2,
    )
    # Given as labels, those that start with an underscore would be dropped.
    for text, (_, label) in zip(legend.get_texts(), keys, strict=True):
        text.set(text=label, color=INK, **LITERAL)


def _name_beside(axes: Axes, names: list[str], points: Positions, sizes: NDArray[Any]) -> None:
    """Each name goes to the first side of its vertex that is free. If none is, it is left out."""
    font = 7.5
    # The centres of the boxes that are taken, and half their widths and heights.
    centres, halves = points, (1 + 1j) * sizes / 2
    for name, point, size in zip(names, points, sizes, strict=True):
        half = complex(0.31 * len(name) + 0.1, 0.55) * font / _POINTS
        down, across = half.imag + 0.7 * size, half.real + 0.7 * size
        for centre in (point - 1j * down, point + 1j * down, point + across, point - across):
            apart, reach = centres - centre, halves + half
            hit = (np.abs(apart.real) < reach.real) & (np.abs(apart.imag) < reach.imag)
            if (
                not hit.any()
                and half.real - 0.2 < centre.real < axes.get_xlim()[1] + 0.2 - half.real
            ):
                text = axes.text(centre.real, centre.imag, name, size=font, color=INK, **LITERAL)
                halo = withStroke(linewidth=2, foreground=WHITE)
                text.set(ha="center", va="center", path_effects=[halo])
                centres, halves = np.append(centres, centre), np.append(halves, half)
                break
