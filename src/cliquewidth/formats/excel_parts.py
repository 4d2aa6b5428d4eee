"""The compressed parts of a workbook, held to the limits before a library opens them."""

import re
import zipfile
from xml.parsers import expat

from cliquewidth.errors import InputError
from cliquewidth.formats import source
from cliquewidth.runtime.control import check_time
from cliquewidth.runtime.limits import MAX_NESTING

_CHUNK = 1 << 16
_MOST_ROWS = 1 << 20  # Excel's own limit.


def check(name: str, archive: zipfile.ZipFile) -> None:
    """`zipfile` never gives more of a part than the size that the archive states for it."""
    parts = archive.namelist()
    if any(part.lower().endswith(".shp") for part in parts):
        raise InputError(f"{name} holds a shapefile, which has shapes and no graph.")
    if "[Content_Types].xml" not in parts or "xl/workbook.bin" in parts:
        raise InputError(
            f"{name} is a zip archive, but no .xlsx workbook. Unpack it, or save it as CSV."
        )
    source.check_size(name, sum(part.file_size for part in archive.infolist()))
    for part in archive.infolist():
        with archive.open(part) as file:
            scan = _Scan(name)
            try:
                while chunk := file.read(_CHUNK):
                    check_time()
                    scan.parser.Parse(chunk)
            except expat.ExpatError:
                continue  # A picture, say. If it is a sheet, reading it fails as well.


class _Scan:
    def __init__(self, name: str) -> None:
        self.name, self.depth, self.parser = name, 0, expat.ParserCreate()
        self.cell: dict[str, str] = {}
        self.has_formula = self.has_value = False
        self.parser.StartElementHandler, self.parser.EndElementHandler = self._start, self._end
        self.parser.EntityDeclHandler = self._entity

    def _start(self, tag: str, fields: dict[str, str]) -> None:
        self.depth, tag = self.depth + 1, tag.rpartition(":")[2]
        if self.depth > MAX_NESTING:
            raise InputError(f"{self.name}: elements are nested beyond the limit of {MAX_NESTING}.")
        if tag == "c":
            self.cell, self.has_formula, self.has_value = fields, False, fields.get("t") == "str"
        elif tag == "f":
            self.has_formula = True
        elif tag in ("v", "is") and self.has_formula:
            self.parser.CharacterDataHandler = self._value
        elif tag == "row" and not float(fields.get("r", 1)) <= _MOST_ROWS:
            raise InputError(f"{self.name} has more rows than the limit of {_MOST_ROWS:,}.")

    def _value(self, _: str) -> None:
        self.has_value = True

    def _end(self, tag: str) -> None:
        self.depth -= 1
        if self.has_formula and tag.rpartition(":")[2] == "c":
            self.parser.CharacterDataHandler = None
            if not self.has_value:
                cell = re.sub(r"\W", "", self.cell.get("r", ""))[:12]
                raise InputError(
                    f"{self.name}, cell {cell}: a formula has no saved value, and none is ever "
                    "run. Open the workbook in a spreadsheet, and save it again."
                )

    def _entity(self, *_: object) -> None:
        raise InputError(f"{self.name} declares XML entities, which are not expanded.")
