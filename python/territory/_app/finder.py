"""Finding areas by any of the user's words: an id, a customer's name, a town."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from .._io.area_table import AreaTable
from .._io.areas.read import as_table
from .._io.tables.names import key

_MOST_RESULTS = 12


@dataclass(frozen=True)
class _Column:
    title: str
    values: list[str]  # each once
    keys: list[str]  # without case, accents and spacing
    value_of_row: np.ndarray
    area_of_row: np.ndarray


class Finder:
    def __init__(self, table: AreaTable) -> None:
        own = np.arange(len(table.ids))
        self._columns = [_column(table.id_column or "id", list(table.ids), own)]
        sources = [(table, own), *([(table.rows.table, table.rows.area)] if table.rows else [])]
        for source, areas in sources:
            rows = as_table(source)
            for title in rows.columns:
                is_id = title == source.id_column
                if (source is not table) if is_id else rows.holds_words(title):
                    self._columns.append(_column(title, rows.texts(title), areas))

    def find(self, words: str) -> list[dict[str, Any]]:
        """Whole cells first, then beginnings. All matches together come last."""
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
        if len(hits) > 1:
            found = [
                self._areas(c, [at for *_, hit, at in hits if hit == c])
                for c in range(len(self._columns))
            ]
            results.append(_result("All matches", "", np.concatenate(found)))
        return [result for result in results if result["areas"]]

    def _areas(self, c: int, values: list[int]) -> np.ndarray:
        column = self._columns[c]
        return column.area_of_row[np.isin(column.value_of_row, values)]


def _column(title: str, cells: list[str], areas: np.ndarray) -> _Column:
    codes, values = pd.factorize(np.array(cells, dtype=object))
    return _Column(title, list(values), list(map(key, values)), codes, areas)


def _result(text: str, column: str, areas: np.ndarray) -> dict[str, Any]:
    return {"text": text, "column": column, "areas": np.unique(areas[areas >= 0]).tolist()}
