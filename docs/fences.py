"""Shows the examples of docstrings as code in the API reference, where they would be quotations."""

import re

import griffe


class Fences(griffe.Extension):
    def on_instance(self, *, obj, **_):
        if docstring := obj.docstring:
            docstring.value = re.sub(r"(?m)^>>>.*(\n.+)*", "```pycon\n\\g<0>\n```", docstring.value)
