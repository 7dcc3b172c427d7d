"""Matching the rows of a plan that has no ids."""

from __future__ import annotations

import numpy as np

from .._base.errors import InputError, warn
from .area_table import AreaTable
from .areas.read import as_table
from .tables.table import Table


def match_by_content(table: Table, areas: AreaTable, territory: str) -> np.ndarray:
    """Without ids, the columns that both files share tell the rows apart, even after a sort."""
    n = len(areas.ids)
    if len(table.rows) != n:
        raise InputError(
            f"{table.name} has {len(table.rows):,} rows for {n:,} areas, and no id column to match "
            f"them by. Add the column {areas.id_column or 'id'!r}."
        )
    own = as_table(areas)
    shared = [
        (_comparable(own, column), _comparable(table, column))
        for column in own.columns
        if column in table.columns and column != territory
    ]
    shared = [(ours, theirs) for ours, theirs in shared if sorted(ours) == sorted(theirs)]
    ours, theirs = (list(zip(*(pair[side] for pair in shared), strict=True)) for side in (0, 1))
    if len(set(ours)) < n or set(ours) != set(theirs):
        if ours != theirs:
            raise InputError(
                f"{table.name} has no id column, and its rows are not in the order of "
                f"{areas.name}. Give both files an 'id' column."
            )
        warn(f"{table.name} has no id column, so its rows were matched to the areas by order.")
        return np.arange(n)
    index = {row: at for at, row in enumerate(ours)}
    return np.array([index[row] for row in theirs])


def _comparable(table: Table, column: str) -> list[str]:
    """Formats spell numbers differently and round their last digits."""
    try:
        return [f"{value:.12g}" for value in table.numbers(column)]
    except InputError:
        return table.texts(column)
