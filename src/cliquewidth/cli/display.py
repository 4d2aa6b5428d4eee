"""Answers, as a person reads them."""

import textwrap
from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

import click

from cliquewidth.expressions.text import quote
from cliquewidth.formats.assignments import Fields
from cliquewidth.graphs.forms import Form
from cliquewidth.runtime.units import counted, show_bytes, show_duration

_MOST_VERTICES_SHOWN = 200


def solution_text(record: dict[str, Any], form: Form, colors: int | None, weighted: bool) -> str:
    name, solution = record["problem"], record["solution"]
    claim = _claim(record)
    if solution is None:
        within = f" with {counted(colors, 'colour')}" if colors else ""
        reason = record["reason"] or f"there is no solution{within}"
        return f"{name}: infeasible (proved: {reason})"
    if form == "colors" and (colors or name == "chromatic-number"):
        used = counted(len(set(solution.values())), "colour")
        title = f"{used} used ({'' if colors else claim + ', '}checked)"
        words = [f"{quote(str(v))}={c}" for v, c in solution.items()]
    elif form in ("order", "path"):
        route = f"a {'cycle' if form == 'order' else 'path'} through all {len(solution):,} vertices"
        title = (
            f"{record['value']}, {route} ({claim}, checked)" if weighted else f"{route} (checked)"
        )
        words = [quote(str(v)) for v in solution]
    else:
        if record["optimal"] and (bound := record["error_bound"]):
            claim = f"randomised: optimal but for a chance of at most {bound:.1e}"
        title = f"{record['value']} ({claim}, checked)"
        items = solution if form == "edges" else ([v] for v in solution)
        if form == "colors":
            items = solution.items()
        words = [("=" if form == "colors" else "--").join(quote(str(v)) for v in i) for i in items]
    return "\n".join([f"{name}: {title}", *_wrapped(words)])


def fields_text(record: dict[str, Any], fields: Fields, counts_colors: bool) -> str:
    title = f"{record['value']} ({_claim(record)}, checked)"
    if counts_colors:
        title = f"{counted(record['value'], 'colour')} used (checked)"
    lines = [line for words in fields.words(record["solution"]) for line in _wrapped(words)]
    return "\n".join([f"{record['problem']}: {title}", *lines])


def _claim(record: dict[str, Any]) -> str:
    return "proved optimal" if record["optimal"] else f"best found, bound {record['bound']}"


def _wrapped(words: list[str]) -> list[str]:
    """Lines break between vertices only, since a name may hold blanks."""
    shown = [word.replace(" ", "\0") for word in words[:_MOST_VERTICES_SHOWN]]
    lines = textwrap.wrap(" ".join(shown), 88, break_long_words=False, break_on_hyphens=False)
    if more := len(words) - len(shown):
        lines.append(f"... and {more:,} more. Use -o FILE or --json for all.")
    return [line.replace("\0", " ") for line in lines]


def count_text(record: Mapping[str, Any], optimal: bool, partial: bool) -> str:
    name = record["problem"]
    if "beta" in record:
        log = record["log_partition"]
        return f"{name}: ln Z = {'-inf' if log is None else f'{log:.12g}'} (floating point)"
    noun, total = "optimal solution" if optimal else "solution", record["count"]
    within = " of these values" if partial and not optimal else ""
    lines = [f"{name}: {total} {noun}{'' if total == '1' else 's'}{within}"]
    if sizes := record["by_size"]:
        lines += ["size  solutions", *(f"{k:4}  {n}" for k, n in enumerate(sizes) if n != "0")]
    if levels := record.get("by_value"):
        rows = [("value", "solutions"), *((str(v["value"]), v["count"]) for v in levels)]
        width = max(len(value) for value, _ in rows)
        lines += (f"{value:>{width}}  {count}" for value, count in rows)
    return "\n".join(lines)


def show_marginals(shares: Mapping[Any, Any], on_edges: bool, title: str = "") -> None:
    names = ["--".join(quote(str(v)) for v in (key if on_edges else [key])) for key in shares]
    title = title or ("edge" if on_edges else "vertex")
    width = min(max(map(len, [title, *names])), 30)
    lines = [f"{title:{width}}  share"]
    for name, share in zip(names, shares.values(), strict=True):
        if isinstance(share, dict):
            lines.append(
                f"{name:{width}}  " + " ".join(f"{c}={_share(s)}" for c, s in share.items())
            )
        else:
            lines.append(f"{name:{width}}  {_share(share)}")
    click.echo("\n".join(lines))


def _share(share: Fraction | float) -> str:
    """An exact share is shown as 0 or 1 only if it is just that."""
    if isinstance(share, float):
        return f"{share:.6f}"
    return str(share) if share in (0, 1) else f"{min(max(float(share), 1e-6), 1 - 1e-6):.6f}"


def polynomial_text(coefficients: Sequence[int]) -> str:
    """
    >>> polynomial_text([0, 2, -3, 1])
    'q^3 - 3*q^2 + 2*q'
    """
    terms = []
    for power, coefficient in reversed(list(enumerate(coefficients))):
        factors = [str(abs(coefficient))] if abs(coefficient) != 1 or not power else []
        factors += ["q" if power == 1 else f"q^{power}"] if power else []
        if coefficient:
            terms.append(f"{'+' if coefficient > 0 else '-'} {'*'.join(factors)}")
    return " ".join(terms).removeprefix("+ ")


def show_info(record: dict[str, Any]) -> None:
    shown = {key: f"{v:,}" if isinstance(v, int) else v for key, v in record.items()}
    forecasts = record["forecasts"]
    del shown["forecasts"]
    if "kind" not in record:
        lower, upper = shown.pop("width_at_least"), shown["width"]
        found = (
            f"at least {lower}" if not upper else upper if lower == upper else f"{lower} to {upper}"
        )
        shown["width"] = f"{found} (multi-clique-width, from a short search)"
    click.echo("\n".join(f"{key:<12}{value}" for key, value in shown.items()))
    click.echo(f"\n{'solve, from a short search':28}{'time':>16}{'memory':>16}")
    for name, forecast in forecasts.items():
        seconds, memory, verdict = forecast["seconds"], forecast["memory"], forecast["verdict"]
        time = "" if seconds is None else show_duration(seconds) if seconds > 1 else "under 1 s"
        space = "" if memory is None else show_bytes(memory) if memory > 2**20 else "under 1 MB"
        name += f" ({forecast['colors']})" if "colors" in forecast else ""
        click.echo(f"{name:28}{time:>16}{space:>16}  {verdict}")
    if any(forecast["verdict"] != "fits" for forecast in forecasts.values()):
        click.echo(
            "\nThese figures are for tables alone. Where those are too wide, solve tries\n"
            "other methods, and with --anytime it gives the best solution found and a bound."
        )
