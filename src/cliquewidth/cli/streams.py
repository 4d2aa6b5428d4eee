"""Answers for the small graphs of a graph6 stream, thousands at a time and on all processors."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

import click

from cliquewidth import _native
from cliquewidth.runtime.control import Control

# Few graphs have an answer that none before them had, so so many wordings are remembered.
_REMEMBERED = 2**15

Search = Callable[[_native.SmallGraphs, int, _native.Monitor], Sequence[Any]]


class InBulk:
    """`record` turns an answer of the search into what `--json` prints. Without `--json` there is a
    `text`, which words that record for a person."""

    def __init__(
        self,
        search: Search,
        record: Callable[[Any], Mapping[str, Any]],
        text: Callable[[Any], str] | None,
        threads: int | None,
    ) -> None:
        def wording(answer: Any) -> str:
            return text(record(answer)) if text else json.dumps(record(answer)).removesuffix("}")

        self._search, self._wording = search, lru_cache(_REMEMBERED)(wording)
        self._numbered, self._control = text is None, Control({"threads": threads})

    def print(self, graphs: _native.SmallGraphs, first: int) -> Iterator[int]:
        """In the order of the graphs, of which the first has this number. It pauses at each graph
        on which the search has given up, and yields its index for the caller to answer."""
        answers = list(self._search(graphs, self._control.threads, self._control.monitor))
        start = 0
        for end in [*(i for i, answer in enumerate(answers) if answer is None), len(answers)]:
            lines = list(map(self._wording, answers[start:end]))
            if self._numbered:
                lines = [f'{line}, "graph": {n}}}' for n, line in enumerate(lines, first + start)]
            if lines:
                click.echo("\n".join(lines))
            if end < len(answers):
                yield end
            start = end + 1
