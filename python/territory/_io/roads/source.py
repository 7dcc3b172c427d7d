"""Times on the roads that the user gives: an OpenStreetMap extract, or a network of their own."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from ..._base.errors import InputError
from ..._travel.gaps import Gaps
from ..._travel.roads.rules import Profile
from ..._travel.roads.snapped import SnappedTimes
from ..._travel.roads.source import RoadTimes
from ..archives import unpacked
from ..area_table import AreaTable
from ..tables.read import TABLE_SUFFIXES
from ..trip_columns import OPTION, Named
from .own import ROADS, own_times

_EXTRACTS = (".pbf", ".osm", ".osm.gz", ".osm.bz2")
_NETWORKS = (".graphml", *TABLE_SUFFIXES)


def road_times(
    roads: Any,
    areas: AreaTable,
    profile: Profile,
    named: Named,
    unit: str | None,
    *,
    estimate: bool,
) -> RoadTimes:
    name = roads.name if isinstance(roads, Path) else "the given network"
    gaps = Gaps.of(areas, f"on {name}", estimate=estimate)
    if not isinstance(roads, Path):
        return own_times(roads, name, areas, gaps, profile, named, unit)
    with unpacked(roads, (*_EXTRACTS, *_NETWORKS), ROADS) as file:
        # What was packed under a bare name, such as map.gz, is taken for an extract.
        bare = file != roads and not file.suffix
        if not bare and not file.name.lower().endswith((*_EXTRACTS, ".xml")):
            return own_times(file, name, areas, gaps, profile, named, unit)
        from .osm import read_extract

        if named != Named():
            raise InputError(f"{name} is an OpenStreetMap extract, so leave out {OPTION}.")
        areas.on_the_globe("An OpenStreetMap extract")
        source = SnappedTimes(read_extract(file, profile), areas, gaps)
    source.unit, source.description = "s", f"{profile.phrase} on {name}"
    return source
