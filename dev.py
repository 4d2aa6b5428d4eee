"""Set the project up in .venv, and run something in it. Needs only Python and a C++ compiler.

python3 dev.py example       solve examples/roads.gr
python3 dev.py test [...]    run the tests; further arguments go to pytest
python3 dev.py lint          run ruff, mypy and clang-format
python3 dev.py benchmark [...]
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
BIN = ROOT / ".venv" / "bin"


def run(program: str, *arguments: str) -> None:
    environment = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}"}
    status = subprocess.run([BIN / program, *arguments], cwd=ROOT, env=environment).returncode
    if status:
        sys.exit(status)


def set_up(extra: str = "") -> None:
    """The build tools stay in the environment, so that a second build compiles only changes."""
    import tomllib

    if not (BIN / "pip").exists():
        venv.create(BIN.parent, with_pip=True)
    tools = tomllib.loads((ROOT / "pyproject.toml").read_text())["build-system"]["requires"]
    print("Setting up .venv. The first build takes a minute or two.", file=sys.stderr)
    run("pip", "install", "--quiet", *tools, "cmake", "ninja")
    run("pip", "install", "--quiet", "--no-build-isolation", "-e", f".[{extra}]" if extra else ".")


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("cliquewidth needs Python 3.11 or later.")
    command, *arguments = sys.argv[1:] or [""]
    if command == "example":
        set_up()
        run("cliquewidth", "solve", "dominating-set", "examples/roads.gr")
        run("cliquewidth", "count", "dominating-set", "examples/roads.gr", "--optimal")
    elif command == "test":
        set_up("test")
        run("pytest", *arguments)
    elif command == "lint":
        set_up("lint")
        run("ruff", "check")
        run("ruff", "format", "--check")
        run("mypy")
        run("clang-format", "--dry-run", "--Werror", *map(str, ROOT.glob("cpp/**/*.?pp")))
    elif command == "benchmark":
        set_up("benchmark")
        here = [str(Path(word).resolve()) if Path(word).exists() else word for word in arguments]
        run("python", "-m", "benchmarks", *here)
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main()
