"""How much memory and how many processors this process may use."""

import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path


@cache
def memory() -> int:
    """The bytes of the machine, or of its container if that has less."""
    physical = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return min([physical, *container_limits(Path("/proc/self/cgroup"), Path("/sys/fs/cgroup"))])


def processors() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def container_limits(membership: Path, root: Path) -> Iterator[int]:
    """The memory limits of this process's control groups (version 1 or 2) and their ancestors."""
    for line in _text(membership).splitlines():
        _, controllers, path = line.split(":", 2)
        if not controllers:
            base, name = root, "memory.max"
        elif "memory" in controllers.split(","):
            base, name = root / "memory", "memory.limit_in_bytes"
        else:
            continue
        group = Path(path.lstrip("/"))
        for folder in (group, *group.parents):
            if (limit := _text(base / folder / name).strip()).isdigit():
                yield int(limit)


def _text(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:
        return ""
