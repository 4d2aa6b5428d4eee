"""What the columns of a TNTP network are called. Files word the usual titles in many ways."""

import re
from collections.abc import Sequence

# The usual columns in their order, and how their titles may read.
_USUAL = {
    "init_node": r"(init(ial)?|tail|from|start)([ _]?node)?|a[ _]?node",
    "term_node": r"(term(inal)?|head|to|end)([ _]?node)?|b[ _]?node",
    "capacity": r"(total )?capacity|cap",
    "length": r"length|len",
    "free_flow_time": r"free[ _-]?flow([ _]?travel)?[ _]?time|fftt?|ff?time",
    "b": r"b|alpha",
    "power": r"power|beta",
    "speed": r"(ff )?speed([ _]?limit)?",
    "toll": r"toll",
    "link_type": r"(link[ _]?)?type",
}
_ANY = "|".join(f"(?P<{name}>{spellings})" for name, spellings in _USUAL.items())
# A title may be followed by its unit.
_TITLE = re.compile(rf"(?:(?:{_ANY})(?![^\s(\[])|[^\s(\[]+)(?:\s*[(\[][^)\]]*[)\]])?", re.I)


def of(headings: Sequence[str], width: int) -> tuple[list[str], list[str]]:
    """The names of so many columns, and their titles as written in one of the lines above them."""
    rows = [_titles(heading) for heading in reversed(headings)]
    usual = list(_USUAL)
    titled = [row for row in rows if [*map(_name, row[:2])] == usual[:2]]
    written = next(iter(titled or [row for row in rows if len(row) == width]), [])
    names = [*usual[:2], *map(_name, written[2:])]
    if len(names) != width:
        # Titles that do not fit the columns hold only as far as they are the usual ones.
        odd = [j for j, name in enumerate(names) if [name] != usual[j : j + 1]]
        names, written = usual[: min(odd, default=len(usual))], written[: min(odd, default=width)]
    names = [*names, *[""] * width][:width]
    return [
        name if name and names.count(name) == 1 else f"column_{j}"
        for j, name in enumerate(names, 1)
    ], written[:width]


def _titles(heading: str) -> list[str]:
    heading = heading.replace('"', "").strip(" \t,;")
    if len(cells := re.split(r"\s*[\t,;][\s,;]*", heading)) > 2:
        return cells
    return [found[0] for found in _TITLE.finditer(re.sub("[,;]", " ", heading))]


def _name(title: str) -> str:
    if (found := _TITLE.fullmatch(title)) and found.lastgroup:
        return found.lastgroup
    return "_".join(re.split(r"[(\[]", title)[0].lower().split())
