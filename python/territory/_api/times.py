"""The `times` of an `Instance`: a matrix, a labelled data frame, or none."""

from __future__ import annotations

from typing import Any

import numpy as np

from .._base.errors import InputError, listing, warn
from .._model.areas import Areas
from .._model.arrays import numbers
from .._travel.dense import DenseTimes, MappedTimes
from .._travel.straight import StraightLines
from .._travel.times import Times


def source_of(times: Any, areas: Areas, *, named: bool) -> Times:
    """`named` says whether the ids are the user's, and not mere positions."""
    if isinstance(times, Times):
        return times
    if times is None:
        if areas.coordinates is None:
            raise InputError("Give times, a matrix of travel times, or coordinates, or both.")
        return StraightLines(areas.coordinates, areas.geographic)
    n, matrix = len(areas.ids), numbers("times", times)
    if matrix.shape != (n, n):
        raise InputError(
            f"times must have the shape ({n}, {n}), a row and a column for each area, "
            f"not {matrix.shape}."
        )
    if hasattr(times, "columns"):
        matrix = _in_order_of_areas(matrix, times, areas.ids, named)
    kind = MappedTimes if isinstance(matrix, np.memmap) else DenseTimes
    return kind(matrix, ids=areas.ids, description="from the given matrix")


def _in_order_of_areas(matrix: np.ndarray, frame: Any, ids: tuple[str, ...], named: bool) -> Any:
    sides = {"row": getattr(frame, "index", range(len(ids))), "column": frame.columns}
    rows, columns = (_order(side, labels, ids, named) for side, labels in sides.items())
    if rows is not None and columns is not None:
        return matrix[np.ix_(rows, columns)]
    if (order := rows or columns) is None:
        return matrix
    # The plain side follows either the labelled one or the areas. The diagonal tells which.
    one_side = matrix[order] if rows else matrix[:, order]
    return one_side if np.trace(one_side) < np.trace(matrix) else matrix[np.ix_(order, order)]


def _order(side: str, labels: Any, ids: tuple[str, ...], named: bool) -> list[int] | None:
    """Where each area stands among the labels, or None if they do not name the areas."""
    texts = [str(label).strip() for label in labels]
    if texts == list(map(str, range(len(ids)))):
        return None
    where = {text: at for at, text in enumerate(texts)}
    if not (lacking := [repr(area) for area in ids if area.strip() not in where]):
        return [where[area.strip()] for area in ids]
    if named and len(lacking) < len(ids):
        strange = map(repr, sorted(where.keys() - set(ids)))
        raise InputError(
            f"times has no {side} for {listing(lacking)}, but one for "
            f"{listing(strange) or 'another area twice'}. Correct its labels, or give "
            "times.to_numpy() to have it read by position."
        )
    if named:
        warn(f"The {side} labels of times are none of the ids, so they were read by position.")
    return None
