"""Every registered method, by itself against exhaustive search."""

import math
import pkgutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given, settings

import cliquewidth as cw
from cliquewidth import methods
from cliquewidth.methods.method import Branching, Reduction, Subsolver
from instances import after, instance_of, required_only
from strategies import seeds
from trials import METHODS, trial

# OR-Tools and HiGHS cannot share a process.
APART = ["cp_sat", "cp_sat_cores"]
HERE = [name for name in METHODS if name not in APART]


@pytest.mark.parametrize("name", APART)
def test_cp_sat_ends_with_the_optimum(name):
    code = f"from trials import trial; assert sum(trial({name!r}, seed) for seed in range(25)) > 9"
    subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parent.parent, check=True)


@pytest.mark.parametrize("name", HERE)
@settings(max_examples=max(settings().max_examples // 4, 5))
@given(seed=seeds)
def test_a_method_never_denies_the_optimum(name, seed):
    trial(name, seed)


@pytest.mark.parametrize("name", HERE)
def test_the_trials_give_a_method_something_to_do(name):
    assert any(trial(name, seed) for seed in range(500))


def test_branch_and_cut_ends_at_a_row_that_nothing_can_keep():
    y = cw.EdgeSet()
    instance = instance_of(
        cw.Model(y, [y.connects(), y.sum() != 1]), nx.Graph([(0, 1), (1, 2), (3, 4)])
    )
    assert after(METHODS["branch_and_cut"], required_only(instance).part).bound == math.inf


def test_no_method_is_missing_from_the_registry():
    modules = pkgutil.walk_packages(methods.__path__, "cliquewidth.methods.")
    values = [value for module in modules for value in vars(import_module(module.name)).values()]
    written = {value for value in values if isinstance(value, Reduction | Branching | Subsolver)}
    assert written <= set(METHODS.values())


def test_no_method_or_program_knows_a_problem():
    folders = [
        Path(cw.__file__).parent / name for name in ("model", "tables", "methods", "solving")
    ]
    texts = {path: path.read_text() for folder in folders for path in folder.rglob("*.py")}
    assert [path for path, text in texts.items() if "cliquewidth.problems" in text] == []
