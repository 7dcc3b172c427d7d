"""The steps from options to an instance that the commands share."""

from __future__ import annotations

from typing import Any

from .._api.design import with_design_defaults
from .._api.instance import Instance, problem_of
from .._api.loading import build_instance, load_areas
from .._base.errors import InputError
from .._io.area_table import AreaTable
from .._methods.settings import Settings
from .._report.summary import notes_on
from .console import tell, travel_bar

Options = dict[str, Any]

_SETTINGS = ("time_limit", "generations", "threads", "seed")


def search_options(options: Options, *names: str) -> Options:
    """Removes and returns those that steer the search, checked now and not after the routing."""
    common = {name: options.pop(name) for name in _SETTINGS if name in options}
    Settings.of(**common)
    return common | {name: options.pop(name) for name in names if name in options}


def read_area_table(options: Options) -> AreaTable:
    if "profile" in options and not options.keys() & {"roads", "osrm", "valhalla"}:
        raise InputError("--profile needs --roads, --osrm or --valhalla.")
    areas = load_areas(options.pop("areas"), options)
    for note in areas.notes:
        tell(note)
    return areas


def read_instance(areas: AreaTable, options: Options) -> Instance:
    if len(options.get("epsilon", ())) == 1:
        options = {**options, "epsilon": options["epsilon"][0]}
    if "visits" in options:  # hours are judged alike by every command
        options = with_design_defaults(options)
    with travel_bar() as progress:
        instance = build_instance(areas, {**options, "progress": progress})
    for note in notes_on(problem_of(instance)):
        tell(note)
    return instance
