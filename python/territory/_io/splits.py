"""Rows that seem to belong together, and that a plan has parted."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from .._base.errors import listing, warn
from .area_table import AreaTable
from .areas.read import as_table
from .tables.names import words

_CUSTOMER = {"customer", "cust", "account", "client", "kunde", "kunden", "kundennummer", "kundennr"}
_NUMBER = {"id", "no", "nr", "num", "number", "name", "code", "key", "ref"}


def warn_of_splits(areas: AreaTable, labels: np.ndarray) -> None:
    rows = areas.listed
    table, labels = as_table(rows.table), rows.of_areas(labels)
    for column in table.columns:
        if (areas.rows and column == rows.table.id_column) or _names_customers(column):
            cells = table.texts(column)
            if split := _split([cell or None for cell in cells], labels):
                warn(
                    f"{len(split):,} of the {len(set(cells) - {''}):,} values of {column!r} have "
                    f"rows in different territories: {listing(cells[each[0]] for each in split)}. "
                    f"--together {column!r} keeps each in one."
                )
                return
    if areas.rows or areas.coordinates is None:
        return
    spot = np.unique(areas.coordinates, axis=0, return_inverse=True)[1].ravel()
    if split := _split(spot, labels):
        column = next((c for c in table.columns if _tells_apart(table.texts(c), spot)), None)
        way = repr(column) if column else "with a column that names the address"
        warn(
            f"At {len(split):,} of {spot.max() + 1:,} places, rows with the same coordinates lie "
            f"in different territories, such as {table.name_rows(split[0], areas.ids)}. "
            f"--together {way} keeps each place in one."
        )


def _names_customers(column: str) -> bool:
    return len(rest := set(words(column)) - _NUMBER) > 0 and rest <= _CUSTOMER


def _split(values: Sequence[Any] | np.ndarray, labels: np.ndarray) -> list[np.ndarray]:
    """The rows of each value that is in several territories."""
    group = pd.factorize(np.asarray(values, dtype=object))[0]
    repeated = np.bincount(group + 1)[group + 1] > 1
    rows = np.flatnonzero(repeated & (group >= 0) & (labels >= 0))
    territories = pd.Series(labels[rows]).groupby(group[rows]).transform("nunique")
    rows = rows[territories.to_numpy() > 1]
    return [rows[at] for at in pd.Series(rows).groupby(group[rows]).indices.values()]


def _tells_apart(cells: list[str], spot: np.ndarray) -> bool:
    """Whether the column has one value for each place."""
    return len(set(cells)) == len(set(zip(cells, spot.tolist(), strict=True))) == spot.max() + 1
