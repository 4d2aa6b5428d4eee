"""The commands that count: count, marginals, probability and chromatic-polynomial."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import click

from cliquewidth.cli import inputs, options
from cliquewidth.cli.graph_file import GraphFile

if TYPE_CHECKING:
    from cliquewidth.cli.problem_options import ProblemOptions
    from cliquewidth.model.host import Host
    from cliquewidth.problems.problem import Question


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@options.optimal
@click.option("--by-size", is_flag=True, help="Also count the solutions of each size.")
@click.option("--by-value", is_flag=True, help="Count the solutions of each value, best first.")
@click.option("--levels", type=click.IntRange(1), metavar="N", help="Take only so many values.")
@options.beta
@options.as_json
@options.search
@options.engine
@options.pieces
def count(
    asked: "ProblemOptions",
    file: GraphFile,
    optimal: bool,
    by_size: bool,
    by_value: bool,
    levels: int | None,
    beta: float | None,
    as_json: bool,
    **settings: Any,
) -> None:
    """Count the solutions exactly.

    With --beta, give the logarithm of the partition function instead, in floating point.
    """
    import cliquewidth as cw
    from cliquewidth.cli import display
    from cliquewidth.cli.streams import InBulk
    from cliquewidth.questions import small

    by_value = by_value or levels is not None
    if by_size + by_value + (beta is not None) > 1 or (optimal and beta is not None):
        raise click.UsageError(
            "Give only one of --by-size, --by-value and --beta, and --beta without --optimal."
        )
    question: Question = "polynomial" if by_size else "spectrum" if by_value else "count"
    asked.prepare_for(
        question if beta is None else "log_partition", "optimal=True" if optimal else None
    )

    def record_of(
        total: int, sizes: list[int] | None = None, values: Mapping[Any, int] | None = None
    ) -> dict[str, Any]:
        by_sizes = None if sizes is None else list(map(str, sizes))
        record = {"problem": asked.name, "count": str(total), "by_size": by_sizes}
        listed = [{"value": value, "count": str(n)} for value, n in (values or {}).items()]
        return record if values is None else record | {"by_value": listed}

    def answer(host: "Host") -> dict[str, Any]:
        problem = asked.on(host)
        if beta is not None:
            log = cw.log_partition(problem, host, beta=beta, **settings)
            finite = log if log > -math.inf else None
            return {"problem": asked.name, "beta": beta, "log_partition": finite}
        if by_value:
            found = cw.spectrum(problem, host, levels=1 if optimal else levels, **settings)
            return record_of(sum(found.values()), values=found)
        if not by_size:
            return record_of(cw.count(problem, host, optimal=optimal, **settings))
        sizes = cw.polynomial(problem, host, **settings)
        if optimal and sizes[1:]:
            if not (slope := problem._statement(problem._host(host)).cost_per_size):
                raise click.UsageError(f"The best of {asked.name} are not those of one size.")
            best = (max if slope < 0 else min)(k for k, n in enumerate(sizes) if n)
            sizes = [0] * best + [sizes[best]]
        return record_of(sum(sizes), sizes)

    def small_record(numbers: Sequence[int]) -> dict[str, Any]:
        assert search
        found = dict(list(search.by_value(numbers).items())[: 1 if optimal else levels])
        sizes = small.by_size(found) if by_size else None
        return record_of(sum(found.values()), sizes, found if by_value else None)

    def text(record: dict[str, Any]) -> str:
        return display.count_text(record, optimal, levels is not None)

    search, in_bulk = asked.small_search(settings, question, optimal), None
    if search and beta is None:
        wording = None if as_json else text
        in_bulk = InBulk(search.native.numbers_of_each, small_record, wording, settings["threads"])

    for record in file.each(settings, answer, in_bulk=in_bulk):
        click.echo(file.as_json(record) if as_json else text(record))


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@options.optimal
@options.beta
@options.as_json
@options.search
@options.engine
def marginals(
    asked: "ProblemOptions", file: GraphFile, optimal: bool, as_json: bool, **settings: Any
) -> None:
    """Give each vertex's or edge's share of the solutions."""
    import cliquewidth as cw
    from cliquewidth.cli import display
    from cliquewidth.formats.assignments import plain

    weighed = settings["beta"] is not None
    asked.prepare_for("marginals", "optimal=True" if optimal else None, "beta" if weighed else None)
    on_edges = asked.problem._form in ("edges", "order", "path", "edge-colors")

    def exact(share: Any) -> Any:
        if isinstance(share, dict):
            return {plain(color): exact(own) for color, own in share.items()}
        return share if weighed else str(share)

    def answer(host: "Host") -> tuple[Any, Any]:
        shares = cw.marginals(asked.on(host), host, optimal=optimal, **settings)
        return shares, asked.fields(host) if asked.is_model else None

    def of_model(shares: Any, fields: Any) -> None:
        found = []
        for field, own in zip(fields.fields, [shares] if fields.is_one else shares, strict=True):
            is_one = field.shape == "one"
            found.append(exact(own) if is_one else field.by_place({p: exact(own[p]) for p in own}))
            if not as_json:
                title = "variable" if is_one else "" if fields.is_one else field.title
                display.show_marginals(
                    {field.title: own} if is_one else own, field.shape == "edge", title
                )
        if as_json:
            listed = found[0] if fields.is_one else found
            click.echo(file.as_json({"problem": asked.name, "marginals": listed}))

    for shares, fields in file.each(settings, answer):
        if fields:
            of_model(shares, fields)
            continue
        if not as_json:
            display.show_marginals(shares, on_edges)
            continue
        listed: Any = {name: exact(share) for name, share in shares.items()}
        if on_edges:
            listed = [[*edge, share] for edge, share in listed.items()]
        click.echo(file.as_json({"problem": asked.name, "marginals": listed}))


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@click.option(
    "--chance",
    required=True,
    metavar="P",
    help="Of each member: such as 0.9 or 1/3, or an attribute.",
)
@options.as_json
@options.search
@options.engine
def probability(
    asked: "ProblemOptions", file: GraphFile, chance: str, as_json: bool, **settings: Any
) -> None:
    """Give the exact chance that a random set is a solution."""
    from fractions import Fraction

    import cliquewidth as cw

    asked.prepare_for("probability")
    p: Any = chance
    if re.fullmatch(r"[-+]?(\d+/\d*[1-9]\d*|(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?)", chance):
        if not 0 <= (p := Fraction(chance)) <= 1:
            raise click.UsageError(f"--chance is {chance}, and a chance is a number from 0 to 1.")
    elif re.fullmatch(r"[\d.,]+ ?%|\d+,\d+", chance):
        raise click.UsageError(f"--chance is {chance}. Write a chance as 0.5 or 1/2.")
    elif asked.problem._form == "edges" and not asked.is_model:
        file.choices = file.choices._replace(weight=chance)

    def answer(host: "Host") -> Any:
        own = "weight" if file.choices.weight == chance else p
        return cw.probability(asked.on(host), host, own, **settings)

    for found in file.each(settings, answer):
        exact = str(found) if isinstance(found, Fraction) else None
        record = {"problem": asked.name, "probability": float(found), "fraction": exact}
        shown = f" ({exact})" if exact and len(exact) < 60 else ""
        click.echo(file.as_json(record) if as_json else f"{asked.name}: {float(found):.12g}{shown}")


@click.command("chromatic-polynomial")
@inputs.file
@options.as_json
@options.search
@options.engine
@options.pieces
def chromatic_polynomial(file: GraphFile, as_json: bool, **settings: Any) -> None:
    """Count the q-colourings for every q."""
    import cliquewidth as cw
    from cliquewidth.cli import display

    def answer(host: "Host") -> list[int]:
        return cw.chromatic_polynomial(host, **settings)

    for coefficients in file.each(settings, answer):
        record = {"coefficients": list(map(str, coefficients))}
        click.echo(file.as_json(record) if as_json else display.polynomial_text(coefficients))
