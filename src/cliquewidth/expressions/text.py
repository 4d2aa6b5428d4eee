"""The .kx format: one operation a line."""

import json
import re
from collections.abc import Iterator, Sequence

from cliquewidth.errors import InputError
from cliquewidth.expressions.operations import (
    KINDS,
    MAX_WIDTH,
    Flaw,
    Kind,
    Operation,
    Postfix,
    check_operation,
)
from cliquewidth.runtime.control import watched
from cliquewidth.runtime.units import excerpt

_PLAIN_TITLE = re.compile(r'[^\s"]+')
_DECODER = json.JSONDecoder()


def split_lines(text: str) -> list[str]:
    """Split at the line ends of any system, and not at other control codes, as names hold those."""
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def quote(title: str) -> str:
    """A title as one word: itself where that is safe, and else a JSON string."""
    if not title.isprintable():
        return json.dumps(title)
    return title if _PLAIN_TITLE.fullmatch(title) else json.dumps(title, ensure_ascii=False)


def unquote(text: str) -> tuple[str, str]:
    """Split off the first word of a text that is not blank. Undoes `quote`."""
    text = text.lstrip()
    if text[0] != '"':
        title, *rest = text.split(None, 1)
        return title, "".join(rest)
    try:
        title, end = _DECODER.raw_decode(text)
    except ValueError:
        raise Flaw(f"{excerpt(text)} starts with a quote, but is no JSON string") from None
    return title, text[end:]


def parse(lines: Sequence[str]) -> Postfix:
    """A `Flaw` from here has the number of a line as its position."""
    header: tuple[Kind, int] | None = None
    operations: list[Operation] = []
    titles: list[str] = []
    known: dict[str, Operation] = {}  # By the whole line.
    leaves: dict[str, Operation] = {}  # By what follows the title.
    number = 0
    try:
        for number, line in enumerate(watched(lines), 1):  # noqa: B007
            if line in known:
                operations.append(known[line])
                continue
            words = line.split(None, 2)
            # Most other lines are a plain title with labels that were seen before.
            if len(words) == 3 and words[0] == "v" and words[2] in leaves and words[1][0] != '"':
                operations.append(leaves[words[2]])
                titles.append(words[1])
            elif words and (code := words[0].lower()) != "c":
                rest = line.lstrip()[len(words[0]) :].lstrip()
                if header is None:
                    header = _header(code, rest)
                elif code != "v":
                    operations.append(known.setdefault(line, _operation(header, code, rest)))
                elif not rest:
                    raise Flaw("`v` needs a title")
                else:
                    title, rest = unquote(rest)
                    if rest not in leaves:
                        leaves[rest] = _operation(header, code, rest)
                    operations.append(leaves[rest])
                    titles.append(title)
    except Flaw as flaw:
        raise Flaw(str(flaw), number) from None
    if header is None:
        raise Flaw("the expression is empty: it needs at least a line such as `p multi 2`", 1)
    return Postfix(*header, operations, titles)


def line_of(lines: Sequence[str], position: int) -> int:
    """The number of the line that holds an operation."""
    starts = (line.split(None, 1)[:1] for line in lines)
    numbers = [i for i, start in enumerate(starts, 1) if start not in ([], ["c"], ["C"])]
    return numbers[position + 1]


def _header(code: str, rest: str) -> tuple[Kind, int]:
    words = rest.lower().split()
    if code != "p" or len(words) != 2:
        raise Flaw("an expression starts with its kind and width, such as `p multi 2`")
    if words[0] not in KINDS:
        raise Flaw(f"the kind {excerpt(words[0])} is none of {', '.join(KINDS)}")
    return words[0], _number(words[1], "width")


def _operation(header: tuple[Kind, int], code: str, rest: str) -> Operation:
    if code == "p":
        raise Flaw("there is a second `p` line")
    if code not in ("v", "u", "g", "j", "r", "f"):
        raise Flaw(f"{excerpt(code)} is no operation. Those are v, u, g, j, r and f")
    operation = code, tuple(_number(word, "label") for word in rest.split())
    check_operation(*header, operation)
    return operation


def _number(word: str, what: str) -> int:
    if not (word.isascii() and word.isdigit()):
        raise Flaw(f"a {what} is a whole number without a sign, and {excerpt(word)} is not")
    if len(word) > 18 or int(word) > MAX_WIDTH:
        raise Flaw(f"the {what} {excerpt(word)} is above the limit of {MAX_WIDTH:,}")
    return int(word)


def write(postfix: Postfix) -> Iterator[str]:
    """The lines of a postfix form, each with its line end."""
    words = {title: quote(str(title)) for title in postfix.titles}
    if len(set(words.values())) < len(words):
        last = {word: title for title, word in words.items()}
        title = next(title for title, word in words.items() if last[word] is not title)
        raise InputError(
            f"The titles {excerpt(title)} and {excerpt(last[words[title]])} would be the same "
            "in text. Rename one of them."
        )
    endings = {
        operation: "".join(f" {label}" for label in operation[1]) + "\n"
        for operation in set(postfix.operations)
    }
    titles = iter(postfix.titles)
    yield f"p {postfix.kind} {postfix.width}\n"
    for operation in postfix.operations:
        start = f"v {words[next(titles)]}" if operation[0] == "v" else operation[0]
        yield start + endings[operation]
