"""How much memory and how many processors this process may use."""

import gc
import os
import resource
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

_MEMBERSHIP, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


@cache
def memory() -> int:
    """The bytes of the machine, or of its container or `ulimit` if that allows less."""
    physical = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    own = (resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    shared = memory_limits(_MEMBERSHIP, _GROUPS)
    return min([physical, *shared, *(limit for limit in own if limit > 0)])


def resident() -> int:
    """The bytes that this process holds. Outside Linux, the most that it has held."""
    if pages := _text(Path("/proc/self/statm")).split()[1:2]:
        return int(pages[0]) * os.sysconf("SC_PAGE_SIZE")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak if sys.platform == "darwin" else peak * 1024


def data_bytes() -> int:
    """What counts against this process's limit on data. Outside Linux, what it holds."""
    pages = _text(Path("/proc/self/statm")).split()[5:6]
    return int(pages[0]) * os.sysconf("SC_PAGE_SIZE") if pages else resident()


def threads() -> int | None:
    """Those of this process, if the system tells."""
    with suppress(OSError):
        return len(os.listdir("/proc/self/task"))
    return None


def processors() -> int:
    """Those that this process may run on, or as many as its container's quota pays for."""
    own = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min([own or 1, *processor_quotas(_MEMBERSHIP, _GROUPS)])


def memory_limits(membership: Path, root: Path) -> Iterator[int]:
    """Above `memory.high`, a process is slowed down so much that it is a limit too."""
    for folder in _control_groups(membership, root, "memory"):
        for name in ("memory.max", "memory.high", "memory.limit_in_bytes"):
            if (limit := _text(folder / name).strip()).isdigit():
                yield int(limit)


@cache
def processor_quotas(membership: Path, root: Path) -> list[int]:
    """A quota is so much processor time in each period. It is rounded up to whole processors."""
    quotas = []
    for folder in _control_groups(membership, root, "cpu"):
        names = ("cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")
        words = " ".join(_text(folder / name) for name in names).split()
        if len(words) == 2 and all(word.isdigit() and int(word) for word in words):
            quotas.append(-(-int(words[0]) // int(words[1])))
    return quotas


def _control_groups(membership: Path, root: Path, controller: str) -> Iterator[Path]:
    """The folders of this process's control groups (version 1 or 2) and of their ancestors."""
    for line in _text(membership).splitlines():
        _, controllers, path = line.split(":", 2)
        if not controllers or controller in controllers.split(","):
            base, group = root / controller if controllers else root, Path(path.lstrip("/"))
            yield from (base / folder for folder in (group, *group.parents))


def _text(path: Path) -> str:
    try:
        return path.read_text()
    except OSError:
        return ""


@contextmanager
def without_collections() -> Iterator[None]:
    """For code that makes many objects and keeps them. Each collection would walk through all."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
