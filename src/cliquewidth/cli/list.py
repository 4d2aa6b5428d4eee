"""The command that lists solutions, or draws them at random."""

from collections.abc import Iterable
from itertools import count
from typing import TYPE_CHECKING, Any

import click

from cliquewidth.cli import inputs, options
from cliquewidth.cli.graph_file import GraphFile, to_json

if TYPE_CHECKING:
    from cliquewidth.cli.problem_options import ProblemOptions
    from cliquewidth.model.host import Host


@click.command("list", epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@options.optimal
@click.option("--ordered", is_flag=True, help="List better solutions first.")
@options.beta
@click.option("--limit", type=click.IntRange(1), metavar="N", help="Stop after so many.")
@click.option("--sample", type=click.IntRange(1), metavar="N", help="Draw so many, uniformly.")
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each solution.")
@options.search
@options.engine
def list_solutions(
    asked: "ProblemOptions",
    file: GraphFile,
    optimal: bool,
    ordered: bool,
    beta: float | None,
    limit: int | None,
    sample: int | None,
    as_json: bool,
    **settings: Any,
) -> None:
    """List or sample the solutions, one a line."""
    import cliquewidth as cw
    from cliquewidth.cli.progress import hide_progress
    from cliquewidth.formats import solutions
    from cliquewidth.model.host import names_of

    if limit and sample:
        raise click.UsageError("Give only one of --limit and --sample.")
    if (ordered and sample) or (beta is not None and not sample):
        raise click.UsageError("--ordered is for lists, and --beta for --sample.")
    asked.prepare_for(
        "sample" if sample else "solutions",
        "optimal=True" if optimal else None,
        "ordered=True" if ordered else None,
        None if beta is None else "beta",
    )
    graphs = count(1)

    def answer(host: "Host") -> int:
        """Printing is part of the work, so that the time limit holds for the whole list."""
        problem, names, graph, listed = asked.on(host), names_of(host), next(graphs), 0
        found: Iterable[Any]
        fields = asked.fields(host)
        if sample:
            found = cw.sample(problem, host, sample, optimal=optimal, beta=beta, **settings)
        else:
            found = cw.solutions(problem, host, optimal=optimal, ordered=ordered, **settings)
        for listed, solution in enumerate(found, 1):
            if listed == 1:
                hide_progress()
                if graph > 1 and not as_json:
                    click.echo(f"# graph {graph}")
            if fields:
                shown = fields.listed(solution)
                line = " ".join(word for words in fields.words(shown) for word in words)
            else:
                shown = solutions.in_order(solution, names, problem._form)
                line = "" if as_json else solutions.on_one_line(shown, problem._form)
            record = {"problem": asked.name, "graph": graph, "solution": shown}
            click.echo(to_json(record) if as_json else line)
            if listed == limit:
                break
        return listed

    try:
        for listed in file.each(settings, answer):
            if not listed:
                click.echo(f"{asked.name}: there is no solution to list.", err=True)
    except BrokenPipeError:
        # That is how `| head` says that it has enough.
        options.abandon_output()
