"""A folder that records the finished pieces of one question. docs/large-runs.md has the format."""

import hashlib
import json
import os
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from cliquewidth.errors import InputError
from cliquewidth.formats.atomic import check_writable, write_text
from cliquewidth.graphs.graph import Digraph, Graph
from cliquewidth.model.host import Host
from cliquewidth.runtime.units import excerpt

_FORMAT, _VERSION = "cliquewidth-checkpoint", 2
_INDEX, _LAYOUT = "checkpoint.json", "layout.json"


class Layout(NamedTuple):
    """How a run falls into pieces. Without sliced vertices, the units are lanes."""

    sliced: list[int]
    units: int
    per_piece: int
    order: list[int]  # Results do not depend on it.


def digest(*values: Any) -> str:
    return hashlib.sha256(json.dumps(values, separators=(",", ":")).encode()).hexdigest()


def digest_of(host: Host) -> str:
    """The names of a graph's vertices play no part, but their order does."""
    if isinstance(host, Graph):
        directed = ["directed"] if isinstance(host, Digraph) else []
        return digest(len(host.names), host.edges.tolist(), *directed)
    return digest(str(host))


class Checkpoint:
    def __init__(self, folder: str | os.PathLike[str], about: dict[str, Any]) -> None:
        """Makes the folder if need be. Refuses one that is `about` anything else."""
        self._folder, self.version = Path(folder), _VERSION
        index = self._folder / _INDEX
        _make_folder(self._folder)
        if index.exists():
            self._compare(_read(index), about)
        elif any(not path.name.startswith(".") for path in self._folder.iterdir()):
            raise InputError(f"{folder} holds files but no checkpoint. Give a new or empty folder.")
        else:
            _write(index, {"format": _FORMAT, "version": _VERSION, **about})
        check_writable(index)

    def _compare(self, found: dict[str, Any], about: dict[str, Any]) -> None:
        if found.get("format") != _FORMAT or found.get("version") not in (1, _VERSION):
            raise InputError(
                f"{self._folder} is no checkpoint of version 1 or {_VERSION}. If a later release "
                "of cliquewidth made it, resume it with that one."
            )
        self.version = found["version"]
        for key, value in about.items():
            if found.get(key) != value:
                then = "" if key in ("graph", "parameters") else f" ({excerpt(found.get(key))})"
                what = (
                    "other weights, colours or conditions"
                    if key == "parameters"
                    else f"another {key}"
                )
                raise InputError(
                    f"The checkpoint {self._folder} was made with {what.replace('_', ' ')}{then}. "
                    "Ask as before to resume it, or give another folder."
                )

    def run(self, *identity: Any) -> "Record":
        return Record(self._folder / digest(*identity)[:32])


class Record:
    """The pieces of one run. Each file has a checksum, which also ties it to its place."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.layout = Layout(*self._load(_LAYOUT)) if (folder / _LAYOUT).exists() else None

    def start(self, layout: Layout) -> set[int]:
        """The pieces that are finished."""
        if self.layout is None:
            _make_folder(self.folder)
            self._store(_LAYOUT, list(layout))
            self.layout = layout
        if self.layout[:3] != layout[:3]:
            raise self.unusable()
        return {int(path.stem) for path in self.folder.glob("*.json") if path.stem.isdecimal()}

    @cached_property
    def _seal(self) -> str:
        return digest(self.layout)

    def unusable(self) -> InputError:
        return InputError(
            f"The checkpoint {self.folder.parent} was made with another plan, which does not fit "
            "here. Resume it with as much memory as it had, or give another folder."
        )

    def load(self, piece: int) -> list[int]:
        return [int(value, 16) for value in self._load(f"{piece}.json", self._seal)]

    def store(self, piece: int, result: list[int]) -> None:
        self._store(f"{piece}.json", [f"{value:x}" for value in result], self._seal)

    def _store(self, name: str, values: list[Any], seal: str = "") -> None:
        checksum = digest(self.folder.name, name, seal, values)
        _write(self.folder / name, {"values": values, "checksum": checksum})

    def _load(self, name: str, seal: str = "") -> list[Any]:
        found = _read(self.folder / name)
        if found.get("checksum") != digest(self.folder.name, name, seal, found.get("values")):
            raise _damaged(self.folder / name)
        values: list[Any] = found["values"]
        return values


def _make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        cause = (
            "it is a file"
            if isinstance(error, FileExistsError)
            else getattr(error, "strerror", error)
        )
        raise InputError(f"{folder} cannot hold a checkpoint: {cause}.") from None


def _write(path: Path, content: dict[str, Any]) -> None:
    write_text(path, [json.dumps(content), "\n"])


def _read(path: Path) -> dict[str, Any]:
    try:
        content = json.loads(path.read_bytes())
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None
    except (ValueError, RecursionError):
        raise _damaged(path) from None
    if not isinstance(content, dict):
        raise _damaged(path)
    return content


def _damaged(path: Path) -> InputError:
    lost = path if path.stem.isdecimal() else path.parent
    return InputError(f"{path} is damaged. Delete {lost} to have that work done again.")
