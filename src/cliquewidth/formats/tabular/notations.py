"""Rows as people type them: `A -> B`, `(1, 2)`, `A: B, C`, `0110` or `#tag B`."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from cliquewidth.errors import InputError, warn
from cliquewidth.formats.columns import Columns
from cliquewidth.formats.document import Document
from cliquewidth.formats.tabular import neighbors
from cliquewidth.formats.words import number_in
from cliquewidth.graphs.codes import is_symmetric
from cliquewidth.graphs.multigraph import Caveat, Multigraph
from cliquewidth.runtime.units import excerpt

_SAMPLE = 200
_ARROW = re.compile(r"<?(?:--?|=)>|[→↔—]|(?<=\s)(?:--?|\u2013)(?=\s)|(?<=\w)--(?=\w)")
_PAIR = re.compile(r"[\[{]?\s*+(?:[(\[{][^()\[\]{},]*+,[^()\[\]{}]*+[)\]}][\s,;]*+)++[\]}]?")
_COLON = re.compile(r'\s*+("[^"]*+"|[^:,;\s"{]++(?: ++[^:,;\s"{]++)*+)\s*+:(?!//)([^:]*+)')
_RULE = re.compile(r"(?m)^(?=.*\|)(?=.*---)[-|: ]++$")  # Below the titles, in Markdown.
_MARKED = re.compile(r"(?m)^[ \t]*([#%]\w[^\n]*)")


def _start(document: Document) -> list[str]:
    lines = (text.strip() for _, text in document.lines())
    return list(islice((text for text in lines if text[:1] not in "#%"), _SAMPLE))


def _most(matching: int, lines: list[str]) -> bool:
    """All but a caption or two."""
    return matching > len(lines) / 2 and matching >= len(lines) - 2


def as_table(document: Document) -> Document:
    """With plain separators in the place of arrows and brackets."""
    if "|" in document.text[:1000]:
        document = replace(document, text=_RULE.sub("", document.text, count=1))
    lines, text = _start(document), document.text
    if _has_arrows(lines):
        text = "\n".join(_arrow_rows(document, lines))
    elif _most(sum(bool(_PAIR.fullmatch(line)) for line in lines), lines):
        text = re.sub(r"[)\]}][ \t]*+[,;]?[ \t]*+(?=[(\[{])", "\n", text)
        text = "\n".join(row.lstrip(" \t([{").rstrip(" \t)]},;") for row in text.split("\n"))
        text = re.sub(r"'([^'\"\n]*)'", r'"\1"', text)
    elif len(lines) > 2 and all(re.fullmatch(f"[01]{{{len(lines[0])}}}", x) for x in lines):
        text = re.sub(r"(?<=[01])(?=[01])", " ", text)
    elif lines and all(re.fullmatch(r"\w+-\w+", line) for line in lines):
        text = re.sub(r"(?m)^([ \t]*\w+)-", r"\1 ", text)
    return document if text is document.text else replace(document, text=text)


def along_arrows(typed: Document, table: Document, graph: Multigraph) -> Multigraph:
    """The graph of a table is directed if that was typed with arrows, unless all lead back too."""
    if table is typed or graph.directed is not None or not _has_arrows(_start(typed)):
        return graph
    lines = (text for _, text in typed.lines() if text.lstrip()[:1] not in "#%")
    arrows = {found[0] for text in lines if (found := _ARROW.search(text))}
    one_way = {arrow for arrow in arrows if arrow[-1] in ">→" and arrow[0] != "<"}
    if one_way and one_way != arrows:
        message = (
            f"{typed.name} has edges with and without a direction. Write each way as an arrow."
        )
        return replace(graph, caveats=[*graph.caveats, Caveat(["routes"], message, refuses=True)])
    directed = bool(one_way) and not is_symmetric(graph.ends, graph.weights)
    return replace(graph, directed=directed or None)


def _has_arrows(lines: list[str]) -> bool:
    arrows = sum(bool(_ARROW.search(x)) and _arrow_separates(x) for x in lines)
    return _most(arrows, lines) and not _are_dashes_entries(lines)


def _arrow_separates(line: str) -> bool:
    """In `Paris - Nord,Lille` it is part of a name."""
    found = _ARROW.search(line)
    assert found
    before, after = line[: found.start()].strip(), line[found.end() :].strip()
    dash = found[0] in "-\u2013—" and re.search('[,;\t|"]', after)
    return bool(before) and not dash and not re.search("[,;\t|]", before)


def _are_dashes_entries(lines: list[str]) -> bool:
    """A matrix may have a dash for no edge."""
    return any(re.search(r"(?:^|\s)-\s+-(?:\s|$)|^-\s|\s-$", line) for line in lines)


def _arrow_rows(document: Document, lines: list[str]) -> Iterator[str]:
    """`A -> B, C` gets a colon for its arrow, and `A -> B 5` becomes three cells."""
    sides = [[side.strip(" \t;") for side in _ARROW.split(line)] for line in lines]
    sides = [pair for pair in sides if len(pair) > 1]
    lists = any("," in pair[1] or not pair[1] for pair in sides)
    heads = {pair[0] for pair in sides}
    for words in (pair[1].split() for pair in sides if pair[1] not in heads):
        lists |= len(words) > 1 and all(word in heads or word.isdigit() for word in words)
    weighted = re.compile(r"(.*?\S)(?:\s*[:=,]\s*|\s+)[(\[]?(?:\w+=)?([-+]?[0-9.]+)[)\]]?")
    spaced = any(" " in pair[0] for pair in sides)
    numbered = any(weighted.fullmatch(pair[0]) for pair in sides)
    has_weights = not numbered and all(weighted.fullmatch(pair[1]) for pair in sides)
    has_weights &= spaced or all(len(re.split(r"[\s,:]+", pair[1])) == 2 for pair in sides)
    tails = sum(bool(re.search(r"\s[(\[]|:\s", pair[1])) for pair in sides if pair[1] not in heads)
    if not has_weights and tails and not any(re.search(r"\s[(\[]|:\s", head) for head in heads):
        raise InputError(
            f"{document.name}: more than a name follows some of the arrows. Write the ends and the "
            "weight in columns, or the DOT format."
        )
    arrow = _ARROW.findall(lines[-1])[:1]
    if not (lists or has_weights) and arrow and len(arrow[0]) > 1 and ";" not in document.text:
        text = document.text.replace(f" {arrow[0]} ", "\t")
        if not re.search(r"[>→↔—\u2013]|--|\s-\s|\t[^\t\n]*+\t", text):
            yield text
            return
    for line, text in document.lines():
        left, *right = (side.strip(" \t;") for side in _ARROW.split(text))
        if text.lstrip()[:1] in "#%" or not right:
            yield text
        elif len(right) > 1:
            raise document.error(
                line,
                "several arrows may make a path, or a vertex with its neighbours. Write one edge "
                "a line, or the DOT format",
            )
        elif has_weights and (found := weighted.fullmatch(right[0])):
            yield "\t".join([left, *found.groups()])
        elif lists:
            yield f"{left}: {right[0]}"
        else:
            yield f"{left}\t{right[0]}"


def has_colons(document: Document) -> bool:
    """Is it `A: B, C`, and not a table of names or times with colons in them?"""
    lines = _start(document)
    found = [match for line in lines if (match := _COLON.fullmatch(line))]
    if not _most(len(found), lines):
        return False
    if all(match[2][:1] in " \t" for match in found):
        return True
    heads = {match[1] for match in found}
    names = [name for match in found for name in re.split(r"[,;\s]+", match[2]) if name]
    return len(heads) == len(found) and 2 * sum(name in heads for name in names) > len(names)


def read_colons(document: Document) -> Multigraph:
    found = [match for line in _start(document) if (match := _COLON.fullmatch(line))]
    marks = [m for m in ",;|\t" if any(m in match[2].strip().rstrip(";") for match in found)]
    heads = {match[1] for match in found}
    whole = any(" " in (rest := match[2].strip()) and rest in heads for match in found)
    mark = marks[0] if marks else "," if whole else " "

    def lists() -> Iterator[list[str]]:
        begun = False
        for line, text in document.lines():
            if text.lstrip()[:1] in "#%":
                continue
            match = _COLON.fullmatch(text)
            if match and (begun or len(found) < 2 or not _is_caption(match[1], heads)):
                rest = match[2].partition(" #")[0].strip().rstrip(";")
                names, begun = neighbors.split(rest, mark), True
                if any(_has_weight(name, match[1], heads) for name in names):
                    raise document.unexpected(line, "names of neighbours, without weights")
                yield [match[1].strip("\"'"), *names]
            elif begun:
                raise document.unexpected(line, "`VERTEX: NEIGHBOURS`")
            else:
                warn(f"{document.name}: taking line {line} as a heading.")

    return neighbors.graph(document, lists())


def _is_caption(head: str, heads: set[str]) -> bool:
    others = heads - {head}
    return not head.isdigit() and len(others) > 1 and all(map(str.isdigit, others))


def _has_weight(name: str, head: str, heads: set[str]) -> bool:
    if name.isalnum() or name in heads:
        return name.isdigit() and not any(x.isdigit() for x in heads)
    parts = re.split(r"[\s(=,]+", name.strip("()[]"))
    weighted = len(parts) > 1 and number_in(parts[-1]) is not None and parts[0] in heads
    return weighted or name.count("(") != name.count(")") or (head.isdigit() and "." in name)


def with_marked_names(columns: Columns) -> Columns:
    """A line such as `#go bob` is a row if names start with #, and else a comment."""
    document = columns.document
    if "#" not in document.text and "%" not in document.text:
        return columns
    marked = list(islice(_MARKED.finditer(document.text), _SAMPLE))
    if not marked:
        return columns
    rows = [cells for _, cells in islice(columns.rows(), 10 * _SAMPLE)]
    widths, first = set(map(len, rows)) or {2}, next(columns.rows(), (0, []))[0]
    plain = Columns(document, comments="")
    suspects = [
        (document.line_at(found.start(1)), cells)
        for found in marked
        for cells in plain.split(found[1])
        if len(cells) in widths and len(cells) > 1
    ]
    seconds = {row[1] for row in [*rows, *(cells for _, cells in suspects)] if len(row) > 1}
    names = {cell for row in rows for cell in row[:2]}
    if any(re.match(r"[#%]\w", name) for name in seconds):
        text = re.sub(r"(?m)^[ \t]*[#%](?!\w).*", "", document.text)
        return Columns(replace(document, text=text), comments="")
    for line, cells in suspects:
        switched_off = cells[0][1:] in names or cells[0][1:].isdigit()
        if not switched_off and (cells[1] in names or (columns.separator and line > first)):
            raise document.error(
                line,
                f"{excerpt(cells[0])} may start a comment, or be a name in one of the columns. Put "
                f"a name in quotes, or a blank after the {cells[0][0]} of a comment",
            )
    if later := [line for line, _ in suspects if line > first]:
        warn(
            f"{document.name}: taking line {later[0]} and those like it as comments. "
            "If it is an edge, put its first name in quotes."
        )
    return columns
