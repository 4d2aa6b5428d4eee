"""The command `verify`."""

import json
from typing import TYPE_CHECKING

import click

from cliquewidth.cli import inputs, options

if TYPE_CHECKING:
    from cliquewidth.cli.problem_options import ProblemOptions


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@click.argument("solution")
@options.as_json
def verify(asked: "ProblemOptions", file: inputs.GraphFile, solution: str, as_json: bool) -> None:
    """Check a solution, and give its value."""
    import cliquewidth as cw
    from cliquewidth.cli.progress import working_on
    from cliquewidth.formats import solutions
    from cliquewidth.formats.document import Document
    from cliquewidth.model.host import names_of

    with working_on(file.path):
        host = file.load()
        given = solutions.read(Document.load(solution), names_of(host), asked.problem._form)
        value = cw.verify(asked.on(host), host, given)
    record = {"problem": asked.name, "status": "valid", "value": value}
    click.echo(json.dumps(record) if as_json else f"{asked.name}: valid, with value {value}")
