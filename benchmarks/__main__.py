"""Time cliquewidth beside CP-SAT and Ganak, or make one of the studies without a peer."""

import argparse
import sys
from functools import partial
from importlib import import_module
from pathlib import Path

from benchmarks import cases, comparison, timing

# The studies of the chosen cases, and those that bring their own graphs.
_ON_CASES = ("alone", "questions", "threads", "memory", "wide", "widths", "budgets", "routes")
_ON_THEIR_OWN = ("bandwidth", "growth", "cubic", "slicing", "scale", "reading", "million", "spins")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python3 dev.py benchmark", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="default: generated graphs")
    parser.add_argument("--cases", type=Path, help="a table of the questions to ask in the folder")
    parser.add_argument("--tier", default="", help="only the rows of these tiers, as in core,hard")
    parser.add_argument("--only", default="", help="only the cases whose name contains this")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each (default 60)")
    parser.add_argument("--memory-limit", help="ours, such as 1G")
    parser.add_argument("--seed", type=int, default=1, help="for the generated graphs")
    parser.add_argument("--graphillion", action="store_true", help="take it as the peer")
    parser.add_argument("--save", type=Path, help="write the times to this CSV file")
    parser.add_argument("--study", choices=_ON_CASES + _ON_THEIR_OWN, help="in place of a peer")
    return parser


def main() -> bool:
    """Returns whether all answers were right."""
    options = (parser := _parser()).parse_args()
    if options.folder is None and options.cases is None:
        found = cases.generated(options.seed)
    elif options.folder is None or not options.folder.is_dir():
        parser.error("give the folder that holds the graphs")
    elif options.cases:
        found = cases.listed(options.folder, options.cases, options.tier)
    else:
        found = cases.in_folder(options.folder)
    chosen = [case for case in found if options.only in str(case)]
    ours = partial(timing.ours, memory_limit=options.memory_limit)
    if options.study == "alone":
        for case in chosen:
            alone = timing.measure(ours, case, options.limit)
            print(f"{case!s:58} {alone}  {str(alone.answer)[:30]}", flush=True)
        return True
    if options.study:
        study = import_module(f"benchmarks.studies.{options.study}")
        return bool(study.run(chosen, options.limit) if options.study in _ON_CASES else study.run())
    if options.graphillion:
        from benchmarks import diagrams

        chosen = list(filter(diagrams.offers, chosen))
        peer: timing.Ask = diagrams.count
    else:
        from benchmarks import peers

        peer = peers.answer
    rows = comparison.compare(chosen, ours, peer, options.limit, options.save)
    return all(row.verdict in ("agree", "-") for row in rows)


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    sys.exit(not main())
