"""The one run from which the manual has its figures."""

import subprocess
import sys
import time
from pathlib import Path

# The arguments of each part. The limits are those that docs/performance.md names.
_PARTS = {
    "suites": "--only wide",
    "narrow": "--only narrow --limit 20",
    "methods": "--study methods --seconds 3",
    "diagrams": "--study diagrams --only narrow --limit 3",
    "routes": "--study routes --only narrow --limit 3",
    "networks": "--study networks --only narrow --limit 3",
    "budgets": "--study budgets --only narrow --limit 5",
    "stated": "--study stated --only dominating --limit 2",
    "widths": "--study widths --only narrow --limit 3600",
    **{
        name: f"--study {name}"
        for name in ("small", "million", "points", "spins", "logic", "bandwidth", "memory")
    },
    **{
        name: f"--study {name}"
        for name in ("threads", "slicing", "growth", "cubic", "scale", "reading")
    },
}


def run(graphs: Path, into: Path) -> bool:
    """Each part leaves its output in a file. One that has such a file is not run again."""
    into.mkdir(parents=True, exist_ok=True)
    right = True
    for name, arguments in _PARTS.items():
        if (done := into / f"{name}.txt").exists():
            continue
        command = [sys.executable, "-m", "benchmarks", str(graphs), "--public", *arguments.split()]
        if "--study" not in arguments:
            command += ["--save", str(into / f"{name}.csv")]
        start = time.monotonic()
        with (partial := done.with_suffix(".partial")).open("w", encoding="utf-8") as output:
            has_failed = subprocess.run(command, stdout=output, check=False).returncode != 0
        if not has_failed:
            partial.rename(done)
        right &= not has_failed
        print(f"{name}: {time.monotonic() - start:.0f} s{', FAILED' * has_failed}", flush=True)
    return right
