"""Toronto's exam timetables (Carter, Laporte and Lee 1996): each line has one student's exams.

Two exams are adjacent if a student takes both, and the edge weighs the number of such students.
"""

from collections.abc import Iterator
from dataclasses import replace

from cliquewidth.errors import warn
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular.listed import Listed
from cliquewidth.formats.tabular.survey import Survey
from cliquewidth.formats.words import is_natural
from cliquewidth.graphs.multigraph import Multigraph


def read(document: Document) -> Multigraph:
    survey = Survey.of(Columns(document))
    top = next((i for i, row in enumerate(survey.cells) if all(map(_is_exam, row))), None)
    if top is None or top > 2:
        raise document.error(
            survey.line,
            "expected the numbers of one student's exams. If each row starts with the student, "
            "give the format as adjacency-list, and project=True (--project)",
        )
    if top:
        warn(f"{document.name}: taking all above line {survey.rows[top][0]} as a heading.")

    def students() -> Iterator[list[str]]:
        for line, cells in survey.below(top).all_rows():
            if not all(map(_is_exam, cells)):
                raise document.unexpected(line, "the numbers of one student's exams")
            # A spreadsheet may have dropped the zeros in front of some.
            yield [f"student {line}", *(cell.lstrip("0") or "0" for cell in cells if cell)]

    graph = Listed.of_lists(document, students()).projected()
    return replace(graph, reading="exams, adjacent if they share a student")


def _is_exam(cell: str) -> bool:
    return not cell or is_natural(cell)
