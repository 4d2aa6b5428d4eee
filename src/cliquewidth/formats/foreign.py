"""Formats without a reader, which must not pass for tables."""

import re
from itertools import islice

from cliquewidth.errors import InputError
from cliquewidth.formats.catalog import FORMATS
from cliquewidth.formats.document import Document
from cliquewidth.formats.words import number_in

# How a file of each starts.
_STARTS = {
    "XML or HTML": r"<[?!]|<(html|graph|svg)\b",
    "UCINET DL": r"dl[\s,]+n\s*=",
    "LEDA": r"(#.*+\s*+)*+leda\.graph",
    "gSpan": r"(t\s.*+\s++)?(v\s+\d+\s.*+\s++){2,}+e\s+\d+\s+\d",
    "a multi-line adjacency list": r"(#.*+\s*+)*+(\S+ 0\s++)*+\S+ \d+\n\S+ \{",
    "MiniZinc data": r"(%.*+\s*+)++\w+\s*=[^;]*+;\s*+\w+\s*=|\w+\s*=\s*\d+\s*;\s*+\w+\s*=",
    "Python code": r"(\w+\s*=\s*[\[{]|\{\s*('[^'\n]*'|\d+)\s*:)",
    "GDF": r"nodedef>",
    "Netdraw VNA": r"\*(node|tie) data",
    "Tulip": r"\(tlp\b",
    "Mermaid": r"(graph|flowchart) (tb|td|bt|lr|rl)\b",
    "RDF": r"@prefix\s|<https?://\S*> <",
    "an EPANET or SWMM network": r"(;.*+\s*+)*+\[(title|junctions)\]",
    "a pointer of Git LFS": r"version https://git-lfs",
    "a molecule (MDL molfile or SDF)": r"(.*+\n){0,3}[ \d]+ v[23]000[ \t]*\n|(?s:.*)\nm  end\b",
    "a molecule (Tripos Mol2)": r"(#.*+\s*+)*+@<tripos>",
    "a molecule (PDB)": r"(.*+\n)*?(?-i:ATOM  |HETATM)[ \d]{5} .{18}[ \d-]{4}\.\d{3}"
    r"|(?-i:HEADER    .{40}\d\d-[A-Z]{3}-\d\d)",
    "a molecule (CIF)": r"(#.*+\s*+)*+data_\S*+\s++(#.*+\s*+)*+(_|loop_)",
    "a molecule (XYZ)": r"\d+[ \t]*\n.*+"
    r"(\n[ \t]*(?-i:[A-Z][a-z]?)([ \t]+-?\d+\.\d+){3}[ \t]*){2}",
    "molecules (InChI)": r"inchi=1",
    "a mesh": r"(?-i:C?OFF)\s+\d+\s+\d+\s+\d+\s|ply\nformat |\$meshformat|# vtk datafile"
    r"|solid\b.*+\s++facet |((#|mtllib |[og] ).*+\s*+)*+(v([ \t]+-?\d+\.\d+){3}\s++){3}",
    "a PSS/E case": r"(?s:.*)\n\s*0\s*/\s*end of (bus|system-wide) data|(@!.*+\s++)?[01],\s*100\.0+"
    r"\s*,\s*\d\d\s*,.*/\s*pss",
    "an IEEE common format case": r"(.*+\n){0,2}bus data follows",
    "an OpenDSS circuit": r"(.*+\n)*?new\s+\"?(object=)?(circuit|line)\.",
    "an SNDlib network": r"\?sndlib",
    "a vehicle routing instance": r"(.*+\n){0,3}\s*+vehicle\s++number\s+capacity",
    "a linear program": r"(?s:.*)\n(?-i:ROWS)\s++(?-i:[NELG])\s|(\\.*+\s*+)*+m(ax|in)imi[sz]e\s*\n"
    r"(?s:.*)\n\s*subject to",
    "AMPL data": r"(#.*+\s*+)*+(data;\s*+)?(set|param)\b[^;]*:=",
    "a GFA assembly": r"h\tvn:z:",
    "a Newick tree": r"\([^\s;]*\([^\s;]*\)[^\s;(]*;\s*\Z",
    "ARFF": r"(%.*+\s*+)*+@relation\s",
    "SQL or Cypher": r"((--|//).*+\s*+)*+(create\s+(table\s.*)?\(|insert\s+into\s)",
    "a Harwell-Boeing matrix": r".*+\n[ \d]+\n[rcpi][suhzr][ae]( +\d+){3,4} *\n *\(",
}
# A table of these may have edges as well, in columns that the user names.
_SMILES = r'"?(canonical|isomeric)?_?smiles"?(\s|[,;]|\Z)'
_ATOM = r"Cl|Br|[BCNOPSFIcnops]|\[[\w@+-]+\]"
_FORMULA = re.compile(rf"(?:{_ATOM})(?:{_ATOM}|[\d()=#/\\.%-])*+")
_SUFFIXES = {
    ".lgl": "LGL",
    ".tgf": "TGF",
    ".gwt": "GWT",
    **dict.fromkeys((".shp", ".shx", ".dbf"), "a shapefile"),
    **dict.fromkeys((".mol", ".sdf", ".mol2", ".pdb", ".pdbqt", ".cif"), "a molecule"),
    **dict.fromkeys((".smi", ".smiles"), "molecules (SMILES)"),
}
_SAMPLE = 200


def refuse_by_suffix(name: str, suffix: str) -> None:
    if foreign := _SUFFIXES.get(suffix):
        raise _unreadable(name, foreign)


def refuse_by_start(document: Document, start: str) -> None:
    for foreign, pattern in _STARTS.items():
        if re.match(pattern, start.lstrip(), re.IGNORECASE):
            raise _unreadable(document.name, foreign)
    if not document.choices.columns and re.match(_SMILES, start.lstrip(), re.IGNORECASE):
        raise _unreadable(document.name, "molecules (SMILES)")


def refuse_by_rows(document: Document) -> None:
    """These have no keywords, so they are asked for last."""
    tests = {
        "LGL": _is_lgl,
        "TGF": _is_tgf,
        "molecules (SMILES)": _are_smiles,
        "a Steiner problem of the OR-Library, without SteinLib's sections": _is_or_library,
    }
    for foreign, test in tests.items():
        if test(document):
            raise _unreadable(document.name, foreign)


def _are_smiles(document: Document) -> bool:
    """Each line has a formula, perhaps with a name that is none. Some have rings or bonds."""
    rows = [words for _, words in islice(document.rows("#"), _SAMPLE)]
    firsts = [row[0] for row in rows]
    return (
        all(map(_FORMULA.fullmatch, firsts))
        and any(re.search(r"[Cc](\d)[A-Za-z(=].*[CcNnOo)]\1|\(=O\)", word) for word in firsts)
        and not any(_FORMULA.fullmatch(row[1]) for row in rows if row[1:])
    )


def _is_or_library(document: Document) -> bool:
    """`n m`, so many rows `u v w`, the number of terminals, and those."""
    header = re.match(r"\s*+[0-9]+[ \t]+([0-9]{1,9})[ \t]*\n", document.text)
    if not header or not (alone := re.search(r"\n[ \t]*+([0-9]{1,9})[ \t]*+\n", document.text)):
        return False
    rows = document.text[header.end() : alone.start()].strip().split("\n")
    are_edges = len(rows) == int(header[1]) and all(len(row.split()) == 3 for row in rows)
    return are_edges and len(document.text[alone.end() :].split()) == int(alone[1]) > 1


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
