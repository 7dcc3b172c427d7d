"""The territories that a planner asks for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from .._base.errors import InputError, listing
from .._geo.space import cartesian
from .checks import coordinate_array, number


@dataclass(frozen=True)
class Territory:
    """One named territory.

    `share` is its size beside the others: 0.5 is a half-time agent. `min` and `max` are amounts
    of activity, one or one per measure, and replace the bounds that epsilon would give. `base`
    is an area's id, or a coordinate that stands for the nearest area.
    """

    name: str
    share: float = 1.0
    min: float | Sequence[float | None] | None = None
    max: float | Sequence[float | None] | None = None
    base: str | int | tuple[float, float] | None = None

    def __post_init__(self) -> None:
        if self.name is None or not str(self.name).strip():
            raise InputError("Every territory needs a name.")
        object.__setattr__(self, "name", str(self.name).strip())
        if number(f"The share of {self.name!r}", self.share) == 0:
            raise InputError(f"The share of {self.name!r} is 0. Raise it, or drop the territory.")
        for side in ("min", "max"):
            given = getattr(self, side)
            for bound in given if np.iterable(given) and not isinstance(given, str) else [given]:
                if bound is not None and not (side == "max" and bound == np.inf):
                    number(f"The {side} of {self.name!r}", bound)


def team_of(territories: Any, k: int | None) -> tuple[Territory, ...]:
    if isinstance(territories, str) or not np.iterable(territories):
        raise InputError("territories must be a list of Territory objects or of names.")
    if hasattr(territories, "columns") or isinstance(territories, dict):
        raise InputError("territories must be a list here. territory.read takes a table of them.")
    team = tuple(Territory(each) if isinstance(each, str) else each for each in territories)
    if not team or not all(isinstance(each, Territory) for each in team):
        raise InputError("territories must be a list of one or more Territory objects or names.")
    counts = Counter(each.name for each in team)
    if repeated := [repr(name) for name, times in counts.items() if times > 1]:
        raise InputError(f"Every territory needs its own name. These repeat: {listing(repeated)}.")
    if k is not None and k != len(team):
        raise InputError(f"k is {k:,}, but {len(team):,} territories are named. Leave k out.")
    return team


def base_areas(
    team: Sequence[Territory], ids: Sequence[str], coordinates: np.ndarray | None, geographic: bool
) -> np.ndarray:
    """The position of each territory's base, or -1."""
    bases = np.full(len(team), -1)
    if all(each.base is None for each in team):
        return bases
    position = {area: at for at, area in enumerate(ids)}
    points = None if coordinates is None else cartesian(coordinates, geographic=geographic)
    for at, each in enumerate(team):
        what = f"The base of {each.name!r}"
        if np.iterable(each.base) and not isinstance(each.base, str):
            if points is None:
                raise InputError(f"{what} is a coordinate, but the areas have none. Give an id.")
            if len(tuple(each.base)) != 2:
                raise InputError(f"{what} must be an id or two coordinates, not {each.base!r}.")
            place = coordinate_array([each.base], geographic, [f"base of {each.name}"])
            offsets = points - cartesian(place, geographic=geographic)
            bases[at] = np.linalg.norm(offsets, axis=1).argmin()
        elif each.base is not None:
            if str(each.base) not in position:
                raise InputError(f"{what}, {each.base!r}, is none of the ids: {listing(ids)}.")
            bases[at] = position[str(each.base)]
    return bases
