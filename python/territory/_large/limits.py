"""What lies past the reach of a search in blocks."""

from __future__ import annotations

from .._base.errors import InputError
from .._base.memory import ensure_fits

MOST_AREAS = 500_000  # the engine indexes no more
MOST_PAIRS = 10**10  # inside territories; the exact objective reads each


def check_size(n: int, k: int) -> None:
    if n > MOST_AREAS:
        raise InputError(
            f"{n:,} areas are more than the limit of {MOST_AREAS:,}. "
            "Merge areas that lie close together, or plan one region at a time."
        )
    pairs = n * n // (2 * k)
    if pairs > MOST_PAIRS:
        raise InputError(
            f"{n:,} areas in {k:,} territories have {pairs:,} pairs inside territories, and the "
            f"limit is {MOST_PAIRS:,}. Use at least {-(-n * n // (2 * MOST_PAIRS))} territories, "
            "or merge areas that lie close together."
        )
    index_fits(n, k, threads=1)


def index_fits(n: int, k: int, threads: int) -> None:
    ensure_fits(
        k * n // 4 * threads, f"A search of {n:,} areas in {k:,} territories with threads={threads}"
    )
