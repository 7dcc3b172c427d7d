"""Finding areas by any of the user's words: an id, a customer's name, a town."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.spatial import KDTree

from .._io.area_table import AreaTable
from .._io.areas.read import as_table
from .._io.tables.names import key
from .._io.tables.numbers import is_number
from .._report.scene import Scene

_MOST_RESULTS = 12
_MOST_COLUMNS = 20
_SAMPLE = 100  # rows


@dataclass(frozen=True)
class _Column:
    title: str
    values: list[str]  # each once
    keys: list[str]  # without case, accents and spacing
    value_of_row: np.ndarray
    area_of_row: np.ndarray


class Finder:
    def __init__(self, table: AreaTable, scene: Scene) -> None:
        own = np.arange(len(table.ids))
        self._columns = [_column(table.id_column or "id", list(table.ids), own)]
        sources = [(table, own), *([(table.rows.table, table.rows.area)] if table.rows else [])]
        for source, areas in sources:
            rows = as_table(source)
            skipped = {*table.measure_names, table.id_column if source is table else None}
            top = rows.select(np.arange(min(len(rows.rows), _SAMPLE)))
            titles = [c for c in rows.columns if c not in skipped and _names_things(top.texts(c))]
            self._columns += [_column(c, rows.texts(c), areas) for c in titles[:_MOST_COLUMNS]]
        self._own_columns = len(self._columns)
        if len(towns := scene.backdrop.town_names):  # the map names them, even if no row does
            nearest = KDTree(scene.backdrop.town_points).query(scene.points)[1]
            new = set(map(key, towns)).difference(*(column.keys for column in self._columns))
            near = own[np.array([key(town) in new for town in towns])[nearest]]
            self._columns.append(_column("nearest town", list(towns[nearest[near]]), near))

    def find(self, words: str) -> list[dict[str, Any]]:
        """Whole cells first, then beginnings. All matches in the user's cells come last."""
        if not (wanted := key(words)):
            return []
        hits = [
            (text != wanted, not text.startswith(wanted), c, at)
            for c, column in enumerate(self._columns)
            for at, text in enumerate(column.keys)
            if wanted in text
        ]
        results = [
            _result(self._columns[c].values[at], self._columns[c].title, self._areas(c, [at]))
            for *_, c, at in sorted(hits)[:_MOST_RESULTS]
        ]
        if sum(c < self._own_columns for *_, c, _ in hits) > 1:
            found = [
                self._areas(c, [at for *_, hit, at in hits if hit == c])
                for c in range(self._own_columns)
            ]
            results.append(_result("All matches", "", np.concatenate(found)))
        return [result for result in results if result["areas"]]

    def _areas(self, c: int, values: list[int]) -> np.ndarray:
        column = self._columns[c]
        return column.area_of_row[np.isin(column.value_of_row, values)]


def _names_things(cells: list[str]) -> bool:
    """Words do, and so do whole numbers of one length, such as postcodes."""
    filled = [cell for cell in cells if cell]
    if all(map(str.isdecimal, filled)):
        return not filled or len(set(map(len, filled))) == 1
    return not all(map(is_number, filled))


def _column(title: str, cells: list[str], areas: np.ndarray) -> _Column:
    codes, values = pd.factorize(np.array(cells, dtype=object))
    return _Column(title, list(values), list(map(key, values)), codes, areas)


def _result(text: str, column: str, areas: np.ndarray) -> dict[str, Any]:
    return {"text": text, "column": column, "areas": np.unique(areas[areas >= 0]).tolist()}
