import doctest
import importlib
import json
import os
import pkgutil
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import get_args

import networkx as nx
import pytest

import cliquewidth as cw
from cliquewidth import _native
from cliquewidth.backend.info import get_info
from cliquewidth.problems.problem import Question
from cliquewidth.solving.strategy import SWITCH, optional_methods

pytestmark = pytest.mark.usefixtures("with_exhaustive_search")

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
MODULES = [m.name for m in pkgutil.walk_packages(cw.__path__, "cliquewidth.")]


@pytest.mark.parametrize("name", ["cliquewidth", *(m for m in MODULES if "._" not in m)])
def test_docstring_examples_run(name):
    names = {"nx": nx, **{name: getattr(cw, name) for name in cw.__all__}}
    assert doctest.testmod(importlib.import_module(name), extraglobs=names).failed == 0


@pytest.fixture
def like_a_clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def pages_with(mark):
    return pytest.mark.parametrize(
        "page", [page for page in PAGES if mark in text_of(page)], ids=lambda page: page.name
    )


@pages_with(">>>")
def test_python_examples_run(page, like_a_clone):
    text = text_of(page).replace("```", "\n")
    examples = doctest.DocTestParser().get_doctest(text, {"nx": nx, "cw": cw}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


@pages_with("```console")
def test_console_examples_run(page, like_a_clone):
    blocks = "".join(re.findall(r"(?s)```console\n(.*?)```", text_of(page)))
    for example in re.split(r"(?m)^\$ ", blocks)[1:]:
        command, expected = example.split("\n", 1)
        script = 'python() { "$PYTHON" "$@"; }; cliquewidth() { python -m cliquewidth "$@"; }; '
        variables = os.environ | {"PYTHON": sys.executable}
        shown = subprocess.check_output(["sh", "-c", script + command], env=variables, text=True)
        assert doctest.OutputChecker().check_output(expected, shown, doctest.ELLIPSIS), shown


def test_the_gallery_shows_the_picture_of_each_statement():
    page = text_of("docs/gallery.md")
    drawn, shown = re.findall(r'show\("(\w+)"', page), re.findall(r"gallery/(\w+)\.png", page)
    assert drawn == shown
    assert sorted(shown) == sorted(file.stem for file in ROOT.glob("docs/images/gallery/*"))
    assert len(shown) == 20


def test_the_manual_lists_the_functions_of_the_backend():
    rows = re.findall(r"(?m)^\| (`.*?`) \|", text_of("docs/networkx.md"))
    assert sorted(re.findall(r"`(\w+)`", "".join(rows))) == sorted(get_info()["functions"])


def test_the_table_of_questions_is_true():
    page = text_of("docs/questions.md")
    rows = re.search(r"(?s)\| Problem \| Does not take.*?\n\n", page)[0].strip().split("\n")[2:]
    cells = [[re.findall(r"`(\w+)`", cell) for cell in row.split("|")[1:3]] for row in rows]
    lacking = {name: set(questions) for names, questions in cells for name in names}
    for name in cw.__all__:
        if hasattr(kind := getattr(cw, name), "_statement") and name != "VertexProblem":
            assert f"`{name}(" in page
            needs = {"Coloring": [3], "HColoring": [nx.cycle_graph(4)], "SteinerTree": [[0]]}
            needs |= {"EdgeColoring": [3], "Model": [cw.VertexSet()]}
            problem = kind(size=1) if name == "MaxCoverage" else kind(*needs.get(name, []))
            missing = [question for question in get_args(Question) if not problem._takes(question)]
            assert {q.removesuffix("=True") for q in missing} == lacking.get(name, set())


def test_the_reference_has_every_public_name():
    listed = re.findall(r"::: cliquewidth\.(\w+)", text_of("docs/reference.md"))
    assert sorted(listed) == sorted(cw.__all__)


def test_the_architecture_names_files_that_exist():
    named = re.findall(r"`([\w/]+\.(?:py|hpp))`", text_of("docs/architecture.md"))
    folders = [ROOT, ROOT / "src/cliquewidth", ROOT / "tests"]
    assert named
    assert [name for name in named if not any((f / name).exists() for f in folders)] == []


def test_the_manual_says_what_each_method_is_worth():
    listed = re.findall(r"(?m)^\| `(\w+)` \|", text_of("docs/performance.md"))
    assert set(optional_methods()) <= set(listed)


def test_a_constraint_a_problem_and_a_bound_are_added_as_the_guide_says(tmp_path):
    package = shutil.copytree(Path(cw.__file__).parent, tmp_path / "cliquewidth")
    shutil.copy(_native.__file__, package)
    steps = r"(?s)`src/cliquewidth/([\w/.]+)`.*?```python\n(.*?)```"
    for name, code in re.findall(steps, text_of("CONTRIBUTING.md")):
        with open(package / name, "a", encoding="utf-8") as file:
            file.write(code)
    (tmp_path / "ring.txt").write_text("".join(f"{v} {(v + 1) % 10}\n" for v in range(10)))
    # Without `site`, an editable install cannot take the place of the copy, in a child either.
    (tmp_path / "ask.py").write_text(
        "import sys; from cliquewidth.cli.main import main; sys.frozen = True; main()"
    )
    command = [sys.executable, "-S", "ask.py", "solve", "limited-packing", "ring.txt", "--verbose"]
    variables = os.environ | {"PYTHONPATH": os.pathsep.join([str(tmp_path), *sys.path])}
    variables[SWITCH] = "lagrangian"  # It would have the same bound first.
    shown = subprocess.run([*command, "--json"], cwd=tmp_path, env=variables, capture_output=True)
    assert json.loads(shown.stdout)["value"] == 6
    assert b"crowding: a better bound (best none, bound 6)" in shown.stderr
