"""From a file or standard input to text: decompressed, decoded, and with one kind of line end."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from itertools import chain
from typing import Any, NamedTuple

from cliquewidth.errors import InputError, warn
from cliquewidth.runtime.control import check_time, reserve
from cliquewidth.runtime.limits import MAX_BYTES
from cliquewidth.runtime.units import show_bytes

_CHUNK = 1 << 20
# The pieces, their join, and what a reader of numbers makes of them.
_BYTES_PER_CHARACTER = 4
_COMPRESSIONS: dict[bytes, Callable[[Any], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ": lzma.open,
    **{b"BZh%d" % level: bz2.open for level in range(1, 10)},
}
_ARCHIVES = {
    rb"PK\x03\x04": "a zip archive or a spreadsheet. Unpack it, or save it as CSV",
    rb"\xd0\xcf\x11\xe0": "a spreadsheet of the old kind, .xls. Save it as .xlsx or CSV",
    rb"\0\0\x27\x0a": "a shapefile, which has shapes and no graph. Save its neighbours as GAL",
    rb"MATLAB [0-9.]+ MAT": "a MAT-file of MATLAB. Save a case as .m, or a matrix as CSV",
    rb"\x93NUMPY": "an array of NumPy. Pass what numpy.load gives",
    rb"PAR1.?[\0-\x1f]": "a Parquet table. Pass what pandas.read_parquet gives",
    rb"SQLite format 3\0": "an SQLite database or a GeoPackage. Save its edges as CSV",
    rb"\x28\xb5\x2f\xfd": "compressed with zstd. Unpack it first",
    rb"(?s).{257}ustar[\0 ]{2}|.{257}ustar\0": "a tar archive. Unpack it first",
}
# Without a byte-order mark, the zero bytes of the first letter tell.
_WIDE_ENCODINGS = {
    rb"\xff\xfe\0\0|[^\0]\0\0\0": "utf-32-le",
    rb"\0\0\xfe\xff|\0\0\0[^\0]": "utf-32-be",
    rb"\xff\xfe|[^\0]\0": "utf-16-le",
    rb"\xfe\xff|\0[^\0]": "utf-16-be",
}
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_DECLARATION = re.compile(r"""\s*<\?xml[^>]{0,99}encoding\s*=\s*["']([\w-]+)""")


def name_of(path: str | os.PathLike[str]) -> str:
    return "standard input" if path == "-" else os.fspath(path)


class Stream(NamedTuple):
    """A file that is open and decompressed, of which the first bytes have been read."""

    name: str
    head: bytes
    rest: Any

    @property
    def is_zip(self) -> bool:
        """As a workbook is."""
        return self.head.startswith(b"PK\x03\x04")

    def pieces(self) -> Iterator[str]:
        """The text as it arrives. Bytes that are not UTF-8 are left to `whole`."""
        return _decoded(*self)

    def data(self) -> bytes:
        held, size = [self.head], len(self.head)
        while chunk := self.rest.read1(_CHUNK):
            check_size(self.name, size := size + len(chunk))
            held.append(chunk)
        return b"".join(held)


@contextmanager
def opened(path: str | os.PathLike[str]) -> Iterator[Stream]:
    """Whatever goes wrong with the file while it is open becomes an `InputError`."""
    name = name_of(path)
    if "\0" in name or (path == "-" and sys.stdin is None):
        raise InputError(f"{name!r} cannot be read: there is no such file.")
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            head = _head(file)
            for magic, unpack in _COMPRESSIONS.items():
                if head.startswith(magic):
                    with unpack(_Replay(head, file)) as unpacked:
                        yield Stream(name, _head(unpacked), unpacked)
                    return
            yield Stream(name, head, file)
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        cause = getattr(error, "strerror", None) or "its compressed data is damaged or cut short"
        raise InputError(f"{name} cannot be read: {cause}.") from None
    except UnicodeError:
        raise InputError(f"{name} is not a text file, or is cut short within a letter.") from None


def check_size(name: str, characters: int) -> None:
    if characters > MAX_BYTES:
        raise InputError(f"{name} holds more text than the limit of {show_bytes(MAX_BYTES)}.")
    reserve(characters * _BYTES_PER_CHARACTER, name)


def first_lines(name: str, parts: Iterator[str]) -> str:
    """Pieces up to the end of the first line that is not blank."""
    held, size, begun = [], 0, False
    for part in parts:
        check_size(name, size := size + len(part))
        held.append(part)
        rest = part if begun else part.lstrip()
        begun = begun or bool(rest)
        if "\n" in rest:
            break
    return "".join(held)


def whole(name: str, parts: Iterable[str]) -> str:
    held, size, stray = [], 0, False
    for part in parts:
        check_size(name, size := size + len(part))
        held.append(part)
        stray = stray or (not part.isascii() and bool(_STRAY_BYTE.search(part)))
    # DOS ended a file with Ctrl-Z.
    text = "".join(held).removesuffix("\x1a")
    return _legacy(name, text) if stray else text


def _head(file: Any) -> bytes:
    """Enough to tell how it is compressed and encoded. A pipe is not waited for beyond that."""
    head: bytes = file.read1(_CHUNK)
    while len(head) < 5 and not head.endswith(b"\n") and (more := file.read1(_CHUNK)):
        head += more
    return head


def _decoded(name: str, head: bytes, file: Any) -> Iterator[str]:
    for magic, what in _ARCHIVES.items():
        if re.match(magic, head):
            raise InputError(f"{name} is {what}.")
    wide = next((code for start, code in _WIDE_ENCODINGS.items() if re.match(start, head)), None)
    letters = codecs.getincrementaldecoder(wide or "utf-8")("strict" if wide else "surrogateescape")
    decoder = io.IncrementalNewlineDecoder(letters, translate=True)
    for chunk in chain([head], iter(lambda: file.read1(_CHUNK), b""), [b""]):
        check_time()
        if "\0" in (text := decoder.decode(chunk, final=not chunk)):
            raise InputError(f"{name} is not a text file.")
        # Files that were joined or pasted into cells have a byte-order mark each.
        yield text.replace("\ufeff", "")


def _legacy(name: str, text: str) -> str:
    data = text.encode(errors="surrogateescape")
    if declared := _DECLARATION.match(text):
        with suppress(LookupError, ValueError):
            return data.decode(declared[1]).encode().decode()
    line = text.count("\n", 0, next(_STRAY_BYTE.finditer(text)).start()) + 1
    try:
        text, page = data.decode("cp1252"), "Windows-1252"
    except UnicodeDecodeError:
        text, page = data.decode("latin-1"), "Latin-1"
    warn(
        f"{name}, line {line}: this is not UTF-8, so the file is read as {page}. "
        "If names look wrong, save it as UTF-8."
    )
    return text


class _Replay(io.RawIOBase):
    """A stream with its first bytes put back, since a pipe cannot seek."""

    def __init__(self, head: bytes, rest: Any) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def read(self, size: int = -1, /) -> bytes:
        return self._head.read(size) or self._rest.read(size)
