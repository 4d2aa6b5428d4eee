import ast
from pathlib import Path

import cliquewidth as cw

ROOT = Path(__file__).parent.parent
SOURCE = Path(cw.__file__).parent
LAYERS = [
    *("errors", "exports", "_native", "runtime", "graphs", "expressions", "formats", "model"),
    *("tables", "widths", "methods", "solving", "problems", "questions"),
    *("pictures", "ocean", "backend", "cli", "__main__"),
]
UPWARD = {
    # A method may solve other instances on its way.
    ("methods/subproblems.py", "solving"),
    # To check a quantifier is to solve an instance.
    ("model/deciding.py", "solving"),
    # Jupyter asks the object itself for its picture.
    ("expressions/expression.py", "pictures"),
    ("questions/optima.py", "pictures"),
    # For an annotation only.
    ("errors.py", "questions"),
    ("runtime/control.py", "solving"),
}


def layers_imported_by(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), f"{path} has a relative import"
            prefix = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                package, *rest = (prefix + alias.name).split(".")
                if package == "cliquewidth":
                    # The public names draw on every layer below the command.
                    yield rest[0] if rest else "cli"


def test_imports_run_one_way():
    upward = set()
    for path in set(SOURCE.rglob("*.py")) - {SOURCE / "__init__.py"}:
        name = path.relative_to(SOURCE)
        own = LAYERS.index(name.parts[0].removesuffix(".py"))
        upward |= {(name.as_posix(), x) for x in layers_imported_by(path) if LAYERS.index(x) > own}
    assert upward == UPWARD


def test_the_folders_of_cpp_and_of_the_tests_mirror_the_package():
    compiled = {path.parent.relative_to(ROOT / "cpp") for path in ROOT.glob("cpp/**/*.?pp")}
    tested = {path.parent.relative_to(ROOT / "tests") for path in ROOT.glob("tests/**/*.py")}
    assert [folder for folder in compiled | tested if not (SOURCE / folder).is_dir()] == []


def test_the_folder_of_problems_holds_one_file_for_each_and_nothing_else():
    public = [getattr(cw, name) for name in cw.__all__]
    homes = [kind.__module__.rpartition(".")[2] for kind in public if hasattr(kind, "_statement")]
    bases = ["problem", "edge_problem", "derived", "stated", "posed_model", "extremes"]
    files = [path.stem for path in SOURCE.glob("problems/*.py")]
    assert sorted([*homes, *bases, "__init__"]) == sorted(files)
