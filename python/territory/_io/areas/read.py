"""The areas in a file or DataFrame: their ids, activity and locations."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError, listing
from ..area_table import AreaTable
from ..choice import ANY, Choice
from ..tables import names
from ..tables.numbers import is_number
from ..tables.read import read_table
from ..tables.table import Table
from .coordinates import Axes, find_locations
from .ids import find_ids
from .measures import measure_columns, read_measure

_FLAT = (".csv", ".tsv", ".txt", ".gz")


def read_areas(
    source: Any,
    *,
    id: str | None = None,
    activity: str | Sequence[str] | None = None,
    x: str | None = None,
    y: str | None = None,
    crs: Any = None,
    layer: str | None = None,
    missing: float | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    places: Any = None,
    on: str | Sequence[str] | None = None,
    all_places: bool = False,
) -> AreaTable:
    if missing is not None and not (isinstance(missing, Real) and 0 <= missing < np.inf):
        raise InputError(f"missing must be a number of at least 0, not {missing!r}.")
    if places is None and (on is not None or all_places):
        raise InputError("--on and --all-places need --places, the file that rows are joined to.")

    def read(source: Any, choice: Choice) -> Table:
        table = read_table(source, encoding=encoding, decimal=decimal, choice=choice)
        _check_header(table)
        return table

    axes, choice = Axes(x, y, crs), Choice(layer, option="--layer")
    if places is None:
        return _areas(read(source, choice), id, activity, missing, axes)
    from ..places.join import join

    # Rows without sheets or layers leave that option to the places.
    flat = isinstance(source, pd.DataFrame) or Path(str(source)).suffix.lower() in _FLAT
    column = re.split("[,=]", on)[0] if isinstance(on, str) else ""
    own = ANY if flat else replace(choice, column=column)
    tables = read(source, own), read(places, choice if flat else ANY)
    return join(*tables, on, axes, id=id, activity=activity, missing=missing, keep=all_places)


def _areas(
    table: Table, id: str | None, activity: Any, missing: float | None, axes: Axes
) -> AreaTable:
    notes = list(table.notes)
    id_column, ids = find_ids(table, id, notes)
    locations = find_locations(table, ids, axes)
    measures = measure_columns([table], activity, notes)
    values = [read_measure(table, column, ids, missing, notes) for column in measures]
    return AreaTable(
        name=table.name,
        frame=table.cells,
        ids=tuple(ids or map(str, range(1, len(table.rows) + 1))),
        id_column=id_column,
        activity=np.column_stack(values),
        measure_names=tuple(measures),
        coordinates=locations.coordinates,
        geographic=locations.geographic,
        geometry=locations.geometry,
        inputs=table.inputs,
        notes=(*notes, *locations.notes),
        lines=table.rows,
    )


def as_table(areas: AreaTable) -> Table:
    return Table(areas.name, areas.frame, areas.lines or range(1, len(areas.ids) + 1))


def _check_header(table: Table) -> None:
    numeric = sum(is_number(column) for column in table.columns)
    mostly_numbers = numeric > 0 and 2 * numeric >= len(table.columns)
    if table.inputs and mostly_numbers and not names.count_usual(table.columns):
        raise InputError(
            f"{table.name} has no header: it starts with {listing(table.columns)}. "
            "Add a first row that names the columns, such as id, lon, lat, activity."
        )
