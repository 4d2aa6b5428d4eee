"""Tries every method against exhaustive search for a while: `python3 dev.py fuzz MINUTES`."""

import random
import sys
import time
import traceback
from collections import Counter

from trials import METHODS, trial


def main(minutes):
    end, tried, acted, seconds = time.monotonic() + 60 * minutes, Counter(), Counter(), Counter()
    faults = 0
    while time.monotonic() < end:
        name, seed = min(METHODS, key=seconds.__getitem__), random.randrange(2**32)
        start = time.monotonic()
        # A sanitizer ends the process, so the trial is named first.
        print(f"\r{name} {seed}".ljust(40), end="", file=sys.stderr, flush=True)
        try:
            acted[name] += trial(name, seed)
        except Exception:
            faults += 1
            print(f"\ntrial({name!r}, {seed}) fails:\n{traceback.format_exc()}", flush=True)
        tried[name] += 1
        seconds[name] += time.monotonic() - start
    print(f"\n{'method':24} {'trials':>8} {'it acted':>8}")
    for name in METHODS:
        print(f"{name:24} {tried[name]:8,} {acted[name]:8,}")
    print(f"{tried.total():,} trials of {len(METHODS)} methods have found {faults:,} faults.")
    return faults > 0


if __name__ == "__main__":
    sys.exit(main(float(sys.argv[1])))
