"""Refusing work that cannot fit, before any of it is done."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

from linsemi.errors import LimitError

_NOT_WORTH_ASKING = 100_000_000  # Up to this many bytes are assumed to be free.
_OWN_CGROUPS = Path("/proc/self/cgroup")
_CGROUP_MOUNT = Path("/sys/fs/cgroup")


def require_memory(needed: float, what: str) -> None:
    """Raise `LimitError` unless so many bytes are free. `what` is the subject of its message."""
    if not fits(needed):
        raise LimitError(
            f"{what} would take about {_size(needed)} of memory, but {_size(free_memory())} is free"
        )


def fits(needed: float) -> bool:
    return needed <= _NOT_WORTH_ASKING or needed <= free_memory()


def free_memory() -> int:
    """The bytes that this process can still get: the least that any known limit leaves."""
    limits = [sys.maxsize]
    with suppress(AttributeError, ValueError, OSError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    if (available := _number("/proc/meminfo", "MemAvailable:")) is not None:
        limits.append(1024 * available)
    limits.extend(_left_by_cgroups())
    if sys.platform != "win32":
        import resource

        for kind, used in (resource.RLIMIT_AS, "VmSize:"), (resource.RLIMIT_DATA, "VmData:"):
            if (most := resource.getrlimit(kind)[0]) != resource.RLIM_INFINITY:
                limits.append(most - 1024 * (_number("/proc/self/status", used) or 0))
    return max(0, min(limits))


def _left_by_cgroups() -> Iterator[int]:
    """What is left under the limit of each control group that holds this process (cgroups(7)).

    Slurm and systemd put the limit on an ancestor of the process's own group. A container may
    see its group as the root, under a path that does not exist there.
    """
    groups = {"": "/", "memory": "/"}  # Version 2 names no controller.
    with suppress(OSError):
        for line in os.fsdecode(_OWN_CGROUPS.read_bytes()).splitlines():
            controllers, _, path = line.partition(":")[2].partition(":")
            groups.update(dict.fromkeys(controllers.split(","), path))
    # The kernel gives cached files up when it must, so only anonymous memory counts as used.
    for controller, limit, used in (
        ("", "memory.max", "anon "),
        ("memory", "memory.limit_in_bytes", "total_rss "),
    ):
        own = PurePosixPath(groups[controller].lstrip("/"))
        for group in (own, *own.parents):
            folder = _CGROUP_MOUNT / controller / group
            if (most := _number(folder / limit)) is not None:
                yield most - (_number(folder / "memory.stat", used) or 0)


def _number(path: str | Path, key: str = "") -> int | None:
    with suppress(OSError):
        if found := re.search(rf"^{key}\s*(\d+)", Path(path).read_text(), re.MULTILINE):
            return int(found[1])
    return None


def _size(count: float) -> str:
    if count >= 1e12:
        return f"{count / 1e12:,.1f} TB"
    if count >= 1e9:
        return f"{count / 1e9:,.1f} GB"
    return f"{count / 1e6:,.1f} MB"
