"""What lies under the plan: land and water, borders, and the names of towns."""

from __future__ import annotations

from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from .._geo import atlas
from .._geo.atlas import Box
from .._geo.sheet import Sheet
from .._io.area_table import AreaTable
from .._io.tables.names import key

# Never a plain "name": that may be a customer's, which is not for everybody's map.
_TOWN_COLUMNS = ("placename", "town", "city", "locality", "municipality", "ort", "ville")
_REACH = 1.6  # from the middle, in widths of the region: room for wide windows and for panning

# The atlas is too coarse for a region narrower than these, in degrees.
_LEAST_FOR_COASTS, _LEAST_FOR_LINES = 0.6, 1.5
_MOST_FOR_RIVERS = 6  # on a wider map they are clutter
_MOST_AT_SEA = 0.2  # of the areas: with more, the coast would only mislead


def _nothing() -> np.ndarray:
    return np.empty(0, object)


@dataclass(frozen=True, eq=False)
class Backdrop:
    town_points: np.ndarray  # the most important first
    town_names: np.ndarray
    land: shapely.Geometry | None = None  # None, like the water, where no coast is known
    water: shapely.Geometry | None = None
    borders: np.ndarray = field(default_factory=_nothing)  # lines, like the rivers
    rivers: np.ndarray = field(default_factory=_nothing)
    credits: tuple[str, ...] = ()


def backdrop_of(sheet: Sheet, points: np.ndarray, box: Box, table: AreaTable | None) -> Backdrop:
    towns, names = _own_towns(sheet, table)
    if not sheet.geographic:
        return Backdrop(towns, names)
    low, high = np.reshape(box, (2, 2))
    middle, width = (low + high) / 2, (high - low).max()
    reach = min(_REACH * width, 180)
    around = (*(middle - reach), *(middle + reach))
    known, known_names = atlas.towns(sheet, around)
    new = ~np.isin(names.astype(str), known_names.astype(str))
    backdrop = Backdrop(
        np.vstack([known, towns[new]]),
        np.append(known_names, names[new]),
        credits=(atlas.TOWN_CREDIT,) if len(known) else (),
    )
    return _with_coasts(backdrop, points, around, width) if width > _LEAST_FOR_COASTS else backdrop


def _with_coasts(backdrop: Backdrop, points: np.ndarray, around: Box, width: float) -> Backdrop:
    land = atlas.land(around)
    shapely.prepare(land)
    ashore = shapely.contains_xy(land, *points.T)
    shapely.destroy_prepared(land)  # the app's threads share it, which only plain shapes allow
    if 1 - ashore.mean() > _MOST_AT_SEA:
        return backdrop
    borders = rivers = _nothing()
    if width > _LEAST_FOR_LINES:
        borders = np.append(atlas.lines("countries", around), atlas.lines("states", around))
    if _LEAST_FOR_LINES < width < _MOST_FOR_RIVERS:
        rivers = atlas.lines("rivers", around)
    return replace(
        backdrop,
        land=land,
        water=shapely.difference(shapely.box(*around), land),
        borders=borders,
        rivers=rivers,
        credits=(atlas.COAST_CREDIT, *backdrop.credits),
    )


def _own_towns(sheet: Sheet, table: AreaTable | None) -> tuple[np.ndarray, np.ndarray]:
    """Those that a column of the places or the areas names. The more rows, the more important."""
    places = table and table.listed.places
    columns = {} if places is None else {key(each): each for each in places.frame}
    column = next((columns[name] for name in _TOWN_COLUMNS if name in columns), None)
    if places is None or places.coordinates is None or column is None:
        return np.empty((0, 2)), _nothing()
    import pandas as pd

    names = places.frame[column].astype("string").str.strip().fillna("").to_numpy()
    rows = pd.DataFrame(sheet.points(places.coordinates), names)[names != ""]
    # Two towns may share a name, so it goes to one of its rows, and not to their middle.
    offsets = np.hypot(*(rows - rows.groupby(level=0).transform("median")).to_numpy().T)
    central = rows.iloc[np.argsort(offsets, kind="stable")].groupby(level=0).first()
    ranked = central.loc[rows.index.value_counts().index]
    return ranked.to_numpy(), ranked.index.to_numpy(object)
