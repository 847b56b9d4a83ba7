"""How many cores this process may use. A container's quota can be far below the host's count."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path, PurePosixPath

# For each version of cgroups: the controller's folders, and the files with the quota and period.
_VERSION_2 = ("",), ("cpu.max",)
_VERSION_1 = ("cpu", "cpu,cpuacct", "cpuacct,cpu"), ("cpu.cfs_quota_us", "cpu.cfs_period_us")


def usable_cores() -> int:
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min([allowed or 1, *quotas(Path("/"))])


def quotas(root: Path) -> Iterator[int]:
    """In whole cores: those of our control group, and of each group above it."""
    for mounts, files in (_VERSION_2, _VERSION_1):
        for folder in (root / "sys/fs/cgroup" / m / g for m in mounts for g in _groups(root)):
            with suppress(OSError, ValueError):  # no such group, or "max"
                words = " ".join((folder / file).read_text() for file in files).split()
                quota, period = map(int, words)
                if quota > 0:
                    yield math.ceil(quota / period)


def _groups(root: Path) -> set[PurePosixPath]:
    """A container may see its own group at the top, whatever the kernel calls it."""
    groups = {PurePosixPath()}
    with suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, path = line.split(":", 2)
            if not controllers or "cpu" in controllers.split(","):
                own = PurePosixPath(path.lstrip("/"))
                groups.update((own, *own.parents))
    return groups
