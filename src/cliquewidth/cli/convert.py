"""The commands that write a graph or an expression: decompose and convert."""

import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from cliquewidth.cli import inputs, options
from cliquewidth.cli.graph_file import GraphFile
from cliquewidth.expressions.operations import KINDS
from cliquewidth.formats.catalog import FORMATS, WRITTEN
from cliquewidth.runtime.units import counted

if TYPE_CHECKING:
    from cliquewidth.expressions.expression import Expression
    from cliquewidth.model.host import Host


@click.command()
@inputs.file
@click.option("--kind", type=click.Choice(["multi", "fuse", "clique"]), help="Default: multi.")
@click.option("--exact", is_flag=True, help="Prove the least width of a small graph.")
@options.output("Write the expression here, and not to standard output.")
@options.search
def decompose(
    file: GraphFile, kind: Any, exact: bool, output: Path | None, **settings: Any
) -> None:
    """Find a narrow expression for a graph, and a lower bound on its width."""
    from cliquewidth.widths.decompose import bounded
    from cliquewidth.widths.decompose import decompose as find

    file.check_output(output, settings["tree_decomposition"])

    def answer(graph: "Host") -> tuple["Expression", int | None]:
        if exact:
            return find(graph, kind, exact=True, **settings), None
        return bounded(graph, kind or "multi", **settings)

    for found, lower in file.each(settings, answer, bool(output)):
        remark = (
            "proved minimal" if lower in (None, found.width) else f"and none has less than {lower}"
        )
        _deliver(found, output, remark)
        if not output:
            click.echo(f"The width is {found.width}, {remark}.", err=True)


@click.command()
@inputs.file
@click.option(
    "--to",
    type=click.Choice([*KINDS, *WRITTEN], case_sensitive=False),
    required=True,
    help="The new kind or format.",
)
@click.option("--normal", is_flag=True, help="Make it irredundant, or bring it to normal form.")
@options.output("Write the result here, and not to standard output.")
@options.memory
def convert(file: GraphFile, to: str, output: Path | None, **settings: Any) -> None:
    """Write a graph format, or another kind of expression.

    To give an expression for a graph, one is found first.
    """
    from cliquewidth.formats import writing
    from cliquewidth.graphs.graph import Graph
    from cliquewidth.model.host import as_graph
    from cliquewidth.widths.decompose import decompose as find

    def as_expression(given: "Host") -> "Expression":
        assert to in KINDS
        if isinstance(given, Graph):
            given = find(given, "fuse" if to == "glue" else to)
        return given.convert(to, **settings)

    def as_text(given: "Host") -> str:
        return "".join(writing.write(as_graph(given), to))

    file.check_output(output)
    if to in KINDS:
        for found in file.each(settings, as_expression, bool(output)):
            _deliver(found, output, counted(len(found._postfix.operations), "operation"))
    elif settings["normal"]:
        raise click.UsageError(f"--normal is for expressions, and means nothing for {to}.")
    else:
        only_one = FORMATS[to].module != "graph6"
        _write(file.each(settings, as_text, only_one), output)


def _deliver(expression: "Expression", output: Path | None, remark: str) -> None:
    _write([str(expression)], output)
    if output:
        click.echo(
            f"{output}: a {expression.kind}-expression of width {expression.width}, {remark}"
        )


def _write(texts: Iterable[str], output: Path | None) -> None:
    from cliquewidth.formats.atomic import write_text

    if output:
        write_text(output, texts)
        return
    for text in texts:
        # A pipe that is closed midway takes a part without an error, and fails only the next time.
        rest = memoryview(text.encode())
        while rest:
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
