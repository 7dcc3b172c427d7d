"""From the user's files to an instance: the one place where readers and the model meet."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ._base.errors import InputError
from ._base.memory import ensure_fits
from ._io.area_table import AreaTable
from ._io.areas.read import column_texts, read_areas
from ._io.companions import read_pairs, read_team
from ._io.travel import time_source
from ._model.instance import Instance
from ._model.team import Territory

_NEIGHBOUR_RULES = ("auto", "gabriel", "kruskal", "borders")
_AREA_OPTIONS = ("id", "activity", "x", "y", "crs", "layer", "missing", "encoding", "decimal")
_TRAVEL_OPTIONS = (
    "times", "roads", "osrm", "valhalla", "profile", "unreachable", "time_unit", "cache",
    "progress",
)  # fmt: skip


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
    times: Any = None,
    roads: Any = None,
    osrm: str | None = None,
    valhalla: str | None = None,
    profile: str = "car",
    unreachable: str = "error",
    time_unit: str | None = None,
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
    current: str | Sequence[Any] | None = None,
    max_moved: float | None = None,
    objective: str = "pairs",
    blocks: bool | None = None,
) -> Instance:
    """An instance from a table, a GIS file or a (Geo)DataFrame with one row per area.

    `id`, `activity`, `x`, `y`, `locked` and `current` name columns. Travel comes from one of
    `times`, `roads`, `osrm` and `valhalla`, or else from straight lines. `neighbours` and
    `territories` may be files. The other arguments are those of `Instance`.
    """
    options = dict(locals())
    return build_instance(load_areas(options.pop("source"), options), options)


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
    times: Any = None,
    roads: Any = None,
    osrm: str | None = None,
    valhalla: str | None = None,
    profile: str = "car",
    unreachable: str = "error",
    time_unit: str | None = None,
    cache: str | PathLike[str] | bool | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> np.ndarray:
    """The mean of both directions between every two areas, in row order. Arguments as `read`."""
    options = dict(locals())
    areas = load_areas(source, options)
    n = len(areas.ids)
    ensure_fits(4 * n * n, f"The matrix of {n:,} areas")
    return time_source(areas, **travel_options(options)).among(np.arange(n))


def load_areas(source: Any, options: dict[str, Any]) -> AreaTable:
    """The areas, knowing every file that `options` names, so that no result overwrites one."""
    areas = read_areas(source, **{name: options[name] for name in _AREA_OPTIONS if name in options})
    named = [options.get(name) for name in ("times", "roads", "territories", "plan", "before")]
    if _names_a_pairs_file(options.get("neighbours")):
        named.append(options["neighbours"])
    files = (Path(path) for path in named if isinstance(path, str | PathLike))
    return replace(areas, inputs=(*areas.inputs, *files))


def travel_options(options: dict[str, Any]) -> dict[str, Any]:
    return {name: options[name] for name in _TRAVEL_OPTIONS if name in options}


def build_instance(areas: AreaTable, options: dict[str, Any]) -> Instance:
    """Reads the small files first, so that their faults show before any routing."""
    used = (*_AREA_OPTIONS, *_TRAVEL_OPTIONS, "plan", "before")
    model = {name: value for name, value in options.items() if name not in used}
    if _names_a_pairs_file(model.get("neighbours")):
        model["neighbours"] = _pairs(model["neighbours"], areas)
    if isinstance(model.get("territories"), str | PathLike | pd.DataFrame):
        model["territories"] = read_team(model["territories"], areas)
    for control in ("locked", "current"):
        if isinstance(model.get(control), str):
            model[control] = column_texts(areas, model[control])
    return Instance(
        areas.activity[:, 0] if areas.activity.shape[1] == 1 else areas.activity,
        times=time_source(areas, **travel_options(options)),
        coordinates=areas.coordinates,
        geographic=areas.geographic,
        ids=areas.ids,
        _areas=areas,
        **model,
    )


def _names_a_pairs_file(neighbours: Any) -> bool:
    if isinstance(neighbours, str):
        return neighbours not in _NEIGHBOUR_RULES
    return isinstance(neighbours, PathLike)


def _pairs(path: str | PathLike[str], areas: AreaTable) -> np.ndarray:
    if not Path(path).exists():
        raise InputError(
            f"The neighbours {str(path)!r} are neither a file nor one of "
            f"{', '.join(_NEIGHBOUR_RULES)}."
        )
    return read_pairs(path, areas)
