"""The command that describes a graph, and predicts what is in reach."""

from typing import TYPE_CHECKING, Any

import click

from cliquewidth.cli import inputs, options
from cliquewidth.cli.graph_file import GraphFile

if TYPE_CHECKING:
    from cliquewidth.cli.problem_options import ProblemOptions
    from cliquewidth.model.host import Host

_SECONDS_FOR_WIDTH, _SECONDS_FOR_PROBLEM = 1, 0.2
# With more vertices and edges, or operations, even one plan for each problem is a long wait.
_LARGE = 200_000
# These depend on more than the graph, or on no tables.
_NOT_FORECAST = (
    *("max-coverage", "ising", "qubo", "steiner-tree", "matching", "perfect-matching"),
    *("hitting-set", "set-cover", "edge-coloring", "chromatic-index"),
)


@click.command()
@inputs.file
@options.as_json
@click.option(
    "--problem", type=options.ProblemName(), metavar="PROBLEM", help="Predict only for this one."
)
@click.option("--colors", type=click.IntRange(1), default=3, metavar="Q", help="Default: 3.")
@click.option(
    "--search-time",
    type=click.FloatRange(0, min_open=True),
    metavar="SECONDS",
    help=f"For each problem. Default: {_SECONDS_FOR_PROBLEM}.",
)
@options.memory
def info(file: GraphFile, as_json: bool, problem: str | None, colors: int, **settings: Any) -> None:
    """Describe a graph, and predict what solve would take.

    The width of a graph is that of a multi-expression found by a short search, with a lower bound.
    """
    from cliquewidth.cli import display
    from cliquewidth.cli.problem_options import ProblemOptions

    names = (
        [problem] if problem else [name for name in options.PROBLEMS if name not in _NOT_FORECAST]
    )
    asked = [ProblemOptions.plain(name, colors) for name in names]
    file = file.meant_for(asked[0]) if problem else file

    def answer(host: "Host") -> dict[str, Any]:
        record = _describe(host)
        large = record["vertices"] + record.get("operations", record["edges"]) > _LARGE
        seconds = settings["search_time"] or (None if large else _SECONDS_FOR_PROBLEM)
        forecasts = {
            one.name: _forecast(one, host, seconds, settings["memory_limit"]) for one in asked
        }
        return record | {"forecasts": forecasts}

    # The memory limit is one to predict for, and not one to keep.
    for record in file.each({}, answer):
        if as_json:
            click.echo(file.as_json(record))
        else:
            display.show_info(record)


def _describe(host: "Host") -> dict[str, Any]:
    from cliquewidth.graphs.graph import Graph
    from cliquewidth.model.host import bicliques_of, edge_count, names_of
    from cliquewidth.tables.plans.plan import MAX_LABELS
    from cliquewidth.widths.decompose import width_bounds

    record: dict[str, Any] = {"vertices": len(names_of(host)), "edges": edge_count(host)}
    if not isinstance(host, Graph):
        return record | {
            "components": bicliques_of(host).count_components(),
            "width": host.width,
            "kind": host.kind,
            "operations": len(host._postfix.operations),
        }
    record["components"] = int(host.native.components().max(initial=-1)) + 1
    lower, upper = width_bounds(host, search_time=_SECONDS_FOR_WIDTH)
    return record | {"width": upper if upper <= MAX_LABELS else None, "width_at_least": lower}


def _forecast(
    asked: "ProblemOptions", host: "Host", seconds: float | None, memory: str | None
) -> dict[str, Any]:
    from cliquewidth.questions.forecast import Forecast, forecast
    from cliquewidth.runtime.control import Control

    q, problem = asked.colors, asked.on(host)
    control = Control({"search_time": seconds, "memory_limit": memory})
    found = forecast(problem, host, control) if seconds else Forecast("unknown")
    return found._asdict() | ({"colors": q} if q else {})
