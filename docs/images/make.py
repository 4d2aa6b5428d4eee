"""Make the figures in this folder: python docs/images/make.py"""

import csv
import doctest
import subprocess
import sys
from contextlib import chdir
from pathlib import Path
from tempfile import TemporaryDirectory

import networkx as nx
from matplotlib import rc_context
from PIL import Image

import cliquewidth as cw
from cliquewidth.pictures import canvas

ROOT = Path(__file__).resolve().parents[2]
# The pages whose examples save pictures, and the folders for those.
PAGES = {"README.md": ".", "docs/tutorial.md": ".", "docs/gallery.md": "gallery"}


def pictures_of(page, folder):
    """With few colours and pixels, each file is small."""
    text = (ROOT / page).read_text(encoding="utf-8").replace("```", "\n")
    examples = doctest.DocTestParser().get_doctest(text, {"nx": nx, "cw": cw}, page, None, 0)
    with TemporaryDirectory() as scratch, chdir(scratch), rc_context({"savefig.dpi": 72}):
        Path("examples").symlink_to(ROOT / "examples")
        if doctest.DocTestRunner().run(examples).failed:
            sys.exit(f"The examples of {page} fail.")
        for file in Path().glob("*.png"):
            small = Image.open(file).convert("RGB").quantize(64, Image.Quantize.MAXCOVERAGE)
            small.save(ROOT / "docs/images" / folder / file, optimize=True)


PLACES = {"a": (0, 0), "b": (0.6, 0), "c": (1.2, 0), "d": (0.3, 0.8), "e": (0.9, 0.8)}
PLACES["f"] = (0.6, 1.35)
STEPS = [
    ("v a 1, v b 1, u, v c 1, u", "Three vertices\nwith label 1"),
    ("v d 2, u, v e 2, u", "Add two\nwith label 2"),
    ("j 1 2", "Join 1 and 2:\nsix edges at once"),
    ("r 2 1", "Relabel 2 as 1:\nlabel 2 is free again"),
    ("v f 2, u, j 1 2", "Add one with label 2,\nand join again"),
]


class Labels:
    def vertex(self, title, label):
        return {title: label}

    def union(self, left, right):
        return left | right

    def join(self, labels, i, j):
        return labels

    def relabel(self, labels, i, j):
        return {v: j if label == i else label for v, label in labels.items()}


def expression():
    """The labelled graph after each few operations. New edges stand out."""
    figure, axes = canvas.sheet("A clique-expression of width 2, step by step", 9.5, 2.45)
    lines, old = ["p clique 2"], nx.Graph()
    for step, (operations, caption) in enumerate(STEPS):
        lines += operations.split(", ")
        built = cw.Expression.parse("\n".join(lines))
        graph, middle = built.to_networkx(), 0.95 + 1.9 * step
        place = {v: (x + middle - 0.6, y + 0.92) for v, (x, y) in PLACES.items()}
        for u, v in sorted(map(sorted, graph.edges)):
            # The edges from f to the lower corners bend around d and e.
            bend = {"af": -0.35, "cf": 0.35}.get(u + v, 0)
            line = {"arrowstyle": "-", "connectionstyle": f"arc3,rad={bend}"}
            line |= {"color": canvas.GREY} if old.has_edge(u, v) else {"color": canvas.RED, "lw": 2}
            axes.annotate("", place[v], place[u], arrowprops=line, zorder=1)
        for v, label in cw.fold(Labels(), built).items():
            fill = canvas.color(label - 1)
            axes.scatter(*place[v], s=380, color=fill, edgecolors=canvas.WHITE)
            axes.text(
                *place[v], label, color=canvas.ink_on(fill), ha="center", va="center_baseline"
            )
        axes.text(middle, 0.62, caption, color=canvas.INK, ha="center", va="top")
        code = {"family": "monospace", "size": 7.5, "color": "#5b6875"}
        axes.text(middle, 0.05, operations, ha="center", **code)
        if step:
            axes.axvline(middle - 0.95, color=canvas.PALE, linewidth=0.6)
        old = graph
    return figure


def peers():
    """From peers.csv, which the benchmark writes when given --save. Our row of a narrow case
    comes right before the peer's."""
    with Path(__file__).with_name("peers.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["suite"] == "narrow"]
    figure = canvas.titled("Seconds for each public case", 9, 4.6)
    panels = figure.subplots(1, 2, gridspec_kw={"left": 0.09, "right": 0.98, "top": 0.85})
    sides = [("solve", "Optima", "CP-SAT"), ("count", "Counts", "Ganak")]
    for axes, (question, title, peer) in zip(panels, sides, strict=True):
        axes.set(xscale="log", yscale="log", xlim=(5e-4, 100), ylim=(3e-3, 100), title=title)
        axes.set(xlabel="cliquewidth", ylabel=peer)
        axes.spines[["top", "right"]].set_visible(False)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:g}")
        for ratio, dashes in ((100, ":"), (10, "--"), (1, "-")):
            label = f"{ratio} times as fast as the peer" if ratio > 1 else "As fast as the peer"
            ends = [3e-3 / ratio, 100 / ratio], [3e-3, 100]
            axes.plot(*ends, dashes, color=canvas.GREY, lw=1, zorder=0, label=label)
        for failed, label in ((False, "Both answered"), (True, "The peer gave no answer in 20 s")):
            points = [
                (float(ours["seconds"]), float(theirs["seconds"]))
                for ours, theirs in zip(rows[::2], rows[1::2], strict=True)
                if ours["question"] == question and (theirs["proved"] == "no") == failed
            ]
            style = {"color": canvas.RED, "marker": "^"} if failed else {"color": canvas.BLUE}
            axes.scatter(*zip(*points, strict=True), s=22, alpha=0.75, lw=0, label=label, **style)
    panels[1].legend(loc="lower right", frameon=False, fontsize=8)
    return figure


if __name__ == "__main__":
    for make in (expression, peers):
        Path(__file__).with_name(f"{make.__name__}.svg").write_bytes(canvas.render(make(), "svg"))
    for page, folder in PAGES.items():
        pictures_of(page, folder)
    here = Path(__file__).resolve().parent
    for script in (ROOT / "examples").glob("*.py"):
        subprocess.run([sys.executable, script], cwd=here, check=True)
