import ast
from pathlib import Path

import cliquewidth as cw

SOURCE = Path(cw.__file__).parent
LAYERS = [
    *(
        "errors",
        "exports",
        "_native",
        "runtime",
        "graphs",
        "expressions",
        "formats",
        "instances",
        "engine",
    ),
    *("search", "slicing", "planning", "problems", "questions", "pictures", "cli", "__main__"),
]
UPWARD = {
    # Jupyter asks the object itself for its picture.
    ("expressions/expression.py", "pictures"),
    ("questions/optima.py", "pictures"),
    # For an annotation only.
    ("runtime/control.py", "slicing"),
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
