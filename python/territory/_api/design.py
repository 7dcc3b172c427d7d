"""The planner's front door: the same problem and search, with a planner's defaults."""

from __future__ import annotations

import inspect
from os import PathLike
from typing import Any

import pandas as pd

from .._base.errors import InputError
from .._methods.settings import Settings
from .loading import Options, build_instance, load_areas, options_for
from .plan import Plan
from .reading import read
from .search import kated

_DEFAULTS = {"balance": "both", "first_number": 1, "neighbours": "visible"}


def design(
    source: str | PathLike[str] | pd.DataFrame, k: int | None = None, **options: Any
) -> Plan:
    """Designs territories from a table or a GIS file, as a planner would want them.

    Takes the arguments of `read` and of `kated`; `progress` is that of the search. Unless told
    otherwise it bounds the loads on both sides, weighs trips by activity, keeps borders tidy, and
    numbers the territories from 1. With `visits` and `minutes`, it makes the working weeks equal
    and the driving least.
    """
    search = options_for(kated, options)
    reading = {name: value for name, value in options.items() if name not in search}
    if unknown := reading.keys() - inspect.signature(read).parameters.keys():
        raise InputError(
            f"design has no option {min(unknown)!r}. It takes those of read and kated."
        )
    clock = Settings.of(**options_for(Settings.of, search)).clock  # a fault shows before routing
    reading = with_design_defaults({**reading, "k": k})
    instance = build_instance(load_areas(source, reading), reading)
    return kated(instance, **with_time_left(search, clock.elapsed))


def with_design_defaults(options: Options) -> dict[str, Any]:
    """The options of `read`, with the planner's choice for those that are left out."""
    tidy = 0 if options.get("objective") == "cut" else 1
    if options.get("visits") is not None:  # the least driving is tidy nearly by itself
        return {**_DEFAULTS, "objective": "driving", "tidy": 0.25, **options}
    return {**_DEFAULTS, "objective": "weighted", "tidy": tidy, **options}


def with_time_left(search: Options, spent: float) -> dict[str, Any]:
    """Reading and routing count towards the time limit, but leave the search half of it."""
    if (limit := search.get("time_limit")) is None:
        return dict(search)
    return {**search, "time_limit": max(limit - spent, limit / 2)}
