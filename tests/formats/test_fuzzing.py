"""Whatever a file holds, reading it gives a result or one of the library's errors."""

import io
import warnings
import zipfile
from contextlib import suppress

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cliquewidth as cw
from cliquewidth.formats import solutions, td, vertex_weights
from cliquewidth.formats.catalog import FORMATS
from cliquewidth.formats.document import Document
from cliquewidth.runtime.control import Control
from files import BINARY_DIMACS, FURTHER_SAMPLES, SAMPLES, read, workbook

SEEDS = (
    SAMPLES
    | FURTHER_SAMPLES
    | {
        "ids.csv": "id,a,b,km\n1,x,y,1.200\n2,y,z,4\n3,#z,x,5\n",
        "arrows.txt": "a -> b, c\nb -> c\n",
        "pairs.txt": "(1, 2)\n(2, 3)\n",
        "dynamic.konect": "% sym dynamic\n1 2 +1 5\n1 2 -1 6\n",
        "plain.json": '{"a": ["b", "c"], "b": {"c": 2}}',
        "a.g6": ">>graph6<<DQc\n",
        "a.s6": ":Fa@x^\n",
        "a.d6": "&DI?AO?\n",
        "a.csv": 'Links;\nsource;target;weight\n"a; b";c;1,5\nc;d;2\n',
        "a.edges": "1 2 {'weight': 1.5}\n2 3 {}\n",
        "bip.konect": "% bip\n% 2 2 1\n1 1\n2 1\n",
        "a.kx": 'p fuse 2\nv a 1\nv "b c" 2\nu\nj 1 2\nv a 1\nu\nf 1\nr 1 2\n',
    }
)
PIECES = [
    *'019 \n\t\r,;"[]<>/&-+.*%#:~?{}pec²\x0c\x85\u2028',
    *("-1", "1e999", "nan", "9" * 19, "9" * 5000, "70000", "\n\n", "sep=", "&#x0;", "&#55296;"),
]


@st.composite
def damaged(draw, text):
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(text)))
        end = start + draw(st.sampled_from([0, 1, 1, 2, 5, 20, 1000]))
        source = draw(st.integers(0, len(text)))
        piece = draw(st.sampled_from(["", text[source : source + 12]]) | st.sampled_from(PIECES))
        text = text[:start] + piece + text[end:]
    return text


def check_reading(folder, name, content, format=None):
    with (
        suppress(cw.CliquewidthError),
        warnings.catch_warnings(action="ignore", category=cw.InputWarning),
        Control({"memory_limit": "20M"}).governing(),
    ):
        found = read(folder, name, content, format=format)
        graph = found.to_networkx() if isinstance(found, cw.Expression) else found
        assert nx.number_of_selfloops(graph) == 0


@pytest.mark.parametrize("name", SEEDS)
@given(data=st.data())
def test_a_damaged_file_gives_a_simple_graph_or_an_error(tmp_path_factory, name, data):
    name, content = data.draw(st.sampled_from([name, "a"])), data.draw(damaged(SEEDS[name]))
    check_reading(tmp_path_factory.getbasetemp(), name, content)


@given(
    st.binary() | st.sampled_from(list(SEEDS.values())).flatmap(damaged),
    st.sampled_from([None, *FORMATS]),
)
def test_any_bytes_in_any_format_give_a_simple_graph_or_an_error(tmp_path_factory, content, format):
    check_reading(tmp_path_factory.getbasetemp(), "a", content, format)


@given(damaged(BINARY_DIMACS.decode("latin-1")))
def test_damaged_binary_dimacs_gives_a_simple_graph_or_an_error(tmp_path_factory, text):
    content = text.encode("latin-1", "replace")
    check_reading(tmp_path_factory.getbasetemp(), "a", content, "dimacs-binary")


BOOK = zipfile.ZipFile(io.BytesIO(workbook(edges=[["from", "to", "km"], ["a", 2, 1.5]])))


@settings(max_examples=settings().max_examples // 2)
@given(st.sampled_from([name for name in BOOK.namelist() if "theme" not in name]), st.data())
def test_a_damaged_workbook_gives_a_simple_graph_or_an_error(tmp_path_factory, part, data):
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        for name in BOOK.namelist():
            text = BOOK.read(name).decode()
            archive.writestr(name, data.draw(damaged(text)) if name == part else text)
    check_reading(tmp_path_factory.getbasetemp(), "a", content.getvalue())


@pytest.mark.parametrize(
    ("problem", "form", "text"),
    [
        (cw.VertexCover(), "set", "c note\n2\n1\n3\n"),
        (cw.VertexCover(), "set", '{"solution": [1, 3]}'),
        (cw.Coloring(2), "colors", "vertex,color\n1,0\n2,1\n3,0\n4,1\n"),
        (cw.Coloring(2), "colors", '{"1": 0, "2": 1, "3": 0, "4": 1}'),
        (cw.EdgeDominatingSet(), "edges", "[[1, 2], [3, 4]]"),
        (cw.HamiltonianCycle(), "order", "TYPE : TOUR\nTOUR_SECTION\n1\n2\n3\n4\n-1\n"),
    ],
)
@given(data=st.data())
def test_a_damaged_solution_has_a_value_or_gives_an_error(problem, form, text, data):
    graph, document = nx.cycle_graph([1, 2, 3, 4]), Document("a", data.draw(damaged(text)))
    with suppress(cw.InputError):
        assert 2 <= cw.verify(problem, graph, solutions.read(document, list(graph), form)) <= 4


@given(damaged("vertex;weight\n1;2,5\n2;-1\n"), damaged("s td 2 2 2\nb 1 1 2\nb 2 2\n1 2\n"))
def test_damaged_weights_and_decompositions_fit_the_graph_or_give_an_error(weights, tree):
    with suppress(cw.InputError, cw.InputWarning):
        assert vertex_weights.read(Document("a", weights), [1, 2]).keys() == {1, 2}
    with suppress(cw.InputError):
        assert all(bag <= {0, 1} for bag in td.read(Document("a", tree), [1, 2])[0])
