"""The commands about a graph or an expression itself: decompose, convert and info."""

import json
import sys
from pathlib import Path
from typing import Any

import click

from cliquewidth.cli import options
from cliquewidth.cli.progress import working_on
from cliquewidth.errors import LimitError
from cliquewidth.expressions import text
from cliquewidth.expressions.expression import Expression
from cliquewidth.expressions.operations import KINDS, Kind
from cliquewidth.formats.atomic import write_text
from cliquewidth.formats.reading import load
from cliquewidth.instance import bicliques_of, edge_count, names_of
from cliquewidth.search.decompose import decompose as find_expression
from cliquewidth.units import counted

_QUICK_SEARCH_SECONDS = 0.5


@click.command()
@options.file
@click.option("--kind", type=click.Choice(["multi", "fuse", "clique"]), help="Default: multi.")
@click.option("--exact", is_flag=True, help="Prove the minimum clique-width of a small graph.")
@options.output("Write the expression here, and not to standard output.")
@options.search
def decompose(file: str, format: str | None, output: Path | None, **settings: Any) -> None:
    """Find a narrow expression for a graph."""
    options.check_output(output, file)
    with working_on(file):
        expression = find_expression(load(file, format), **settings)
    _deliver(expression, output, "proved minimal" if settings["exact"] else "not proved minimal")


@click.command()
@options.file
@click.option("--to", "kind", type=click.Choice(KINDS), required=True, help="The new kind.")
@click.option("--normal", is_flag=True, help="Make it irredundant, or bring it to normal form.")
@options.output("Write the expression here, and not to standard output.")
@options.memory
def convert(
    file: str, format: str | None, kind: Kind, output: Path | None, **settings: Any
) -> None:
    """Write an expression as one of another kind.

    For a graph, an expression is found first.
    """
    options.check_output(output, file)
    with working_on(file):
        given = load(file, format)
        if not isinstance(given, Expression):
            given = find_expression(given, "fuse" if kind == "glue" else kind)
        expression = given.convert(kind, **settings)
    _deliver(expression, output, counted(len(expression._program.operations), "operation"))


def _deliver(expression: Expression, output: Path | None, remark: str) -> None:
    lines = text.write(expression._program)
    if output:
        write_text(output, lines)
        click.echo(
            f"{output}: a {expression.kind}-expression of width {expression.width}, {remark}"
        )
    else:
        sys.stdout.buffer.write("".join(lines).encode())
        sys.stdout.buffer.flush()


@click.command()
@options.file
@options.as_json
def info(file: str, format: str | None, as_json: bool) -> None:
    """Describe a graph or an expression.

    The width of a graph is that of a multi-expression found by a short search.
    """
    with working_on(file):
        instance = load(file, format)
        record: dict[str, Any] = {
            "vertices": len(names_of(instance)),
            "edges": edge_count(instance),
            "components": bicliques_of(instance).count_components(),
        }
        if isinstance(instance, Expression):
            operations = len(instance._program.operations)
            record |= {"width": instance.width, "kind": instance.kind, "operations": operations}
        else:
            try:
                record["width"] = find_expression(instance, search_time=_QUICK_SEARCH_SECONDS).width
            except LimitError:
                record["width"] = None
    if as_json:
        click.echo(json.dumps(record))
        return
    shown = {key: f"{v:,}" if isinstance(v, int) else v for key, v in record.items()}
    if not isinstance(instance, Expression):
        found = f"at most {shown['width']} (multi-clique-width, from a short search)"
        shown["width"] = found if record["width"] else "no narrow expression found"
    click.echo("\n".join(f"{key:<12}{value}" for key, value in shown.items()))
