"""The largest problems: with the whole matrix, and without it."""

from __future__ import annotations

from .._base.errors import InputError
from .._base.memory import available_bytes, ensure_fits
from .._travel.dense import DenseTimes
from .._travel.times import Times

_ALWAYS_WHOLE = 2_500  # areas; a block is as large as that
_MOST_WHOLE = 12_000
MOST_AREAS = 2_000_000
MOST_PAIRS = 10**10  # inside territories; the exact objective reads each
_BYTES_AN_AREA, _BYTES_A_TERRITORY = 400, 4000  # for each thread of the engine


def needs_blocks(source: Times, blocks: bool | None) -> bool:
    if blocks not in (None, True, False):
        raise InputError(f"blocks must be True, False or None, not {blocks!r}.")
    n = source.n
    # Ours, the engine's in single precision, and the one that converts between them.
    if isinstance(source, DenseTimes):
        size, large = source.matrix.itemsize * n * n, False
    else:
        size, large = 8 * n * n, n > _MOST_WHOLE
    if blocks is None:
        return n > _ALWAYS_WHOLE and (large or size > 0.7 * available_bytes())
    if not blocks:
        ensure_fits(size, f"A search on the whole matrix of {n:,} areas (blocks=False)")
    return bool(blocks)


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
    search_fits(n, k, threads=1)


def search_fits(n: int, k: int, threads: int) -> None:
    """The last term is the engine's directory of the stretches of areas that a territory is in."""
    each = _BYTES_AN_AREA * n + _BYTES_A_TERRITORY * k + n * k // 512
    what = f"A search of {n:,} areas in {k:,} territories with threads={threads}"
    ensure_fits(each * threads, what)
