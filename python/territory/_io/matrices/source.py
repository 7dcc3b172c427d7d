"""A matrix of the user's, matched to the areas and checked."""

from __future__ import annotations

from contextlib import nullcontext
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError, warn
from ..._travel.dense import DenseTimes, MappedTimes
from ..._travel.directed import DirectedTimes
from ..._travel.gaps import Gaps
from ..._travel.mapped import KeepsItsFile
from ..._travel.times import Times
from ..._travel.units import convert, is_time
from ..archives import unpacked
from ..area_table import AreaTable
from ..tables.read import TABLE_SUFFIXES
from ..trip_columns import Named
from .binary import read_npy, read_npz, read_reply
from .holes import NO_TIME, Holes, find_holes
from .matrix import Matrix, positions
from .tables import TIMES, read_matrix_table

_SUFFIXES = (*TABLE_SUFFIXES, ".npz", ".npy")


def matrix_times(
    source: Any, areas: AreaTable, named: Named, *, estimate: bool, unit: str | None
) -> Times:
    is_file = isinstance(source, Path)
    name = source.name if is_file else "the given matrix"
    with unpacked(source, _SUFFIXES, TIMES) if is_file else nullcontext(source) as file:
        matrix = _in_unit(_read(file, areas, named, estimate), unit, name)
    times = _checked(matrix, areas, name, estimate)
    times.unit, times.description = matrix.unit, f"from {name}"
    if matrix.column:
        times.notes = (f"Travel times are from the column {matrix.column!r} of {name}.",)
    return times


def _checked(matrix: Matrix, areas: AreaTable, name: str, estimate: bool) -> Times:
    rows, columns = _match(matrix, areas, name)
    values, holes = matrix.values, find_holes(matrix.values)
    in_order = values.shape == (len(rows),) * 2 and (np.diff([rows, columns]) == 1).all()
    on_disk = isinstance(values, np.memmap)
    if in_order and not holes.found:
        return (MappedTimes if on_disk else DenseTimes)(values, ids=areas.ids)
    gaps = Gaps.of(areas, f"in {name}", estimate=estimate)
    if holes.ceiling < NO_TIME:
        gaps.hint = f"The value {holes.ceiling:.10g} is taken to mean that. "
    elif holes.blank_areas.any():
        gaps.hint = "A row and column of zeros are taken to mean that. "
    repaired = _RepairedTimes(values, rows, columns, holes, gaps)
    return repaired if on_disk else DenseTimes(repaired.among(np.arange(len(rows))), ids=areas.ids)


def _in_unit(matrix: Matrix, unit: str | None, name: str) -> Matrix:
    if own := matrix.spelt_unit:
        unit = unit if unit and is_time(unit) == is_time(own) else own
        return replace(matrix, values=matrix.values * convert(1, own, unit), unit=unit)
    if unit and matrix.unit not in ("", unit):
        warn(f"{name} says that it is in {matrix.unit}, but is read in {unit} as asked.")
    return replace(matrix, unit=unit or matrix.unit)


def _read(source: Any, areas: AreaTable, named: Named, estimate: bool) -> Matrix:
    if isinstance(source, Path):
        match source.suffix.lower():
            case ".npy":
                return read_npy(source)
            case ".npz":
                return read_npz(source)
            case ".json":
                return read_reply(source, areas, lenient=estimate)
    if isinstance(source, Path | pd.DataFrame):
        return read_matrix_table(source, areas, named)
    if isinstance(source, np.ndarray) and source.dtype.kind == "m":
        return Matrix(source / np.timedelta64(1, "s"), spelt_unit="s")
    if isinstance(source, np.ma.MaskedArray):
        return Matrix(np.ma.filled(source.astype(float), np.nan))
    if isinstance(source, np.ndarray) and source.dtype != object:
        return Matrix(source)
    try:
        return Matrix(np.array(source, dtype=float))
    except (TypeError, ValueError):
        raise InputError("times must be a file, a DataFrame or a square array.") from None


def _match(matrix: Matrix, areas: AreaTable, name: str) -> tuple[np.ndarray, np.ndarray]:
    """Each area's row and column."""
    n, values = len(areas.ids), matrix.values
    if values.dtype.kind not in "iuf":
        raise InputError(f"{name} holds values of type {values.dtype}, not times. Save numbers.")
    if matrix.row_ids is None or matrix.column_ids is None:
        if values.shape != (n, n):
            raise InputError(
                f"{name} has the shape {values.shape}, but {areas.name} has {n:,} areas. A matrix "
                "without ids needs one row and one column for each area, in their order."
            )
        return np.arange(n), np.arange(n)
    if values.shape != (len(matrix.row_ids), len(matrix.column_ids)):
        raise InputError(f"{name} has {len(matrix.row_ids):,} ids for the shape {values.shape}.")
    return positions(matrix.row_ids, areas, name), positions(matrix.column_ids, areas, name)


class _RepairedTimes(KeepsItsFile, DirectedTimes):
    def __init__(
        self, values: np.ndarray, rows: np.ndarray, columns: np.ndarray, holes: Holes, gaps: Gaps
    ) -> None:
        super().__init__(gaps)
        self.values, self._rows, self._columns, self._holes = values, rows, columns, holes
        self._dtype = np.result_type(np.float32, values.dtype)

    def _one_way(self, rows: np.ndarray, columns: np.ndarray) -> np.ndarray:
        down, across = self._rows[rows], self._columns[columns]
        block = np.asarray(self.values[np.ix_(down, across)], dtype=self._dtype)
        self._holes.punch(block, down, across)
        if (negative := block < 0).any():
            row, column = np.argwhere(negative)[0]
            ids = self._gaps.ids
            raise InputError(
                f"The time from {ids[rows[row]]!r} to {ids[columns[column]]!r} {self._gaps.where} "
                f"is negative: {block[row, column]:g}. Correct it, or leave it empty for no route."
            )
        return block
