"""The user's arrays, checked and copied."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from .._base.errors import InputError, listing
from .._base.wording import counted

_LARGEST = 1e18


def numbers(name: str, values: Any) -> np.ndarray:
    """Without a copy where they are an array of numbers already. Masked values become NaN."""
    try:
        if isinstance(values, np.ma.MaskedArray):
            return np.ma.filled(values.astype(float), np.nan)
        array = values if isinstance(values, np.memmap) else np.asarray(values)
        if array.dtype.kind in "cmM":
            raise TypeError(f"they are of type {array.dtype}")
        return array if array.dtype.kind in "iuf" else array.astype(float)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must be an array of numbers: {error}") from None


def activity_array(activity: Any) -> np.ndarray:
    array = np.array(numbers("activity", activity), dtype=float, order="C")
    if array.ndim not in (1, 2) or not array.size:
        raise InputError(
            "activity must hold one number for each area, or one row for each with a column for "
            f"every measure. Its shape is {array.shape}."
        )
    return array.reshape(len(array), -1)


def check_measures(measures: np.ndarray, names: Sequence[str], ids: Sequence[str]) -> None:
    for name, column in zip(names, measures.T, strict=True):
        if len(bad := np.flatnonzero(~((column >= 0) & (column <= _LARGEST))).tolist()):
            raise InputError(
                f"The {name} must be a finite number from 0 to {_LARGEST:g}, not negative or NaN, "
                f"but it is {listing(f'{column[at]:g} in area {ids[at]!r}' for at in bad)}."
            )


def area_ids(ids: Any, n: int) -> tuple[str, ...]:
    texts = tuple(map(str, range(n) if ids is None else one_per_area("ids", ids, n)))
    if len(set(texts)) < n:
        repeated = (repr(text) for text, times in Counter(texts).items() if times > 1)
        raise InputError(f"Every area needs an id of its own. These repeat: {listing(repeated)}.")
    return texts


def one_per_area(name: str, values: Any, n: int) -> list[Any]:
    if isinstance(values, str | bytes | dict | set) or not np.iterable(values):
        raise InputError(f"{name} must be a list with one entry for each of the {n:,} areas.")
    if getattr(values, "ndim", 1) != 1:
        raise InputError(f"{name} must have the shape ({n},), not {np.asarray(values).shape}.")
    entries = values.tolist() if hasattr(values, "tolist") else list(values)
    if len(entries) != n:
        raise InputError(f"{name} has {len(entries):,} entries, but there are {n:,} areas.")
    return entries


def coordinate_array(coordinates: Any, geographic: bool, ids: Sequence[str]) -> np.ndarray:
    points = np.array(numbers("coordinates", coordinates), dtype=float)
    if points.shape != (len(ids), 2):
        raise InputError(
            f"coordinates must have the shape ({len(ids)}, 2), a row for each area, "
            f"not {points.shape}."
        )
    if len(bad := np.flatnonzero(~(np.abs(points) <= _LARGEST / 4).all(axis=1))):
        raise InputError(f"Coordinates must be finite, but are {_places(points, bad, ids)}.")
    if geographic and len(bad := np.flatnonzero((np.abs(points) > (360, 90)).any(axis=1))):
        raise InputError(
            f"Coordinates must be longitude, then latitude, but are {_places(points, bad, ids)}. "
            "Swap them, or give geographic=False for planar ones."
        )
    return points


def per_measure(name: str, value: Any, m: int) -> list[Any]:
    """One value for all measures, or one for each."""
    values = list(value) if np.iterable(value) and not isinstance(value, str) else [value]
    if len(values) not in (1, m):
        raise InputError(
            f"{name} has {len(values)} values for {counted(m, 'measure')} of activity. "
            "Give one value, or one for each measure."
        )
    return values * (m // len(values))


def _places(points: np.ndarray, areas: np.ndarray, ids: Sequence[str]) -> str:
    return listing(f"({points[at, 0]:g}, {points[at, 1]:g}) in area {ids[at]!r}" for at in areas)
