"""HTML for Jupyter. It needs no Matplotlib, and is short however large its subject is."""

from collections.abc import Mapping
from html import escape
from itertools import islice
from typing import Any

from cliquewidth.expressions.expression import Expression
from cliquewidth.expressions.text import quote
from cliquewidth.pictures.widths import labels_in_use, peaks
from cliquewidth.questions.optima import Result
from cliquewidth.runtime.units import counted, excerpt

_MOST_ITEMS, _MOST_LINES, _MOST_PROFILED = 40, 30, 200_000
_WIDTH, _HEIGHT = 480, 60
_LEFT = 'style="text-align:left"'


def result_html(result: Result[Any]) -> str:
    name = f"{result._problem[0]}: " if result._problem else ""
    rows = {
        "solution": _items(result.solution) if result.feasible else None,
        "bound": None if result.optimal else f"{result.bound} (the value is not proved optimal)",
        "proof": result.proof,
        "reason": result.reason,
        "width": f"{result.width:,}",
        "largest table": counted(result.largest_table, "state"),
        "error bound": f"{result.error_bound:.2g}" if result.error_bound else None,
    }
    cells = "".join(
        f"<tr><th {_LEFT}>{key}</th><td {_LEFT}>{_text(value)}</td></tr>"
        for key, value in rows.items()
        if value is not None
    )
    heading = f"{name}value {result.value}" if result.feasible else f"{name}infeasible"
    return _block(heading, f"<table>{cells}</table>")


def _items(solution: Any) -> str:
    if not isinstance(solution, Mapping | set | list | tuple):
        return excerpt(solution)
    first = islice(solution, _MOST_ITEMS)
    if isinstance(solution, Mapping):
        words = [f"{excerpt(v)}: {excerpt(solution[v])}" for v in first]
    else:
        is_whole = isinstance(solution, tuple)
        words = [
            f"{{{_items(x)}}}" if is_whole and isinstance(x, set | dict) else excerpt(x)
            for x in first
        ]
    more = len(solution) - len(words)
    return ", ".join([*words, f"… and {more:,} more"] if more else words) or "empty"


def expression_html(expression: Expression) -> str:
    kind, width, operations, titles = expression._postfix
    lines, leaves = [f"p {kind} {width}"], iter(titles)
    for code, labels in operations[:_MOST_LINES]:
        title = [quote(str(next(leaves))[:60])] if code == "v" else []
        line = " ".join([code, *title, *map(str, labels[:_MOST_ITEMS])])
        lines.append(f"{line} …" if len(labels) > _MOST_ITEMS else line)
    if (more := len(operations) - _MOST_LINES) > 0:
        lines.append(f"… and {more:,} more")
    profile = _profile(expression) if 0 < len(operations) <= _MOST_PROFILED else ""
    opened = "" if more > 0 else ' open=""'
    listing = _text("\n".join(lines))
    details = f"<details{opened}><summary>.kx</summary><pre>{listing}</pre></details>"
    return _block(repr(expression)[1:-1], profile + details)


def _profile(expression: Expression) -> str:
    bounds, highest = peaks(labels_in_use(expression), _WIDTH // 2)
    top = max(*highest, 1)
    steps = "".join(f"V{top - count}H{end}" for count, end in zip(highest, bounds[1:], strict=True))
    return (
        f'<svg width="{_WIDTH}" height="{_HEIGHT}" viewBox="0 0 {bounds[-1]} {top}" '
        f'preserveAspectRatio="none"><path d="M0 {top}{steps}V{top}Z" fill="#4095c5"/></svg>'
        f"<div><small>labels in use after each operation: at most {max(highest):,}</small></div>"
    )


def _block(heading: str, body: str) -> str:
    return f'<div class="tex2jax_ignore mathjax_ignore"><p><b>{_text(heading)}</b></p>{body}</div>'


def _text(text: str) -> str:
    """MathJax does not pair up dollars that are in elements of their own."""
    return escape(text).replace("$", "<span>$</span>")
