"""How much memory is free, so that input which is too large gets a refusal and not a crash."""

from __future__ import annotations

import math
from contextlib import suppress
from pathlib import Path

import psutil

from .errors import InputError

_CGROUP = Path("/sys/fs/cgroup")
# For cgroups 2 and 1: the limit, the usage, and the entry for cached files, which can be dropped.
_CONTAINER_FILES = (
    ("memory.max", "memory.current", "file"),
    ("memory/memory.limit_in_bytes", "memory/memory.usage_in_bytes", "total_cache"),
)


def available_bytes() -> float:
    """What the machine, and the container if there is one, can still give."""
    return min(psutil.virtual_memory().available, _left_in_container())


def ensure_fits(size: float, what: str) -> None:
    if size > (available := available_bytes()):
        raise InputError(
            f"{what} needs about {size / 2**30:,.1f} GiB of memory, and {available / 2**30:,.1f} "
            "GiB are free. Use a smaller input, or a machine with more memory."
        )


def _left_in_container() -> float:
    for limit, usage, cached in _CONTAINER_FILES:
        with suppress(OSError, ValueError):  # no such container, or "max" for no limit
            left = int((_CGROUP / limit).read_text()) - int((_CGROUP / usage).read_text())
            return max(left + _statistic((_CGROUP / usage).with_name("memory.stat"), cached), 0)
    return math.inf


def _statistic(file: Path, name: str) -> int:
    with suppress(OSError, ValueError, KeyError):
        return int(dict(line.split() for line in file.read_text().splitlines())[name])
    return 0
