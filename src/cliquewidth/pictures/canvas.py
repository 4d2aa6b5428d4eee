"""What all figures share: their colours, their frame, safe text, and saving."""

import colorsys
import io
from typing import Any

import matplotlib
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure

INK, GREY, PALE, WHITE = "#22303c", "#8d99a6", "#c5ccd3", "#ffffff"
# These stay apart for colour-blind readers (Okabe and Ito).
RED, BLUE, AMBER = "#d55e00", "#0072b2", "#e69f00"
_PALETTE = (
    *(BLUE, AMBER, "#009e73", "#cc79a7", "#56b4e9", RED, "#f0e442"),
    *("#5e2d91", "#a6d854", "#8c1c2b", "#00d5c8", "#6b6b6b", "#f032e6", "#b07d3a"),
    *("#0b1f5e", "#ffc9a3", "#14532d", "#c3b1f5", "#ff4060", "#9a9a00", "#b8f0d0"),
)
# The eye keeps only so many colours apart. Each further group has a shape, or dashes, of its own.
_ALIKE = 7
_SHAPES, _DASHES = "osD^vpPX", ("solid", "dashed", "dotted", "dashdot")
MOST_KEYS = _ALIKE * len(_SHAPES)
# No character of a name may start a formula or reach TeX.
LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}
_MARGIN, _HEADER, _LEAST_WIDTH = 0.2, 0.5, 5.0
_LONGEST_TITLE = 140


class Picture(Figure):
    """A figure that a notebook shows even though pyplot does not know of it."""

    def _repr_png_(self) -> bytes:
        return render(self, "png", dpi=100)


def titled(title: str, width: float, height: float) -> Figure:
    figure = Picture((width, height), facecolor=WHITE)
    figure.set_layout_engine("none")
    figure.suptitle(
        legible(title, _LONGEST_TITLE), y=1 - _MARGIN / height, color=INK, size=12, **LITERAL
    )
    return figure


def sheet(title: str, width: float, height: float, footer: float = 0) -> tuple[Figure, Axes]:
    """Bare axes of this size under a title. All lengths, and the axes' units, are inches."""
    across = max(width + 2 * _MARGIN, _LEAST_WIDTH, 0.095 * min(len(title), _LONGEST_TITLE))
    down = height + _HEADER + _MARGIN + footer
    figure = titled(title, across, down)
    box = (1 - width / across) / 2, (_MARGIN + footer) / down, width / across, height / down
    axes = figure.add_axes(box, xlim=(0, width), ylim=(0, height), aspect="equal")
    axes.set_axis_off()
    return figure, axes


def color(index: int) -> str:
    """Once the shapes are used up, hues go round by the golden angle."""
    if index < MOST_KEYS:
        return _PALETTE[index % len(_PALETTE)]
    rgb = colorsys.hls_to_rgb(index * 0.381966 % 1, (0.33, 0.55, 0.75)[index % 3], 0.6)
    return "#" + "".join(f"{round(255 * part):02x}" for part in rgb)


def shape(index: int) -> str:
    return _SHAPES[index // _ALIKE % len(_SHAPES)]


def dashes(index: int) -> str:
    return _DASHES[index // _ALIKE % len(_DASHES)]


def ink_on(fill: str) -> str:
    red, green, blue = bytes.fromhex(fill[1:])
    return INK if 0.3 * red + 0.59 * green + 0.11 * blue > 140 else WHITE


def legible(name: object, most: int = 24) -> str:
    """One short line, with escapes for control codes and for what the fonts cannot show."""
    fonts = [
        font_manager.get_font(font_manager.findfont(font_manager.FontProperties(family=[family])))
        for family in matplotlib.rcParams["font.family"]
    ]
    text = "".join(
        c if c.isprintable() and any(f.get_char_index(ord(c)) for f in fonts) else ascii(c)[1:-1]
        for c in str(name)[: most + 1]
    )
    return text if len(text) <= most else text[: most - 1] + "…"


def render(figure: Figure, format: str, dpi: int = 200) -> bytes:
    """The same figure gives the same bytes: no date, and no random identifiers."""
    file = io.BytesIO()
    with matplotlib.rc_context({"svg.hashsalt": "cliquewidth"}):
        figure.savefig(file, format=format, dpi=dpi, metadata={"Date": None})
    return file.getvalue()
