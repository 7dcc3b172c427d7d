"""The public functions that read the user's files."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from os import PathLike
from typing import Any

import numpy as np
import pandas as pd

from .._base.memory import ensure_fits
from .._io.areas.measures import COUNT
from .._model.territory import Territory
from .instance import Instance
from .loading import build_instance, load_areas, load_times


def read(
    source: str | PathLike[str] | pd.DataFrame,
    k: int | None = None,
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
    places: str | PathLike[str] | pd.DataFrame | None = None,
    on: str | Sequence[str] | None = None,
    all_places: bool = False,
    times: Any = None,
    roads: Any = None,
    osrm: str | None = None,
    valhalla: str | None = None,
    profile: str = "car",
    unreachable: str = "error",
    time_unit: str | None = None,
    travel_columns: str | Sequence[str] | None = None,
    cache: str | PathLike[str] | bool | None = None,
    progress: Callable[[int, int], object] | None = None,
    neighbours: Any = "auto",
    epsilon: float | Sequence[float] = 0.05,
    balance: str = "upper",
    beta: float = 5,
    gamma: int = 20,
    territories: str | PathLike[str] | pd.DataFrame | Sequence[Territory] | None = None,
    base_weight: float | None = None,
    locked: str | Sequence[Any] | None = None,
    current: str | PathLike[str] | pd.DataFrame | Sequence[Any] | None = None,
    max_moved: float | None = None,
    objective: str = "pairs",
    contiguous: bool = True,
    tidy: float = 0,
    together: str | Sequence[Any] | None = None,
    within: str | Sequence[Any] | None = None,
    balance_within: bool = False,
    regions: int | None = None,
    max_trip: float | str | None = None,
    link: Any = None,
    barriers: Any = None,
    blocks: bool | None = None,
    visits: str | float | Sequence[float] | None = None,
    minutes: str | float | Sequence[float] | None = None,
    per: str | None = None,
    day_hours: float | None = None,
    speed: float | str | None = None,
    hours: float | None = None,
) -> Instance:
    """Reads an instance from a table, a GIS file or a (Geo)DataFrame with one row per area.

    The arguments that are not listed are those of `Instance`. Here `locked`, `current`, `together`
    and `within` may also name columns, and `neighbours`, `territories`, `current`, `link` and
    `barriers` files. Travel comes from one of `times`, `roads`, `osrm` and `valhalla`, or else from
    straight lines.

    Args:
        source: The areas. Columns that are not named are recognised by their headings.
        id: The column that names each area.
        activity: The columns to balance. "count" counts rows.
        x: The column of longitudes or eastings.
        y: The column of latitudes or northings.
        crs: The coordinate system, such as "EPSG:25832", if the file has none.
        layer: The GIS layer or the workbook's sheet.
        missing: What an empty activity counts as. Default: it is refused.
        encoding: Of a text file, such as "cp1252".
        decimal: The decimal mark, "." or ",".
        places: Postcodes or polygons at which the rows are summed. Those are then the areas.
        on: The column with each row's place. Default: the polygon that holds the row.
        all_places: Whether places without rows are planned too.
        times: A matrix or a table of trips, as a file, an array or a DataFrame.
        roads: An OpenStreetMap extract, or your own network as a file, a DataFrame or a graph.
        osrm: The address of an OSRM server.
        valhalla: The address of a Valhalla server.
        profile: "car", "bicycle" or "foot".
        unreachable: What to do where there is no route: "error" or "estimate".
        time_unit: Of `times` or `roads`: "s", "min", "h", "m", "km", "mi" or "ft".
        travel_columns: The column of times in `times` or `roads`, or the origin, destination and
            time, if their headings are unusual.
        cache: The folder for a server's replies, or False for none.
        progress: Called while routing, with the work done and its total.
        visits: How often each area is visited: a column or a number. The objective is then the
            team's driving, and the first measure is the hours of a week.
        minutes: How long a visit takes: a column or a number.
        per: The time that `visits` are for: "week" (the default), "month" or "year".
        day_hours: The longest day trip, visits included. Default: 8.
        speed: In km/h, or such as "30mph", where travel is a distance. Default: 50.
        hours: The longest week. Without `k`, a search finds how many people that takes.
    """
    options = dict(
        id=id, activity=activity, x=x, y=y, crs=crs, layer=layer, missing=missing,
        encoding=encoding, decimal=decimal, places=places, on=on, all_places=all_places,
        times=times, roads=roads, osrm=osrm, valhalla=valhalla, profile=profile,
        unreachable=unreachable, time_unit=time_unit, travel_columns=travel_columns,
        cache=cache, progress=progress,
        k=k, neighbours=neighbours, epsilon=epsilon, balance=balance, beta=beta, gamma=gamma,
        territories=territories, base_weight=base_weight, locked=locked, current=current,
        max_moved=max_moved, objective=objective, tidy=tidy, contiguous=contiguous, blocks=blocks,
        together=together, within=within, balance_within=balance_within, regions=regions,
        max_trip=max_trip, link=link, barriers=barriers,
        visits=visits, minutes=minutes, per=per, day_hours=day_hours, speed=speed, hours=hours,
    )  # fmt: skip
    return build_instance(load_areas(source, options), options)


def travel_times(
    source: str | PathLike[str] | pd.DataFrame,
    *,
    id: str | None = None,
    x: str | None = None,
    y: str | None = None,
    crs: Any = None,
    layer: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    places: str | PathLike[str] | pd.DataFrame | None = None,
    on: str | Sequence[str] | None = None,
    all_places: bool = False,
    times: Any = None,
    roads: Any = None,
    osrm: str | None = None,
    valhalla: str | None = None,
    profile: str = "car",
    unreachable: str = "error",
    time_unit: str | None = None,
    travel_columns: str | Sequence[str] | None = None,
    cache: str | PathLike[str] | bool | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> np.ndarray:
    """The mean of both directions between every two areas, in row order. Arguments as `read`."""
    options = dict(
        id=id, x=x, y=y, crs=crs, layer=layer, encoding=encoding, decimal=decimal,
        places=places, on=on, all_places=all_places, activity=COUNT,
        times=times, roads=roads, osrm=osrm, valhalla=valhalla, profile=profile,
        unreachable=unreachable, time_unit=time_unit, travel_columns=travel_columns,
        cache=cache, progress=progress,
    )  # fmt: skip
    table = load_areas(source, options)
    n = len(table.ids)
    ensure_fits(4 * n * n, f"The matrix of {n:,} areas")
    return load_times(table, options).among(np.arange(n))
