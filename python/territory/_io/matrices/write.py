"""Saving travel times, in forms that `--times` reads back."""

from __future__ import annotations

import csv
from pathlib import Path

import numpy as np

from ..._base.atomic import atomic
from ..._travel.times import Times
from ..area_table import AreaTable
from ..output import check_output
from ..tables.cells import guarded

MATRIX_SUFFIXES = (".npy", ".npz", ".csv")
NPZ_VERSION = 1


def write_matrix(source: Times, areas: AreaTable, path: str | Path) -> None:
    path = Path(path)
    check_output(path, areas.inputs, MATRIX_SUFFIXES)
    matrix = source.among(np.arange(source.n))
    with atomic(path) as temporary:
        if path.suffix.lower() == ".csv":
            _write_csv(matrix, areas, source.unit, temporary)
            return
        with temporary.open("wb") as stream:
            if path.suffix.lower() == ".npy":
                np.save(stream, matrix)
            else:
                ids = np.array(areas.ids)
                np.savez(stream, times=matrix, ids=ids, unit=source.unit, version=NPZ_VERSION)


def _write_csv(matrix: np.ndarray, areas: AreaTable, unit: str, path: Path) -> None:

    ids = [guarded(name) for name in areas.ids]
    with path.open("w", encoding="utf-8-sig", newline="") as stream:
        writer = csv.writer(stream)
        writer.writerow([f"id ({unit})" if unit else "id", *ids])
        for name, row in zip(ids, matrix, strict=True):
            writer.writerow([name, *row.astype(str)])
