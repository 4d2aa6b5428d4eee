"""The command that makes pictures."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from cliquewidth.cli import inputs, options
from cliquewidth.cli.graph_file import GraphFile
from cliquewidth.errors import InputError

if TYPE_CHECKING:
    from cliquewidth.model.host import Host
    from cliquewidth.pictures.caption import Caption


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.file
@click.option("--solution", metavar="SOLUTION", help="Mark this solution, as solve -o writes it.")
@click.option(
    "--problem",
    type=options.ProblemName(),
    metavar="PROBLEM",
    help="What SOLUTION solves, if it does not say so.",
)
@click.option("--seed", type=int, metavar="N", help="Vary the layout.")
@click.option(
    "-o", "--output", type=click.Path(path_type=Path), required=True, help="A .svg or .png file."
)
def draw(
    file: GraphFile,
    solution: str | None,
    problem: str | None,
    seed: int | None,
    output: Path,
) -> None:
    """Draw a graph with a solution, or an expression.

    An expression without a solution gives its parse tree, or its width profile if it is large.
    """
    from cliquewidth.cli.progress import working_on
    from cliquewidth.formats.atomic import write_bytes
    from cliquewidth.pictures.caption import Caption
    from cliquewidth.pictures.draw import picture, require_matplotlib
    from cliquewidth.runtime.control import Control

    if (suffix := output.suffix.lower()) not in (".svg", ".png"):
        raise InputError(f"{output} cannot be written: a picture's name ends in .svg or .png.")
    if problem and solution is None:
        raise click.UsageError("--problem says what --solution solves, and means nothing alone.")
    if file.path == solution == "-":
        raise click.UsageError("Only one of FILE and SOLUTION can come from standard input.")
    file.check_output(output, solution)
    require_matplotlib()
    from cliquewidth.pictures.canvas import render

    with working_on(file.path):
        if solution is None:
            host, given, caption = file.load(), None, Caption()
        else:
            host, given, caption = _with_solution(file, solution, problem)
        Control({}).begin("drawing")
        figure = picture(host, given, caption, seed)
        write_bytes(output, [render(figure, suffix[1:])])
    click.echo(f"{output}: {figure.get_suptitle()}")


def _with_solution(file: GraphFile, path: str, name: str | None) -> tuple["Host", Any, "Caption"]:
    """The graph as the problem takes it, the solution in that file, and what is known of it."""
    from cliquewidth.cli import any_solution
    from cliquewidth.cli.problem_options import ProblemOptions
    from cliquewidth.formats.document import Document
    from cliquewidth.pictures.caption import Caption
    from cliquewidth.pictures.draw import drawable, with_arcs
    from cliquewidth.problems.posed_model import PosedModel

    record = any_solution.record_of(document := Document.load(path))
    # A solution file may name a problem, but only the user may name a file that is to be run.
    if not name and record.get("problem") not in options.PROBLEMS:
        graph = drawable(file.load())
        given, form = any_solution.read(document, graph, None)
        claim, terminals = any_solution.claim_of(record, None), any_solution.terminals_of(record)
        return graph, given, Caption(record.get("problem"), form, terminals, claim)

    asked = ProblemOptions.plain(name or record["problem"])
    if asked.takes_sets:
        raise InputError(f"{asked.name} is about sets, and has no graph to draw.")
    form = asked.problem._form
    is_route = form in ("order", "path")
    whole = (file.meant_for(asked) if asked.is_model or is_route else file).load()
    host: Host = (graph := drawable(whole))
    if asked.is_only_json and (fields := asked.fields(whole)):
        given = asked.problem._drawn(fields.read(document))
    else:
        given, _ = any_solution.read(document, graph, form)
    if asked.is_model and isinstance(posed := asked.on(whole), PosedModel):
        host = with_arcs(posed.statement.places)
    # Whether a route has weights is an option of solve, and so not known here.
    ranks = None if is_route else asked.problem._ranks
    claim = any_solution.claim_of(record, ranks) if record.get("problem") == asked.name else None
    return host, given, Caption(asked.name, form, any_solution.terminals_of(record), claim)
