"""`territory solve`."""

from __future__ import annotations

import inspect
from contextlib import ExitStack

from .._api.design import with_time_left
from .._api.methods import METHODS
from .._base.clock import Clock
from .._base.errors import InputError, Interrupted
from .console import search_bar, tell
from .problem import Options, read_area_table, read_instance, search_options
from .results import Results

_FLAGS = {
    "time_limit": "--time-limit",
    "generations": "--generations",
    "threads": "--threads",
    "seed": "--seed",
    "variant": "--variant",
    "repair": "--no-repair",
    "checkpoint": "--checkpoint",
    "client": "--scheduler",
}


def run(options: Options, since: Clock | None = None) -> int:
    """The time limit is for the search alone, unless it runs `since` an earlier time."""
    name = options.pop("method", "kated")
    method = METHODS[name]
    if "scheduler" in options:
        options["client"] = options.pop("scheduler")
    search = search_options(options, *_FLAGS)
    accepted = inspect.signature(method).parameters
    if refused := [_FLAGS[option] for option in search if option not in accepted]:
        raise InputError(f"The method {name} cannot use {' or '.join(refused)}. Leave it out.")
    if not options.keys() & {"k", "territories", "current", "hours"}:
        raise InputError("Say how many territories with -k N, or name them in --territories FILE.")

    results = Results.take(options, checkpoint=search.get("checkpoint"))
    areas = read_area_table(options)
    results.check(areas)
    with ExitStack() as resources:
        if "client" in search:
            from .._methods.cluster.client import connect

            search["client"] = resources.enter_context(connect(search["client"]))
        instance = read_instance(areas, options)
        if since:
            search = with_time_left(search, since.elapsed)
        try:
            with search_bar() as progress:
                plan, interrupted = method(instance, progress=progress, **search), False
        except Interrupted as stop:
            plan, interrupted = stop.plan, True
            tell("Interrupted. This is the best plan so far.")
        status = results.deliver(
            plan, extra={"interrupted": interrupted}, time_limit=search.get("time_limit")
        )
    if not (results.plans or results.handover or results.as_json):
        tell("The plan was not saved. Add -o plan.csv for that.")
    return status
