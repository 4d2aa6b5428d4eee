"""The command `solve`."""

from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, cast

import click

from cliquewidth.cli import inputs, options
from cliquewidth.cli.graph_file import GraphFile, to_json

if TYPE_CHECKING:
    from cliquewidth.cli.problem_options import ProblemOptions


@click.command(epilog=options.PROBLEMS_HELP)
@inputs.problem
@inputs.file
@options.as_json
@click.option("--anytime", is_flag=True, help="At a limit, accept the best solution found.")
@click.option(
    "--gap",
    type=click.FloatRange(0),
    metavar="SHARE",
    help="Like --anytime, and stop once within this share of the bound, such as 0.01.",
)
@options.output("Write the solution here: as .json, .csv, a TSPLIB .tour, or else PACE text.")
@options.search
@options.engine
@options.pieces
def solve(
    asked: "ProblemOptions",
    file: GraphFile,
    as_json: bool,
    output: Path | None,
    **settings: Any,
) -> None:
    """Find a best solution, and check it."""
    import cliquewidth as cw
    from cliquewidth.cli import display
    from cliquewidth.cli.streams import InBulk
    from cliquewidth.formats import atomic, solutions
    from cliquewidth.model.host import Host, names_of
    from cliquewidth.questions.optima import small_result
    from cliquewidth.runtime.control import Control, Options
    from cliquewidth.solving.refusal import describe_gap

    form, suffix = asked.problem._form, output.suffix.lower() if output else ""
    if suffix == ".tour" and form != "order":
        raise click.UsageError(f"A .tour file holds a cycle, and {asked.name} gives none.")
    if output and suffix != ".json" and asked.is_only_json:
        raise click.UsageError(
            f"A solution of {asked.name} is written as JSON. Name the file *.json."
        )
    file.check_output(output, asked.weight_file, settings["tree_decomposition"])
    if suffix in (".xlsx", ".xls", ".ods"):
        click.echo(f"{output} will be plain text. For a spreadsheet, name it *.csv.", err=True)

    accepts, interrupted = settings["anytime"] or settings["gap"] is not None, []

    def answer(host: Host) -> tuple[dict[str, Any], Any, Any]:
        try:
            result = cw.solve(asked.on(host), host, **settings)
        except KeyboardInterrupt as interrupt:
            if (best := getattr(interrupt, "best", None)) is None:
                raise
            if not (accepts or best.optimal):
                gap = describe_gap(best.value, best.bound)
                click.echo(f"{gap} With --anytime, Ctrl-C gives you that solution.", err=True)
                raise
            result = best
            interrupted.append(interrupt)
        fields = asked.fields(host)
        return record_of(result, names_of(host), fields), names_of(host), fields

    def record_of(
        result: cw.Result[Any], names: Sequence[Hashable], fields: Any = None
    ) -> dict[str, Any]:
        found = result.solution
        if result.feasible:
            found = fields.listed(found) if fields else solutions.in_order(found, names, form)
        status = "optimal" if result.optimal else "feasible"
        return {
            "problem": asked.name,
            "status": status if result.feasible else "infeasible",
            "value": result.value,
            "bound": result.bound,
            "optimal": result.optimal,
            "proof": result.proof,
            "solution": found,
            "reason": result.reason,
            "width": result.width,
            "largest_table": result.largest_table,
            "error_bound": result.error_bound,
            **({"terminals": list(result._landmarks)} if result._landmarks else {}),
        }

    def small_record(found: tuple[int, bytes] | str) -> dict[str, Any]:
        assert search
        names = range(0 if isinstance(found, str) else len(found[1]))
        return record_of(small_result(asked.problem, search, names, found), names)

    def text(record: dict[str, Any], fields: Any = None) -> str:
        if fields and record["status"] != "infeasible":
            return display.fields_text(record, fields, asked.colors is not None)
        return display.solution_text(record, form, asked.colors, asked.edge_weight is not None)

    limits = {key: value for key, value in settings.items() if key not in ("anytime", "gap")}
    if accepts and Control(cast(Options, limits)).may_do_without_tables:
        file.keep_points()
    in_bulk = None
    if search := asked.small_search(limits):
        wording = None if as_json else text
        in_bulk = InBulk(search.native.best_of_each, small_record, wording, settings["threads"])

    for record, names, fields in file.each(settings, answer, bool(output), in_bulk):
        # If one of the two outputs fails, the other still gets the answer.
        try:
            if output and suffix == ".json":
                atomic.write_text(output, [to_json(record), "\n"])
            elif output and record["solution"] is not None:
                atomic.write_text(output, solutions.write(record["solution"], names, form, suffix))
            elif output:
                click.echo(f"There is no solution, so {output} was not written.", err=True)
        finally:
            click.echo(file.as_json(record) if as_json else text(record, fields))
        if interrupted:
            raise interrupted[0]
