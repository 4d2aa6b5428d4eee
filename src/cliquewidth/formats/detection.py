"""Which format a file has, by its content and else by its extension."""

import os
import re
from itertools import islice

from cliquewidth.expressions.operations import KINDS
from cliquewidth.formats import biq_mac, foreign, gal, matrix_market, numbered, sif
from cliquewidth.formats.catalog import FORMATS
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import is_natural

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
    "pajek": r"(?:\s*+%.*+)*+\s*+(?:\* *network\b|(?:.++\s*+){0,3}?\* *vertices\s+\d)",
    "dot": r"(?:\s++|(?://|#).*+|/\*(?s:.*?)\*/)*+(?:strict\s+)?(?:di)?graph\b[^\n{\[]*+\s*+\{",
    "gml": r"(?:.*+\n)*?[ \t]*+graph\s*+\[|\s*+(?:creator|version)\s.*\bgraph\s*+\[",
    "tsplib": r"\s*+(?:name|type|comment|dimension)(?: : |\s*+:(?s:.*)(?:dimension\s*:|_section))"
    r"|(?:.*+\n){0,30}?[ \t]*+(?:node_coord|edge_weight|edge_data)_section[ \t:]*+\n",
    "steinlib": r"(?:\s*+#.*+)*+\s*+(?:33d32945|section\s+(?:comment|graph)"
    r"|nodes[ \t]+\d+\s++(?:edges|arcs)[ \t]+\d+\s++[ea][ \t]+\d)",
    "tntp": r'(?:.*+\n){0,20}?[ \t"]*+<number of (?:zones|nodes|links)>',
    "matpower": r"(?:.*+\n)*?[ \t]*+(?:function\s+(?:mpc\s*=|\[\s*basemva)|mpc\.\w+\s*=)",
    "json": r'\s*+(?:\{\s*+["}]|\[\s*+[\[{\]])',
}


def suffix_of(name: str) -> str:
    return os.path.splitext(re.sub(r"\.(gz|bz2|xz)$", "", name.lower()))[1]


def by_suffix(name: str) -> str | None:
    return _SUFFIXES.get(suffix_of(name))


def by_bytes(name: str, head: bytes) -> str | None:
    """A format that is no text."""
    foreign.refuse_by_suffix(name, suffix_of(name))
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
    foreign.refuse_by_start(document, beginning)
    if named == "biq-mac" and (document.choices.for_reader or not biq_mac.may_be(document)):
        named = None
    if named == "tsplib" and not re.search("[A-DF-Za-df-z]", beginning):
        named = None  # Bare coordinates or distances are often called so.
    if named == "metis" and suffix_of(document.name) == ".graph" and _lists_pairs(document):
        named = None
    if named and not FORMATS[named].binary:
        return named
    foreign.refuse_by_rows(document)
    return "gal" if gal.recognizes(document) else "sif" if sif.recognizes(document) else None


def _lists_pairs(document: Document) -> bool:
    """The edge lists of PACE 2016 are called like METIS files. Those have two words in every line
    only if all degrees are 2, and then their header has one number twice."""
    lines = [
        line.split() for line in document.text.strip().split("\n") if line[:1] not in ("#", "%")
    ]
    return len(lines) > 2 and all(len(words) == 2 for words in lines) and lines[0][0] != lines[0][1]
