import io
import sys
import zipfile

import pytest

import cliquewidth as cw
from cliquewidth.formats import source
from files import contents, graph_of, read, read_quietly, workbook

EDGES = [["Line", "From", "To", "km"], ["L1", "a", "b", 1.234], [], ["L2", "b", "c", "4,5"]]
MEANT = "a-b:1.234 b-c:4.5"


@pytest.mark.parametrize(
    ("sheets", "meant"),
    [
        ({"one": EDGES, "empty": []}, MEANT),
        ({"one": [["Spring survey"], [], *([None, *row] for row in EDGES)]}, MEANT),
        (
            {"about": [["Made in May"]], "Nodes": [["id"], ["d"], *map(list, "abc")], "x": EDGES},
            f"{MEANT} d",
        ),
        ({"one": [[None, "a", "b"], ["a", 0, 2], ["b", 2, None]]}, "a-b:2"),
        ({"one": [["from;to"], ["a;b"]]}, "a-b"),
    ],
)
def test_the_sheet_of_edges_is_read_as_a_table(tmp_path, sheets, meant):
    assert read_quietly(tmp_path, "a", workbook(**sheets)) == contents(graph_of(meant))


def test_a_sheet_that_is_left_out_is_named(tmp_path):
    with pytest.warns(cw.InputWarning, match=r"sheet 'edges', and not \['old'\]"):
        read(tmp_path, "a.xlsx", workbook(old=EDGES, edges=EDGES))


def with_part(text):
    with zipfile.ZipFile(data := io.BytesIO(workbook(one=EDGES)), "a") as archive:
        archive.writestr("xl/more.xml", text, zipfile.ZIP_DEFLATED)
    return data.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: workbook(may=EDGES, june=EDGES), "has the sheets"),
        (
            lambda: workbook(one=[["from", "to"], [None, "a"]]),
            "sheet 'one', line 2: expected the two",
        ),
        (lambda: workbook(one=EDGES)[:-30], "damaged or cut short"),
        (lambda: with_part("<a>" * 101), "limit of 100"),
        (lambda: with_part('<!DOCTYPE a [<!ENTITY b "c">]><a/>'), "entities"),
        (lambda: with_part('<row r="2000000000"/>'), "more rows than the limit"),
        (lambda: with_part(" " * 200_000), "more text than the limit"),
    ],
)
def test_a_workbook_that_cannot_be_trusted_is_refused(tmp_path, monkeypatch, content, words):
    monkeypatch.setattr(source, "MAX_BYTES", 100_000)
    with pytest.raises(cw.InputError, match=words):
        read(tmp_path, "a.xlsx", content())


def test_without_openpyxl_the_message_names_the_extra(tmp_path, monkeypatch):
    content = workbook(one=EDGES)
    monkeypatch.setitem(sys.modules, "openpyxl", None)
    with pytest.raises(cw.InputError, match=r"the extra `excel`.*pip install openpyxl"):
        read(tmp_path, "a.xlsx", content)
