"""The commands that count: count, marginals and chromatic-polynomial."""

from typing import TYPE_CHECKING, Any

import click

from cliquewidth.cli import inputs, options

if TYPE_CHECKING:
    from cliquewidth.cli.problem_options import ProblemOptions
    from cliquewidth.instances.instance import Instance


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@options.optimal
@click.option("--by-size", is_flag=True, help="Also count the solutions of each size.")
@options.as_json
@options.search
@options.engine
@options.pieces
def count(
    asked: "ProblemOptions",
    file: inputs.GraphFile,
    optimal: bool,
    by_size: bool,
    as_json: bool,
    **settings: Any,
) -> None:
    """Count the solutions exactly."""
    import cliquewidth as cw
    from cliquewidth.cli import display
    from cliquewidth.problems.vertex_problem import VertexProblem

    asked.prepare_for("polynomial" if by_size else "count", optimal)

    def answer(instance: "Instance") -> tuple[str, list[str] | None]:
        problem = asked.on(instance)
        if not by_size:
            return str(cw.count(problem, instance, optimal=optimal, **settings)), None
        sizes = cw.polynomial(problem, instance, **settings)
        if optimal and any(sizes) and isinstance(problem, VertexProblem):
            best = (max if problem.maximize else min)(k for k, n in enumerate(sizes) if n)
            sizes = [0] * best + [sizes[best]]
        return str(sum(sizes)), list(map(str, sizes))

    for total, sizes in file.each(settings, answer):
        if as_json:
            click.echo(file.as_json({"problem": asked.name, "count": total, "by_size": sizes}))
        else:
            display.show_count(asked.name, total, sizes, optimal)


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@options.optimal
@options.as_json
@options.search
@options.engine
def marginals(
    asked: "ProblemOptions", file: inputs.GraphFile, optimal: bool, as_json: bool, **settings: Any
) -> None:
    """Give each vertex's share of the solutions."""
    import cliquewidth as cw
    from cliquewidth.cli import display

    asked.prepare_for("marginals", optimal)

    def answer(instance: "Instance") -> dict[Any, Any]:
        shares = cw.marginals(asked.on(instance), instance, optimal=optimal, **settings)
        return {name: str(share) for name, share in shares.items()} if as_json else shares

    for shares in file.each(settings, answer):
        if as_json:
            click.echo(file.as_json({"problem": asked.name, "marginals": shares}))
        else:
            display.show_marginals(shares)


@click.command("chromatic-polynomial")
@inputs.file
@options.as_json
@options.search
@options.engine
@options.pieces
def chromatic_polynomial(file: inputs.GraphFile, as_json: bool, **settings: Any) -> None:
    """Count the q-colourings for every q."""
    import cliquewidth as cw
    from cliquewidth.cli import display

    def answer(instance: "Instance") -> list[int]:
        return cw.chromatic_polynomial(instance, **settings)

    for coefficients in file.each(settings, answer):
        if as_json:
            click.echo(file.as_json({"coefficients": list(map(str, coefficients))}))
        else:
            display.show_polynomial(coefficients)
