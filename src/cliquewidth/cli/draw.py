"""The command that makes pictures."""

from pathlib import Path

import click

from cliquewidth.cli import inputs, options
from cliquewidth.errors import InputError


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
    file: inputs.GraphFile,
    solution: str | None,
    problem: str | None,
    seed: int | None,
    output: Path,
) -> None:
    """Draw a graph with a solution, or an expression.

    An expression without a solution gives its parse tree, or its width profile if it is large.
    """
    from cliquewidth.cli import any_solution
    from cliquewidth.cli.problem_options import ProblemOptions
    from cliquewidth.cli.progress import working_on
    from cliquewidth.formats.atomic import write_bytes
    from cliquewidth.formats.document import Document
    from cliquewidth.pictures.caption import Caption
    from cliquewidth.pictures.draw import drawable, picture, require_matplotlib, with_arcs
    from cliquewidth.problems.posed_model import PosedModel
    from cliquewidth.runtime.control import Control

    if (suffix := output.suffix.lower()) not in (".svg", ".png"):
        raise InputError(f"{output} cannot be written: a picture's name ends in .svg or .png.")
    if problem and solution is None:
        raise click.UsageError("--problem says what --solution solves, and means nothing alone.")
    if file.path == solution == "-":
        raise click.UsageError("Only one of FILE and SOLUTION can come from standard input.")
    options.check_output(output, file.path, solution)
    require_matplotlib()
    from cliquewidth.pictures.canvas import render

    # A solution file may name a problem, but only the user may name a file that is to be run.
    named = problem
    with working_on(file.path):
        given = form = None
        caption = Caption()
        if solution is None:
            host = file.load()
        else:
            document = Document.load(solution)
            record = any_solution.record_of(document)
            problem = problem or record.get("problem")
            is_known = problem is not None and (problem in options.PROBLEMS or problem == named)
            asked = ProblemOptions.plain(problem) if problem and is_known else None
            if asked and asked.takes_sets:
                raise InputError(f"{problem} is about sets, and has no graph to draw.")
            is_route = bool(asked and asked.problem._form in ("order", "path"))
            whole = (
                file.meant_for(asked) if asked and (asked.is_model or is_route) else file
            ).load()
            host, problem = drawable(whole), asked.name if asked else problem
            if asked and asked.is_only_json and (fields := asked.fields(whole)):
                given, form = asked.problem._drawn(fields.read(document)), asked.problem._form
            else:
                given, form = any_solution.read(
                    document, host, asked.problem._form if asked else None
                )
            if asked and asked.is_model and isinstance(posed := asked.on(whole), PosedModel):
                host = with_arcs(posed.statement.places)
            # Whether a route has weights is an option of solve, and so not known here.
            ranks = asked.problem._ranks if asked and not is_route else None
            is_its_own = bool(record) and record["problem"] == problem
            claim = any_solution.claim_of(record, ranks) if is_its_own else None
            caption = Caption(problem, form, any_solution.terminals_of(record), claim)
        Control({}).begin("drawing")
        figure = picture(host, given, caption, seed)
        write_bytes(output, [render(figure, suffix[1:])])
    click.echo(f"{output}: {figure.get_suptitle()}")
