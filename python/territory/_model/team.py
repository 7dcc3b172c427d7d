"""All territories of a problem, with their bounds and bases."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from .._base.errors import InputError, listing
from .._geo.space import cartesian
from .areas import Areas
from .bounds import Bounds
from .checks import coordinate_array
from .labels import renumbered
from .territory import Territory


@dataclass(frozen=True, eq=False)
class Team:
    members: tuple[Territory, ...]
    bounds: Bounds
    bases: np.ndarray  # (k,): the position of each one's base among the areas, or -1
    named: bool  # False where the names are mere numbers that nobody chose

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(member.name for member in self.members)

    def renamed(self, names: Sequence[str]) -> Team:
        pairs = zip(self.members, names, strict=True)
        return replace(self, members=tuple(replace(member, name=name) for member, name in pairs))

    def with_leavers(self, names: Sequence[str]) -> Team:
        return Team(
            (*self.members, *map(Territory, names)),
            self.bounds.with_closed(len(names)),
            np.pad(self.bases, (0, len(names)), constant_values=-1),
            self.named,
        )

    def select(self, territories: np.ndarray, position: np.ndarray) -> Team:
        """`position` gives each area its new number."""
        members = tuple(self.members[at] for at in territories)
        bases = renumbered(self.bases[territories], position)
        return Team(members, self.bounds.select(territories), bases, self.named)


def checked_members(territories: Any, k: int | None) -> tuple[Territory, ...]:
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


def base_areas(team: Sequence[Territory], areas: Areas) -> np.ndarray:
    """The position of each territory's base, or -1."""
    bases = np.full(len(team), -1)
    if all(each.base is None for each in team):
        return bases
    ids, geographic, points = areas.ids, areas.geographic, areas.points
    position = {area: at for at, area in enumerate(ids)}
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
