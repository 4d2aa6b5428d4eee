"""The public cases. `cases.tsv` lists the questions, and `graphs.tsv` where each graph is
published.

The graphs are other people's work, and not part of this project. A graph is looked for in a folder
by its name, in any format, and is known by its numbers of vertices and edges if those are listed.
"""

import csv
import json
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

import cliquewidth as cw
from benchmarks.cases import Case

NARROW, WIDE = "narrow", "wide"  # The second stands for all other suites.
# Of these real networks, the suite takes the largest component, without weights.
_TRIMMED = "Real networks"


def _table(name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(name).open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def find(folder: Path, only: str = "") -> tuple[list[Case], list[str]]:
    """The cases whose graphs are in the folder, and a line on each graph that is not."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    graphs = {row["graph"]: row for row in _table("graphs.tsv")}

    def candidates(row: dict[str, str]) -> Iterator[Path]:
        name = Path(row["path"]).name
        yield from (path for path in files if path.name == name)
        yield from (path for path in files if f"{path.name}.".startswith(f"{row['name']}."))

    @cache
    def source(graph: str, trimmed: bool) -> Path | tuple[str, int, int] | None:
        row = graphs[graph]
        if not row["repository"]:
            return "grid", int(row["name"].removeprefix("grid")), 1
        for path in candidates(row):
            if not row["vertices"]:
                return path
            with suppress(cw.InputError):
                read = Case("", "", None, path, trimmed=trimmed).graph()
                if (len(read), len(read.edges)) == (int(row["vertices"]), int(row["edges"])):
                    return path
        return None

    cases, missing = [], {}
    for row in _table("cases.tsv"):
        graph, suite, colors = row["graph"], row["suite"], int(row["colors"] or 0) or None
        question = row["verb"], row["problem"]
        if only not in " ".join([suite, WIDE * (suite != NARROW), *question, graph]):
            continue
        if found := source(graph, trimmed := suite.startswith(_TRIMMED)):
            known = (json.loads(row[key] or "null") for key in ("answer", "winner"))
            cases.append(Case(*question, colors, found, suite, trimmed, *known))
        else:
            missing[graph] = "{name}: https://github.com/{repository}, at {path}".format(
                **graphs[graph]
            )
    return cases, list(missing.values())
