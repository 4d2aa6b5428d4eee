"""Reads the list of public names in `__init__.pyi`, which type checkers read too."""

import os
import re
from functools import cache


@cache
def homes() -> dict[str, str]:
    """The module of each public name."""
    with open(os.path.join(os.path.dirname(__file__), "__init__.pyi"), encoding="utf-8") as stub:
        lines = re.findall(r"^from (\S+) import \(?\s*(\w+)", stub.read(), re.MULTILINE)
    return {name: f"cliquewidth{module}" for module, name in lines}
