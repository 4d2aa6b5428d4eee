import io
import zipfile

import openpyxl
import pytest

import cliquewidth as cw
from files import contents, graph_of, read, read_quietly, workbook

TITLES = ["id", "source", "target", "weight"]


def edited(rows, edit):
    book = openpyxl.load_workbook(io.BytesIO(workbook(edges=rows)))
    edit(book["edges"])
    book.save(data := io.BytesIO())
    return data.getvalue()


def with_values(rows, values, computed=False):
    """The formulas have these saved values, and the workbook asks to be computed unless it is."""
    with zipfile.ZipFile(io.BytesIO(workbook(edges=rows))) as old:
        parts = {name: old.read(name).decode() for name in old.namelist()}
    sheet = parts["xl/worksheets/sheet1.xml"].replace("<v></v>", "<v />").replace("<v/>", "<v />")
    for value in values:
        sheet = sheet.replace("<v />", f"<v>{value}</v>", 1)
    parts["xl/worksheets/sheet1.xml"] = sheet
    if computed:
        parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace('fullCalcOnLoad="1"', "")
    with zipfile.ZipFile(data := io.BytesIO(), "w") as new:
        for name, text in parts.items():
            new.writestr(name, text)
    return data.getvalue()


FORMULAS = [TITLES, [1, "a", "b", "=1+1"], [2, "b", "c", "=1+2"]]


@pytest.mark.parametrize("values", [[], [0, 0]])
def test_a_formula_that_was_never_computed_is_no_weight(tmp_path, values):
    (path := tmp_path / "a.xlsx").write_bytes(with_values(FORMULAS, values))
    with (
        pytest.warns(cw.InputWarning, match="cell D2: a formula has no saved value"),
        pytest.raises(cw.InputError, match="#FORMULA!"),
    ):
        cw.solve(cw.MaxCut(weight="weight"), path)


@pytest.mark.parametrize(("values", "computed"), [([0, 0], True), ([0, 3], False)])
def test_a_formula_may_have_been_computed_as_zero(tmp_path, values, computed):
    graph = read(tmp_path, "a.xlsx", with_values(FORMULAS, values, computed))
    assert [weight for *_, weight in graph.edges(data="weight")] == values


@pytest.mark.parametrize("cell", ["=ROW()", "#N/A", "#REF!"])
def test_a_fault_in_a_column_or_sheet_that_is_not_used_does_no_harm(tmp_path, cell):
    rows = [[*TITLES, "check"], [cell, "a", "b", 2, cell], [cell, "b", "c", 3, cell]]
    content = workbook(edges=rows, notes=[[cell, cell]])
    assert read_quietly(tmp_path, "a.xlsx", content) == contents(graph_of("a-b:2 b-c:3"))


@pytest.mark.parametrize("row", [["c", "#N/A"], ["#N/A", "c"], ["#REF!", "c"], ["c", "=B2"]])
def test_an_error_is_no_vertex(tmp_path, row):
    content = workbook(edges=[["source", "target"], ["a", "b"], row])
    with pytest.raises(cw.InputError, match=r"line 3: .*#(N/A|REF!|FORMULA!)"):
        read_quietly(tmp_path, "a.xlsx", content)


def test_merged_cells_have_their_value_in_each_row(tmp_path):
    def merge(sheet):
        for block in "A1:C1", "A3:A4", "B4:B5", "C3:C5", "A6:A7", "B6:B7", "C6:C7":
            sheet.merge_cells(block)

    rows = [["Roads"], TITLES[1:], ["a", "b", 2], [None, "c"], ["d"], ["d", "e", 5]]
    found = read_quietly(tmp_path, "a.xlsx", edited(rows, merge))
    assert found == contents(graph_of("a-b:2 a-c:2 d-c:2 d-e:5"))


@pytest.mark.parametrize(
    ("rows", "blocks", "meant"),
    [
        ([[None, *"abc"], ["a", 0, 2], ["b", 2, 0, 0], ["c", 2, 0, 0]], "C2:D2", "a-b:2 a-c:2"),
        ([["from", None, "to"], [1, None, 2], [2, None, 3]], "A1:B1 A2:B2 A3:B3", "1-2 2-3"),
    ],
)
def test_a_number_fills_the_columns_that_it_spans_if_they_are_used(tmp_path, rows, blocks, meant):
    content = edited(rows, lambda sheet: list(map(sheet.merge_cells, blocks.split())))
    assert read_quietly(tmp_path, "a.xlsx", content) == contents(graph_of(meant))


def test_hidden_rows_count_with_a_warning(tmp_path):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True

    content = edited([["source", "target"], ["a", "b"], ["b", "c"]], hide)
    with pytest.warns(cw.InputWarning, match="1 hidden row, from row 3"):
        assert contents(read(tmp_path, "a.xlsx", content)) == contents(graph_of("a-b b-c"))


def test_a_matrix_may_be_of_booleans(tmp_path):
    rows = [
        [None, *"abc"],
        ["a", False, True, False],
        ["b", True, False, False],
        ["c", *[False] * 3],
    ]
    assert read_quietly(tmp_path, "a.xlsx", workbook(one=rows)) == contents(graph_of("a-b c"))
