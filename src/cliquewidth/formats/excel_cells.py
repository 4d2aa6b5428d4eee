"""The cells of a sheet as lines of CSV, with what a spreadsheet would show in them.

A formula without a saved value is one that failed, like `#N/A`: an error only where it is used.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from cliquewidth.errors import warn
from cliquewidth.formats.excel_parts import Block, Notes
from cliquewidth.formats.words import is_failed_formula
from cliquewidth.runtime.control import check_time
from cliquewidth.runtime.units import counted, excerpt

_UNCOMPUTED = "#FORMULA!"


class Sheet:
    def __init__(self, name: str, sheet: Any, notes: Mapping[str, Notes]) -> None:
        self._place, self._sheet = f"{name}, sheet {excerpt(sheet.title)}", sheet
        self._notes = notes[sheet._worksheet_path]
        self._hidden: list[int] = []  # The hidden rows that are not empty.

    def lines(self) -> Iterator[str]:
        self._sheet.reset_dimensions()  # Some programs state them wrongly.
        uncomputed, merged = _by_row(self._notes.uncomputed), _by_row(self._notes.merged)
        hidden, shown = set(self._notes.hidden_rows), {}
        used: set[int] = set()  # The columns that have had a value of their own.
        for number, cells in enumerate(self._sheet.iter_rows(values_only=True), 1):
            check_time()
            row = list(cells)
            for block in next(uncomputed):
                _fill(row, block.left, block.right, _UNCOMPUTED)
            own = {j for j, cell in enumerate(row, 1) if cell is not None}
            for block in next(merged):
                if number == block.top:
                    shown[block] = row[block.left - 1] if block.left in own else None
                if (value := shown[block]) is not None and own:
                    # What spans columns may be a heading, or only make one column wider.
                    is_entry = not isinstance(value, str) and len(own) > 1 and block.right in used
                    _fill(row, block.left, block.right if is_entry else block.left, value)
            used |= own
            if number in hidden and own:
                self._hidden.append(number)
            yield ",".join(map(_quoted, map(_text, row))) + "\n"

    def warn(self) -> None:
        """Of what the lines have, and a person who opens the workbook does not see."""
        if self._notes.uncomputed:
            from openpyxl.utils import get_column_letter

            top, left, *_ = min(self._notes.uncomputed)
            warn(
                f"{self._place}, cell {get_column_letter(left)}{top}: a formula has no saved "
                f"value, and none is ever run. Such cells are read as the error {_UNCOMPUTED}. If "
                "they are needed, recalculate the workbook in a spreadsheet, and save it again."
            )
        if self._hidden:
            hidden = counted(len(self._hidden), "hidden row")
            warn(
                f"{self._place} has {hidden}, from row {self._hidden[0]} on. Hidden rows count too."
            )


def _by_row(blocks: list[Block]) -> Iterator[list[Block]]:
    """For each row in turn, the blocks that cross it."""
    starting: defaultdict[int, list[Block]] = defaultdict(list)
    for block in blocks:
        starting[block.top].append(block)
    crossing: list[Block] = []
    for number in count(1):
        crossing = [block for block in crossing if block.bottom >= number] + starting.pop(
            number, []
        )
        yield crossing


def _fill(row: list[Any], left: int, right: int, value: Any) -> None:
    row += [None] * (right - len(row))
    row[left - 1 : right] = [value] * (right + 1 - left)


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        # A fourth decimal keeps 1.234 from being taken for a thousand and more.
        return re.sub(r"(\.[0-9]{3})$", r"\g<1>0", repr(cell)).removesuffix(".0")
    return "" if cell is None else str(cell).replace("\0", "")


def _quoted(text: str) -> str:
    """An error that starts a row must not pass for a comment."""
    if re.search(r'[,"\r\n]', text) or is_failed_formula(text):
        return '"' + text.replace('"', '""') + '"'
    return text
