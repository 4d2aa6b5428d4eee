"""Which format a file has, by its content and else by its extension."""

import os
import re
from itertools import islice

from cliquewidth.errors import InputError
from cliquewidth.expressions.operations import KINDS
from cliquewidth.formats import gal, matrix_market, numbered, sif
from cliquewidth.formats.catalog import FORMATS
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import is_natural, number_in

_SUFFIXES = {end: name for name, format in FORMATS.items() for end in format.suffixes.split()}
_BINARY_STARTS = {
    "excel": rb"PK\x03\x04",
    "dimacs-binary": rb"[0-9]+\r?\n(?:(?:c.*+)?\n)*+p [a-z]+ +[0-9]+\s+[0-9]+",
}
# How a file of each format starts.
_STARTS = {
    "matrix-market": matrix_market.BANNER.pattern,
    "graphml": r"\s*+<(?s:.*?)(?<=[<:])graphml[\s>]",
    "gexf": r"\s*+<(?s:.*?)(?<=[<:])gexf[\s>]",
    "pajek": r"(?:\s*+%.*+)*+\s*+\* *(?:vertices\s+\d|network\b)",
    "dot": r"(?:\s++|(?://|#).*+|/\*(?s:.*?)\*/)*+(?:strict\s+)?(?:di)?graph\b[^\n{\[]*+\s*+\{",
    "gml": r"(?:.*+\n)*?[ \t]*+graph\s*+\[|\s*+(?:creator|version)\s.*\bgraph\s*+\[",
    "tsplib": r"\s*+(?:name|type|comment|dimension)(?: : |\s*+:(?s:.*)(?:dimension\s*:|_section))",
    "steinlib": r"\s*+(?:33d32945|section\s+(?:comment|graph))",
    "tntp": r'(?:.*+\n){0,20}?[ \t"]*+<number of (?:zones|nodes|links)>',
    "matpower": r"(?:.*+\n)*?[ \t]*+(?:function\s+(?:mpc\s*=|\[\s*basemva)|mpc\.\w+\s*=)",
    "json": r'\s*+(?:\{\s*+["}]|\[\s*+[\[{\]])',
}
# Formats without a reader, which must not pass for tables.
_FOREIGN_STARTS = {
    "XML or HTML": r"<[?!]|<(html|graph|svg)\b",
    "UCINET DL": r"dl[\s,]+n\s*=",
    "LEDA": r"(#.*+\s*+)*+leda\.graph",
    "gSpan": r"(t\s.*+\s++)?(v\s+\d+\s.*+\s++){2,}+e\s+\d+\s+\d",
    "a multi-line adjacency list": r"(#.*+\s*+)*+(\S+ 0\s++)*+\S+ \d+\n\S+ \{",
    "Python code": r"(\w+\s*=\s*[\[{]|\{\s*('[^'\n]*'|\d+)\s*:)",
    "GDF": r"nodedef>",
    "Netdraw VNA": r"\*(node|tie) data",
    "Tulip": r"\(tlp\b",
    "Mermaid": r"(graph|flowchart) (tb|td|bt|lr|rl)\b",
    "RDF": r"@prefix\s|<https?://\S*> <",
    "an EPANET or SWMM network": r"(;.*+\s*+)*+\[(title|junctions)\]",
    "a pointer of Git LFS": r"version https://git-lfs",
}
_FOREIGN_SUFFIXES = {
    ".lgl": "LGL",
    ".tgf": "TGF",
    ".gwt": "GWT",
    ".geojson": "GeoJSON",
    **dict.fromkeys((".shp", ".shx", ".dbf"), "a shapefile"),
}
_SAMPLE = 200


def suffix_of(name: str) -> str:
    return os.path.splitext(re.sub(r"\.(gz|bz2|xz)$", "", name.lower()))[1]


def by_suffix(name: str) -> str | None:
    return _SUFFIXES.get(suffix_of(name))


def by_bytes(name: str, head: bytes) -> str | None:
    """A format that is no text."""
    if foreign := _FOREIGN_SUFFIXES.get(suffix_of(name)):
        raise _unreadable(name, foreign)
    return next((key for key, start in _BINARY_STARTS.items() if re.match(start, head)), None)


def by_text(document: Document) -> str | None:
    """None is a table, or METIS."""
    start = [words for _, words in islice(document.rows(numbered.COMMENTS), 2)]
    if start and start[0][0].lower() == "p":
        header = start[0]
        if len(header) == 3 and header[1].lower() in KINDS:
            return "kx"
        if len(header) == 6 and header[1].lower() == "qubo":
            return "terms"
        if len(header) >= 4 and not is_natural(header[1]) and is_natural(header[2][:99]):
            return "dimacs" if start[-1][0].isalpha() and len(start) > 1 else "pace"
    beginning, named = document.text[:20_000], by_suffix(document.name)
    if named in ("dot", "sif") and not re.match(r"\s*[<{]", beginning):
        return named
    for format, pattern in _STARTS.items():
        if re.match(pattern, beginning, re.IGNORECASE):
            return format
    if len(start) == 2 and all(w[0] in "eE" and w[2:] and is_natural(w[1] + w[2]) for w in start):
        return "dimacs"  # Without its header, which is an error.
    for foreign, pattern in _FOREIGN_STARTS.items():
        if re.match(pattern, beginning.lstrip(), re.IGNORECASE):
            raise _unreadable(document.name, foreign)
    if named and not FORMATS[named].binary:
        return named
    if _is_lgl(document) or _is_tgf(document):
        raise _unreadable(document.name, "LGL" if _is_lgl(document) else "TGF")
    return "gal" if gal.recognizes(document) else "sif" if sif.recognizes(document) else None


def _is_lgl(document: Document) -> bool:
    """`# name` starts the neighbours of a vertex, which have a line each, perhaps with a weight."""
    rows = [words for _, words in islice(document.rows(""), _SAMPLE)]
    heads = [row[1] for row in rows if row[0] == "#" and len(row) == 2]
    others = [row for row in rows if row[0] != "#"]
    if len(heads) < 2 or rows[0][0] != "#" or len(heads) + len(others) < len(rows):
        return False
    weighted = all(len(row) == 2 and number_in(row[1]) is not None for row in others)
    plain = all(len(row) == 1 and not re.search("[,;|]", row[0]) for row in others)
    return plain or (weighted and not {row[0] for row in others}.isdisjoint(heads))


def _is_tgf(document: Document) -> bool:
    """A line with only `#` parts the vertices from the edges between them."""
    if not (mark := re.search(r"\n#[ \t]*\n", document.text)):
        return False
    above = [
        words[0] for text in document.text[: mark.start()].split("\n") if (words := text.split())
    ]
    below = [
        words for _, words in islice(document.rows("", document.line_at(mark.end()) - 1), _SAMPLE)
    ]
    ids = set(above)
    return len(ids) == len(above) and bool(below) and all(ids >= set(row[:2]) for row in below)


def _unreadable(name: str, foreign: str) -> InputError:
    return InputError(
        f"{name} looks like {foreign}, which cannot be read. The formats are {', '.join(FORMATS)}."
    )
