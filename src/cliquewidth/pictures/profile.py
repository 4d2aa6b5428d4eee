"""The width profile of an expression: the labels in use after each operation."""

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from cliquewidth.expressions.expression import Expression
from cliquewidth.pictures.canvas import BLUE, GREY, INK, RED, WHITE, titled
from cliquewidth.pictures.widths import labels_in_use, peaks

_MOST_STRETCHES = 400


def figure(expression: Expression) -> Figure:
    bounds, highest = peaks(labels_in_use(expression), _MOST_STRETCHES)
    figure = titled(repr(expression)[1:-1], 9, 3.6)
    axes = figure.add_axes((0.08, 0.16, 0.89, 0.68), facecolor=WHITE)
    axes.stairs(highest, bounds, fill=True, color=BLUE, alpha=0.75, linewidth=0)
    axes.axhline(max(highest), color=RED, linewidth=1, linestyle="--")
    axes.text(0, max(highest), f" peak: {max(highest):,}", color=RED, va="bottom", size=9)
    axes.set(xlim=(0, bounds[-1]), ylim=(0, max(*highest, 1) * 1.12))
    stretch = f" (the most in every {bounds[1]:,})" if bounds[1] > 1 else ""
    axes.set_xlabel(f"operations{stretch}", color=INK)
    axes.set_ylabel("labels in use", color=INK)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(7, integer=True, steps=[1, 2, 5, 10]))
        axis.set_major_formatter("{x:,.0f}")
    axes.tick_params(color=GREY, labelcolor=INK)
    axes.spines[["top", "right"]].set_visible(False)
    axes.spines[["left", "bottom"]].set_color(GREY)
    return figure
