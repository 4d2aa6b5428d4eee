"""Set the project up in .venv, and run something in it. Needs only Python and a C++ compiler.

python3 dev.py example       solve examples/roads.gr
python3 dev.py test [...]    run the tests; further arguments go to pytest
python3 dev.py sanitize      run some tests, or those given, under the C++ sanitizers
python3 dev.py fuzz MINUTES  try every method against exhaustive search, under the sanitizers
python3 dev.py lint          run ruff, mypy and clang-format
python3 dev.py clang         check that Clang accepts the C++, without building it
python3 dev.py manual        build the manual and its API reference into site/
python3 dev.py benchmark [...]
"""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent
BIN = ROOT / ".venv" / "bin"
SIDE_BY_SIDE = ["--numprocesses", "auto", "--maxprocesses", "4"]
# What `sanitize` runs by default. Instrumented code is slow, and property tests have small graphs.
SANITIZED = [
    *("-m", "hypothesis"),
    "tests/test_boundary.py",
    "tests/tables",
    "tests/methods",
    "tests/problems",
    "tests/questions",
]


def run(program: str, *arguments: str, **variables: str) -> None:
    path = f"{BIN}{os.pathsep}{os.environ.get('PATH', '')}"
    environment = {**os.environ, **variables, "PATH": path}
    status = subprocess.run([BIN / program, *arguments], cwd=ROOT, env=environment).returncode
    if status:
        sys.exit(status)


def set_up(extra: str = "") -> None:
    """The build tools stay in the environment, so that a second build compiles only changes."""
    import tomllib

    if not (BIN / "pip").exists():
        venv.create(BIN.parent, with_pip=True)
    tools = tomllib.loads((ROOT / "pyproject.toml").read_text())["build-system"]["requires"]
    print("Setting up .venv. The first build takes a few minutes.", file=sys.stderr)
    run("pip", "install", "--quiet", *tools, "cmake", "ninja")
    run("pip", "install", "--quiet", "--no-build-isolation", "-e", f".[{extra}]" if extra else ".")


def sanitize(*arguments: str, checks: str = "ALL") -> None:
    """Runs Python on an instrumented copy of the package. `-S` hides the editable one from it."""
    target = ROOT / "build" / "sanitized"
    settings = [f"build-dir=build/sanitize-{checks.lower()}", "cmake.build-type=None"]
    settings += ["install.strip=false", f"cmake.define.CLIQUEWIDTH_SANITIZE={checks}"]
    settings += ["cmake.define.CLIQUEWIDTH_WERROR=OFF"]
    install = ["install", "--quiet", "--no-build-isolation", "--no-deps", "--upgrade", "--target"]
    run("pip", *install, str(target), ".", *(f"-C{setting}" for setting in settings))
    runtimes = [
        subprocess.check_output(["c++", f"-print-file-name={name}"], text=True).strip()
        for name in ("libasan.so", "libstdc++.so")
    ]
    packages = sysconfig.get_path("purelib", "venv", {"base": str(BIN.parent)})
    run(
        "python",
        *("-S", *arguments),
        LD_PRELOAD=" ".join(runtimes),
        PYTHONPATH=f"{target}{os.pathsep}{packages}",
        ASAN_OPTIONS="detect_leaks=0:allocator_may_return_null=1",
        CLIQUEWIDTH_EXAMPLES=os.environ.get("CLIQUEWIDTH_EXAMPLES", "10"),
    )


def check_with_clang() -> None:
    if shutil.which("clang++") is None:
        sys.exit("This check needs clang++ on the PATH.")
    asked = [str(BIN / "python"), "-m", "nanobind", "--include_dir"]
    headers = subprocess.check_output(asked, text=True).strip(), sysconfig.get_path("include")
    command = ["clang++", "-std=c++20", "-Wall", "-Wextra", "-Werror", "-Icpp"]
    command += (f"-isystem{folder}" for folder in headers)
    # Most of the time would go to reading the standard headers anew for each file.
    precompiled = str(ROOT / "build" / "standard.pch")
    standard = ("algorithm", "chrono", "functional", "memory", "span", "thread", "vector")
    (source := ROOT / "build" / "standard.hpp").write_text(
        "".join(f"#include <{name}>\n" for name in standard)
    )
    subprocess.check_call([*command, "-fpch-instantiate-templates", source, "-o", precompiled])
    command += ["-fsyntax-only", "-include-pch", precompiled]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        files = sorted(ROOT.glob("cpp/**/*.cpp"))
        if any(list(pool.map(lambda file: subprocess.call([*command, file], cwd=ROOT), files))):
            sys.exit(1)


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("cliquewidth needs Python 3.11 or later.")
    command, *arguments = sys.argv[1:] or [""]
    if command == "example":
        set_up("draw")
        run("cliquewidth", "solve", "dominating-set", "examples/roads.gr")
        run("cliquewidth", "count", "dominating-set", "examples/roads.gr", "--optimal")
    elif command == "test":
        set_up("test")
        run("pytest", *(arguments or SIDE_BY_SIDE))
    elif command == "sanitize":
        set_up("test")
        tests = arguments or SIDE_BY_SIDE + SANITIZED
        sanitize("-m", "pytest", "--capture=sys", *tests, checks="ALL" if arguments else "QUICK")
    elif command == "fuzz" and len(arguments) == 1 and arguments[0].replace(".", "", 1).isdigit():
        set_up("test")
        sanitize("tests/fuzz.py", *arguments)
    elif command == "lint":
        set_up("lint")
        run("ruff", "check")
        run("ruff", "format", "--check")
        run("mypy")
        run("clang-format", "--dry-run", "--Werror", *map(str, ROOT.glob("cpp/**/*.?pp")))
    elif command == "clang":
        set_up()
        check_with_clang()
    elif command == "manual":
        set_up("manual")
        run("mkdocs", "build", "--strict")
    elif command == "benchmark":
        set_up("benchmark")
        here = [str(Path(word).resolve()) if Path(word).exists() else word for word in arguments]
        run("python", "-m", "benchmarks", *here)
    else:
        sys.exit(__doc__)


if __name__ == "__main__":
    main()
