"""The compressed parts of a workbook, held to the limits before a library opens them."""

import re
import zipfile
from contextlib import suppress
from functools import reduce
from typing import NamedTuple
from xml.parsers import expat

from cliquewidth.errors import InputError
from cliquewidth.formats import source
from cliquewidth.runtime.control import check_time
from cliquewidth.runtime.limits import MAX_NESTING

_CHUNK = 1 << 16
_MOST_ROWS = 1 << 20  # Excel's own limit.
_CELL = re.compile(r"([A-Z]{1,3})([0-9]{1,7})")
_TRUE = ("1", "true")


class Block(NamedTuple):
    """A rectangle of cells, whose rows and columns count from 1."""

    top: int
    left: int
    bottom: int
    right: int


class Notes(NamedTuple):
    """What the values of a sheet's cells do not show."""

    # Formulas for which no value was saved.
    uncomputed: list[Block]
    merged: list[Block]
    hidden_rows: list[int]


def checked(name: str, archive: zipfile.ZipFile) -> dict[str, Notes]:
    """The notes on each part.

    `zipfile` never gives more of a part than the size that the archive states for it.
    """
    parts = archive.namelist()
    if any(part.lower().endswith(".shp") for part in parts):
        raise InputError(f"{name} holds a shapefile, which has shapes and no graph.")
    if "[Content_Types].xml" not in parts or "xl/workbook.bin" in parts:
        raise InputError(
            f"{name} is a zip archive, but no .xlsx workbook. Unpack it, or save it as CSV."
        )
    source.check_size(name, sum(part.file_size for part in archive.infolist()))
    scans = {part.filename: _scanned(name, archive, part) for part in archive.infolist()}
    if any(scan.awaits_computing for scan in scans.values()):
        for scan in scans.values():
            scan.distrust_zeros()
    return {part: scan.notes for part, scan in scans.items()}


def _scanned(name: str, archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> "_Scan":
    scan = _Scan(name)
    # A picture, say, is no XML. If a sheet is none, reading it fails as well.
    with archive.open(part) as file, suppress(expat.ExpatError):
        while chunk := file.read(_CHUNK):
            check_time()
            scan.parser.Parse(chunk)
    return scan


class _Scan:
    def __init__(self, name: str) -> None:
        self.name, self.depth, self.parser = name, 0, expat.ParserCreate()
        self.notes, self.awaits_computing = Notes([], [], []), False
        self._row = self._column = 0
        self._is_text, self._value = False, ""
        self._formula: Block | None = None  # The cells that the formula of this cell fills.
        self._zeros: list[Block] = []
        self._computed_columns: set[int] = set()
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.EntityDeclHandler = self._entity

    def distrust_zeros(self) -> None:
        """Programs that compute no formulas save 0 for each, unless they are given the values."""
        self.notes.uncomputed.extend(b for b in self._zeros if b.left not in self._computed_columns)

    def _start(self, tag: str, fields: dict[str, str]) -> None:
        self.depth, tag = self.depth + 1, tag.rpartition(":")[2]
        if self.depth > MAX_NESTING:
            raise InputError(f"{self.name}: elements are nested beyond the limit of {MAX_NESTING}.")
        if tag == "c":
            place = _CELL.fullmatch(fields.get("r", ""))
            self._column = _column(place[1]) if place else self._column + 1
            self._formula, self._is_text, self._value = None, fields.get("t") == "str", ""
        elif tag == "f":
            filled = _block(fields.get("ref", "")) if fields.get("t") == "array" else None
            self._formula = filled or Block(self._row, self._column, self._row, self._column)
        elif tag in ("v", "is") and self._formula:
            self.parser.CharacterDataHandler = self._characters
        elif tag == "row":
            self._start_row(fields)
        elif tag == "mergeCell" and (block := _block(fields.get("ref", ""))):
            self.notes.merged.append(block)
        elif tag == "calcPr":
            self.awaits_computing = fields.get("fullCalcOnLoad") in _TRUE

    def _start_row(self, fields: dict[str, str]) -> None:
        if not (row := float(fields.get("r", self._row + 1))) <= _MOST_ROWS:
            raise InputError(f"{self.name} has more rows than the limit of {_MOST_ROWS:,}.")
        self._row, self._column = int(row), 0
        if fields.get("hidden") in _TRUE:
            self.notes.hidden_rows.append(self._row)

    def _characters(self, text: str) -> None:
        self._value = (self._value + text)[:2]

    def _end(self, tag: str) -> None:
        self.depth -= 1
        if self._formula and tag.rpartition(":")[2] == "c":
            self.parser.CharacterDataHandler = None
            if not self._value and not self._is_text:
                self.notes.uncomputed.append(self._formula)
            elif self._value == "0":
                self._zeros.append(self._formula)
            else:
                self._computed_columns.add(self._column)

    def _entity(self, *_: object) -> None:
        raise InputError(f"{self.name} declares XML entities, which are not expanded.")


def _block(reference: str) -> Block | None:
    """
    >>> _block("B3:AA4")
    Block(top=3, left=2, bottom=4, right=27)
    """
    corners = [(int(row), _column(letters)) for letters, row in _CELL.findall(reference)]
    return Block(*corners[0], *corners[-1]) if corners else None


def _column(letters: str) -> int:
    return reduce(lambda number, letter: 26 * number + ord(letter) - ord("@"), letters, 0)
