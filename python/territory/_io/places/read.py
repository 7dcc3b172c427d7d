"""A table or layer of places, with one row for each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from ..._base.errors import InputError
from ..._geo.space import cartesian
from ..._model.labels import members_of
from ..area_table import AreaTable
from ..areas.coordinates import Axes, find_locations, has_location
from ..areas.ids import count_flaws, likely_ids
from ..tables.table import Table
from .by_code import code_columns

FAR_KM = 75


@dataclass(frozen=True)
class Places:
    table: Table  # the file's rows that are of use
    place: np.ndarray  # the place of each: GeoNames has a row for every village of a postcode
    merged: AreaTable  # as yet without activity
    scattered: np.ndarray  # the places whose rows lie far apart, such as two towns of one name


def read_places(table: Table, columns: Sequence[str], axes: Axes) -> Places:
    """Rows with the same cells in `columns` are one place. Without columns, each row is one."""
    usable = has_location(table, axes)
    for column in columns:
        usable &= np.array(table.texts(column), dtype=object) != ""
    if not usable.any():
        raise InputError(f"{table.name} has no place with both a code and a location.")
    notes = []
    if not usable.all():
        skipped = table.name_rows(np.flatnonzero(~usable))
        notes.append(f"{table.name}: skipped {skipped}, for lack of a code or location.")
    table = table.select(np.flatnonzero(usable))
    if not columns:
        named = (*code_columns(table), *likely_ids(table))
        columns = [column for column in named if not count_flaws(table, column)][:1]
    texts = [" ".join(parts) for parts in zip(*map(table.texts, columns), strict=True)]
    place, ids = pd.factorize(np.array(texts or list(map(str, table.rows)), dtype=object))
    found = find_locations(table, texts or None, axes)
    firsts = table.select(np.unique(place, return_index=True)[1])
    merged = AreaTable(
        name=table.name,
        frame=firsts.cells,
        ids=tuple(ids),
        id_column=columns[-1] if columns else None,
        activity=np.empty((len(ids), 0)),
        measure_names=(),
        coordinates=found.coordinates,
        geographic=found.geographic,
        geometry=found.geometry,
        notes=(*table.notes, *notes, *(f"{table.name}: {note}" for note in found.notes)),
        lines=firsts.rows,
    )
    far = np.zeros(len(place), dtype=bool)
    if len(ids) < len(place) and found.coordinates is not None:
        points = _centres(found.coordinates, found.geometry, place)
        if found.geographic:
            own, shared = (
                cartesian(p, geographic=True) for p in (found.coordinates, points[place])
            )
            far = np.linalg.norm(own - shared, axis=1) > 1000 * FAR_KM
        merged = replace(merged, coordinates=points, geometry=_unions(found.geometry, place))
    return Places(table, place, merged, np.unique(place[far]))


def _centres(points: np.ndarray, geometry: Any, place: np.ndarray) -> np.ndarray:
    """The mean of a place's points, or the point of its largest polygon."""
    weights = np.ones(len(place))
    if geometry is not None:
        import shapely

        size = pd.Series(shapely.area(geometry.array))
        weights = (size == size.groupby(place).transform("max")).to_numpy(dtype=float)
    sums = np.column_stack([np.bincount(place, weights * axis) for axis in points.T])
    return sums / np.bincount(place, weights)[:, None]


def _unions(geometry: Any, place: np.ndarray) -> Any:
    if geometry is None:
        return None
    import shapely

    pieces = np.asarray(geometry.array)
    groups = [pieces[rows] for rows in members_of(place, place.max() + 1)]
    shapes = [group[0] if len(group) == 1 else shapely.union_all(group) for group in groups]
    return type(geometry)(shapes, crs=geometry.crs)


def some_places(places: AreaTable, chosen: np.ndarray) -> AreaTable:
    geometry, coordinates = places.geometry, places.coordinates
    return replace(
        places,
        frame=places.frame.iloc[chosen].reset_index(drop=True),
        ids=tuple(places.ids[at] for at in chosen.tolist()),
        activity=places.activity[chosen],
        coordinates=None if coordinates is None else coordinates[chosen],
        geometry=None if geometry is None else geometry.iloc[chosen].reset_index(drop=True),
        lines=np.asarray(places.lines)[chosen].tolist(),
    )
