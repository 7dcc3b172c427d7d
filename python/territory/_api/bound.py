"""How good a plan can be at best."""

from __future__ import annotations

from .._methods.bound import prove_bound
from .._methods.settings import Settings
from .instance import Instance, problem_of

_USUAL_SECONDS = 30.0


def lower_bound(instance: Instance, *, time_limit: float | None = None) -> float:
    """A proved value that no feasible plan's `objective` is below.

    For "median", "weighted-median" and "inertia", on up to 12,000 areas. It ends once the value
    has settled, or after `time_limit` seconds (default: 30). Infinite if no plan can be feasible.
    """
    settings = Settings.of(time_limit=_USUAL_SECONDS if time_limit is None else time_limit)
    return prove_bound(problem_of(instance), settings.clock)
