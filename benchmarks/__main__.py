"""Time cliquewidth beside its peers, or make one of the studies."""

import argparse
import csv
import io
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from pathlib import Path

from benchmarks import cases, comparison, manual, public, suites, timing
from cliquewidth.formats.atomic import write_text

# The studies of the chosen cases, and those that bring their own graphs.
_ON_CASES = (
    *("alone", "diagrams", "questions", "widths", "budgets", "routes", "stated", "methods"),
    "networks",
)
_ON_THEIR_OWN = (
    *("small", "bandwidth", "threads", "memory", "growth", "cubic", "slicing"),
    *("scale", "reading", "million", "points", "spins", "logic"),
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python3 dev.py benchmark", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="default: generated graphs")
    parser.add_argument("--public", action="store_true", help="ask the public cases, in the folder")
    parser.add_argument("--only", default="", help="only the cases whose name or suite has this")
    parser.add_argument("--limit", type=float, default=60, help="seconds for a narrow case (60)")
    parser.add_argument("--seconds", type=float, default=10, help="for a case of a suite (10)")
    parser.add_argument("--memory-limit", help="ours on narrow cases, such as 1G")
    parser.add_argument("--seed", type=int, default=1, help="for the generated graphs")
    parser.add_argument("--save", type=Path, help="write all times to this CSV file")
    parser.add_argument("--study", choices=_ON_CASES + _ON_THEIR_OWN, help="in place of the peers")
    parser.add_argument(
        "--manual", type=Path, help="make all of the manual's figures, in this folder"
    )
    return parser


def main() -> bool:
    """Returns whether all answers were right, and no graph was missing."""
    options, missing = (parser := _parser()).parse_args(), list[str]()
    if options.study in _ON_THEIR_OWN:
        return bool(import_module(f"benchmarks.studies.{options.study}").run())
    has_folder = options.folder and options.folder.is_dir()
    if (options.folder or options.public or options.manual) and not has_folder:
        parser.error("give the folder that holds the graphs")
    if options.manual:
        return manual.run(options.folder, options.manual)
    if options.public:
        chosen, missing = public.find(options.folder, options.only)
    else:
        found = cases.in_folder(options.folder) if options.folder else cases.generated(options.seed)
        chosen = [case for case in found if options.only in str(case)]
    if missing:
        print(f"These graphs are not in {options.folder}, and are left out:", *missing, sep="\n  ")
    narrow = [case for case in chosen if case.suite in ("", public.NARROW)]
    wide = [case for case in chosen if case not in narrow]
    if options.study == "methods":
        return bool(
            import_module("benchmarks.studies.methods").run(wide, options.seconds, options.only)
        )
    if options.study:
        return bool(import_module(f"benchmarks.studies.{options.study}").run(narrow, options.limit))
    ours = partial(timing.ours, memory_limit=options.memory_limit)
    rows = comparison.compare(narrow, ours, comparison.usual_peer, options.limit) if narrow else []
    entries = suites.compete(wide, options.seconds) if wide else []
    if options.save:
        _save(rows, entries, options.save)
    return comparison.all_agree(rows) and all(e.is_right for e in entries) and not missing


def _save(rows: Sequence[comparison.Row], entries: Sequence[suites.Entry], path: Path) -> None:
    writer = csv.writer(text := io.StringIO(), lineterminator="\n")

    def write(case: cases.Case, solver: str, seconds: float, *rest: object) -> None:
        question = case.suite, case.verb, case.problem, case.name.removesuffix(".xz")
        writer.writerow([*question, solver, f"{seconds:.4f}", *rest])

    titles = "suite question problem graph solver seconds proved value bound by"
    writer.writerow(titles.split())
    for case, *timings in rows:
        for name, own in zip(
            ("we", "Ganak" if case.verb == "count" else "CP-SAT"), timings, strict=True
        ):
            write(case, name, own.seconds, "no" if own.failure else "yes", "", "", "")
    for case, seconds, attempt, _ in entries:
        write(case, "we", seconds, "yes" if attempt.proof else "no", *attempt)
    write_text(path, [text.getvalue()])


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    sys.exit(not main())
