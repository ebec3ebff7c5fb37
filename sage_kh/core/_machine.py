"""The cores and the memory that this process may use.

On Linux, a container or a batch system restricts a process through control groups (cgroups) of
version 1 or 2. Their limits are read from the files that ``/proc/self`` points to. Elsewhere, only
the limits of the machine apply.
"""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator
from contextlib import suppress
from math import ceil
from mmap import PAGESIZE
from pathlib import Path, PurePosixPath
from typing import NamedTuple

_PROCESS = Path("/proc/self")
_FIRST_PROCESS = os.getpid()  # a forked child inherits this


class _MemoryFiles(NamedTuple):
    """The names of the files in which a control group gives a memory limit and its usage."""

    limit: str
    usage: str
    reclaimable: str  # the line of memory.stat with the use that the kernel can take back


_MEMORY_FILES = (
    _MemoryFiles("memory.max", "memory.current", "inactive_file"),
    # Past this limit a process is not killed, but slowed until it is of no use.
    _MemoryFiles("memory.high", "memory.current", "inactive_file"),
    _MemoryFiles("memory.limit_in_bytes", "memory.usage_in_bytes", "total_inactive_file"),
)


def _lines(path: Path) -> list[str]:
    """Return the lines of a file, or an empty list if it cannot be read."""
    try:
        return path.read_text(errors="surrogateescape").splitlines()
    except OSError:
        return []


def _unescaped(path: str) -> str:
    """Return a path from ``mountinfo``, with octal escapes such as that of a space decoded."""
    return re.sub(r"\\([0-7]{3})", lambda code: chr(int(code[1], 8)), path)


def _groups(controller: str) -> Iterator[Path]:
    """Yield the folders of the process's control group and its ancestors, whose limits all apply.

    The ``controller`` is ``"memory"`` or ``"cpu"``.
    """
    memberships = [line.split(":", 2) for line in _lines(_PROCESS / "cgroup")]
    for line in _lines(_PROCESS / "mountinfo"):
        mount, _, system = (part.split(" ") for part in line.partition(" - "))
        if system[0] == "cgroup2":
            wanted = ""
        elif system[0] == "cgroup" and controller in system[-1].split(","):
            wanted = controller
        else:
            continue
        root, point = map(_unescaped, mount[3:5])  # the fourth and fifth fields
        for _, controllers, name in memberships:
            if wanted in controllers.split(","):
                group = PurePosixPath(name)
                visible = group.is_relative_to(root) and ".." not in group.parts
                inside = group.relative_to(root) if visible else PurePosixPath()
                yield from (Path(point, folder) for folder in (inside, *inside.parents))


def _number(path: Path) -> int:
    return int(path.read_text())


def available_memory() -> int:
    """Return the free memory in bytes: the least that the machine or a control group has left."""
    import psutil  # here, because counting cores should cost no time

    available = psutil.virtual_memory().available
    for group in _groups("memory"):
        statistics = dict(line.partition(" ")[::2] for line in _lines(group / "memory.stat"))
        for files in _MEMORY_FILES:
            with suppress(OSError, ValueError):  # the other version's, or "max"
                limit = _number(group / files.limit)
                usage = int(next(iter(_lines(group / files.usage)), "0"))
                used = max(usage - int(statistics.get(files.reclaimable, 0)), 0)
                available = min(available, max(limit - used, 0))
    return available


def container_memory() -> int | None:
    """Return the lowest memory limit of the process's control groups in bytes, if they have one."""
    found = []
    for group in _groups("memory"):
        for files in _MEMORY_FILES:
            with suppress(OSError, ValueError):  # the other version's, or "max"
                found.append(_number(group / files.limit))
    return min(found, default=None)


def resident_memory() -> int:
    """Return the resident memory of this process in bytes.

    On Linux it is read from ``/proc``, which is much quicker than a call of ``psutil``.
    """
    try:
        file = os.open("/proc/self/statm", os.O_RDONLY)
    except OSError:
        import psutil

        return psutil.Process().memory_info().rss
    try:
        return int(os.read(file, 100).split()[1]) * PAGESIZE
    finally:
        os.close(file)


def available_cores() -> int:
    """Return the number of cores that the CPU affinity and each control group's quota allow."""
    affinity = getattr(os, "sched_getaffinity", None)
    cores = len(affinity(0)) if affinity else os.cpu_count() or 1
    for group in _groups("cpu"):
        with suppress(OSError, ValueError, ZeroDivisionError):
            if (group / "cpu.max").exists():
                quota, period = map(int, (group / "cpu.max").read_text().split())
            else:
                quota, period = (_number(group / f"cpu.cfs_{n}_us") for n in ("quota", "period"))
            if quota > 0:
                cores = min(cores, ceil(quota / period))
    return cores


def is_worker() -> bool:
    """Return whether this process is a worker in a pool, whose siblings use the other cores.

    That is so if it was forked after this module was loaded, if ``multiprocessing`` started it, or
    if Sage's ``@parallel`` did.
    """
    multiprocessing = sys.modules.get("multiprocessing")
    if os.getpid() != _FIRST_PROCESS or (multiprocessing and multiprocessing.parent_process()):
        return True
    # A child of Sage's @parallel may have loaded this package only after its fork. Sage sends the
    # output of such a child to a file that is named after the child's process id.
    output_file = Path(str(getattr(sys.stdout, "name", "")))
    return "sage.parallel.use_fork" in sys.modules and output_file.name == f"{os.getpid()}.out"


def usable_cores(*variables: str) -> int:
    """Return the default number of threads or processes, which is 1 inside a worker of a pool.

    ``variables`` are names of environment variables. The first that holds a positive integer is an
    upper bound.
    """
    if is_worker():
        return 1
    for text in filter(None, map(os.environ.get, variables)):
        # To Sage, 0 means all.
        if text.strip().isdecimal() and int(text):
            return min(int(text), available_cores())
    return available_cores()
