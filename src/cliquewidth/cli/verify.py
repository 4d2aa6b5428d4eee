"""The command `verify`."""

from typing import TYPE_CHECKING

import click

from cliquewidth.cli import inputs, options
from cliquewidth.cli.graph_file import GraphFile, to_json

if TYPE_CHECKING:
    from cliquewidth.cli.problem_options import ProblemOptions


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@click.argument("solution", metavar="SOLUTION", required=False)
@options.as_json
def verify(asked: "ProblemOptions", file: GraphFile, solution: str | None, as_json: bool) -> None:
    """Check a solution, and give its value."""
    import cliquewidth as cw
    from cliquewidth.cli.progress import working_on
    from cliquewidth.formats import solutions
    from cliquewidth.formats.document import Document
    from cliquewidth.model.host import names_of

    if solution is None:
        if asked.needs_file or not file.path:
            raise click.UsageError("Missing argument 'SOLUTION'.")
        file.path, solution = "", file.path
    file.keep_points()
    with working_on(file.path):
        host, form = file.load(), asked.problem._form
        document, fields = Document.load(solution), asked.fields(host)
        if fields and asked.is_only_json:
            given = fields.read(document)
        else:
            given = solutions.read(document, names_of(host), form)
        value = cw.verify(asked.on(host), host, given)
    record = {"problem": asked.name, "status": "valid", "value": value}
    click.echo(to_json(record) if as_json else f"{asked.name}: valid, with value {value}")
