"""From the user's options to a source of travel times."""

from __future__ import annotations

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from .._base.errors import InputError, listing, warn
from .._travel.directed import DirectedTimes, Reporter
from .._travel.gaps import Gaps
from .._travel.roads.profiles import PROFILES
from .._travel.straight import StraightLines
from .._travel.times import Times
from .._travel.units import UNITS, is_length
from .area_table import AreaTable
from .trip_columns import OPTION, Named


def time_source(
    areas: AreaTable,
    *,
    times: Any = None,
    roads: Any = None,
    osrm: str | None = None,
    valhalla: str | None = None,
    profile: str = "car",
    unreachable: str = "error",
    time_unit: str | None = None,
    travel_columns: str | Sequence[str] | None = None,
    cache: str | PathLike[str] | bool | None = None,
    progress: Reporter | None = None,
) -> Times:
    offered = {"times": times, "roads": roads, "osrm": osrm, "valhalla": valhalla}
    given = [name for name, value in offered.items() if value is not None]
    if len(given) > 1:
        raise InputError(f"Give one source of travel times, not {' and '.join(given)}.")
    _check_choice("profile", profile, tuple(PROFILES))
    _check_choice("unreachable", unreachable, ("error", "estimate"))
    if time_unit is not None:
        _check_choice("time_unit", time_unit, UNITS)
    if profile != "car" and given in ([], ["times"]):
        warn(f"The profile {profile!r} has no effect without roads or a routing server.")
    if travel_columns is not None and given not in (["times"], ["roads"]):
        raise InputError(
            f"{OPTION} names columns of --times or --roads. Give one, or leave it out."
        )
    estimate, named = unreachable == "estimate", Named.of(travel_columns)

    if not given:
        return _straight_lines(areas, time_unit)
    if isinstance(times, Times):
        return times
    if times is not None:
        from .matrices.source import matrix_times

        return matrix_times(_existing(times), areas, named, estimate=estimate, unit=time_unit)
    source: DirectedTimes
    if roads is not None:
        from .roads.source import road_times

        rules = PROFILES[profile]
        source = road_times(_existing(roads), areas, rules, named, time_unit, estimate=estimate)
    else:
        source = _server_times(osrm, valhalla, areas, profile, cache, estimate=estimate)
    source.progress = progress
    return source


def _check_choice(option: str, value: object, choices: tuple[str, ...]) -> None:
    if value not in choices:
        raise InputError(f"{option} must be one of {listing(choices)}, not {value!r}.")


def _existing(source: Any) -> Any:
    if not isinstance(source, str | PathLike):
        return source
    path = Path(source).expanduser()
    try:
        if path.suffix.lower() != ".gdb":  # a geodatabase is a folder
            with path.open("rb") as stream:
                if not stream.read(1):
                    raise InputError(f"{path} is empty.")
    except OSError as error:
        raise InputError(f"{source} cannot be read: {error.strerror}.") from None
    return path


def _straight_lines(areas: AreaTable, unit: str | None) -> Times:
    if areas.coordinates is None:
        raise InputError(
            f"{areas.name} has no coordinates, and no travel times were given. "
            f"{areas.way_to_coordinates} Or give a matrix with --times."
        )
    warn(
        "No travel times were given, so straight lines are used. They ignore rivers and "
        "motorways: for road times give --roads, --osrm, --valhalla or --times."
    )
    source = StraightLines(areas.coordinates, areas.geographic)
    if unit and is_length(unit) and not areas.geographic:
        source.unit = unit
    return source


def _server_times(
    osrm: str | None, valhalla: Any, areas: AreaTable, profile: str, cache: Any, *, estimate: bool
) -> DirectedTimes:
    from .._travel.servers.cache import Cache, default_folder
    from .._travel.servers.services import Osrm, Valhalla
    from .._travel.servers.source import ServerTimes
    from .._travel.servers.tiles import Tiles

    service = Valhalla(valhalla, profile) if osrm is None else Osrm(osrm, profile)
    coordinates = areas.on_the_globe(service.product)
    if cache is None or cache is True:
        cache = default_folder()
    name = service.connection.name
    gaps = Gaps.of(areas, f"from {name}", estimate=estimate)
    source = ServerTimes(Tiles(service, coordinates, Cache(Path(cache) if cache else None)), gaps)
    # An OSRM server has one profile of its own, whatever it is asked for.
    source.description = f"from {name}" if osrm else f"{PROFILES[profile].phrase}, from {name}"
    return source
