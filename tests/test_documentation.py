import doctest
import importlib
import pkgutil
from pathlib import Path

import networkx as nx
import pytest

import cliquewidth as cw

ROOT = Path(__file__).parent.parent
MODULES = [m.name for m in pkgutil.walk_packages(cw.__path__, "cliquewidth.")]


@pytest.mark.parametrize("name", ["cliquewidth", *(m for m in MODULES if "._" not in m)])
def test_docstring_examples_run(name):
    names = {"nx": nx, **{name: getattr(cw, name) for name in cw.__all__}}
    assert doctest.testmod(importlib.import_module(name), extraglobs=names).failed == 0


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *ROOT.glob("docs/*.md")], ids=lambda p: p.name
)
def test_manual_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = page.read_text(encoding="utf-8").replace("```", "\n")
    examples = doctest.DocTestParser().get_doctest(text, {"nx": nx, "cw": cw}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0
