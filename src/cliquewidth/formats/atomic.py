"""Writing a file whole or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path

from cliquewidth.errors import InputError


def check_writable(path: Path) -> None:
    """Fail now, rather than after the work whose result is to go there."""
    folder = path.resolve().parent
    if path.is_dir():
        raise InputError(f"{path} cannot be written: it is a folder.")
    if not folder.is_dir():
        raise InputError(f"{path} cannot be written: its folder does not exist.")
    if not os.access(path if path.exists() else folder, os.W_OK):
        raise InputError(f"{path} cannot be written: permission denied.")


def write_text(path: Path, pieces: Iterable[str]) -> None:
    """Write beside the file and then rename. A device or pipe is written to directly."""
    try:
        if path.exists() and not path.is_file():
            with path.open("w", encoding="utf-8") as stream:
                stream.writelines(pieces)
            return
        target = path.resolve()
        draft = target.with_name(f".cliquewidth-{secrets.token_hex(6)}.part")
        try:
            with draft.open("x", encoding="utf-8", newline="\n") as file:
                file.writelines(pieces)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                shutil.copymode(target, draft)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
