"""Where the territories' days begin: at an area, or at any place on the map."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from .._base.errors import InputError, listing
from .._base.memory import ensure_fits
from .._geo.space import cartesian
from .._travel.times import Times
from .areas import Areas
from .arrays import coordinate_array
from .territory import Territory


@dataclass(frozen=True, eq=False)
class BaseTimes:
    """From the bases that are no areas, to every area."""

    rows: np.ndarray  # (k,): each territory's row of `table`, or -1. A shared base has one row.
    table: np.ndarray

    @classmethod
    def none(cls, k: int) -> BaseTimes:
        return cls(np.full(k, -1), np.empty((0, 0)))

    @classmethod
    def of(cls, members: Sequence[Territory], areas: Areas, times: Times) -> BaseTimes:
        """None where the source knows only its areas: the nearest then stands for the place."""
        result = cls.none(len(members))
        if not (placed := [t for t, member in enumerate(members) if is_place(member)]):
            return result
        given = np.array([members[t].base for t in placed], float)
        places, rows = np.unique(given, axis=0, return_inverse=True)
        result.rows[placed] = rows.ravel()
        ensure_fits(8 * len(places) * times.n, f"The trips from {len(places):,} bases")
        table = times.from_places(places, areas.geographic)
        return cls.none(len(members)) if table is None else cls(result.rows, table)


def is_place(member: Territory) -> bool:
    """Whether its base is a coordinate, and not an area's id."""
    return np.iterable(member.base) and not isinstance(member.base, str)


def base_areas(members: Sequence[Territory], areas: Areas) -> np.ndarray:
    """The position of the area at each territory's base, or nearest to it. -1 without a base."""
    bases = np.full(len(members), -1)
    if all(member.base is None for member in members):
        return bases
    position = {area: at for at, area in enumerate(areas.ids)}
    for t, member in enumerate(members):
        if is_place(member):
            bases[t] = _nearest_area(member, areas)
        elif member.base is not None:
            if str(member.base) not in position:
                raise InputError(
                    f"The base of {member.name!r}, {member.base!r}, is none of the ids: "
                    f"{listing(areas.ids)}."
                )
            bases[t] = position[str(member.base)]
    return bases


def _nearest_area(member: Territory, areas: Areas) -> int:
    what = f"The base of {member.name!r}"
    if areas.points is None:
        raise InputError(f"{what} is a coordinate, but the areas have none. Give an id.")
    if np.asarray(member.base, object).shape != (2,):
        raise InputError(f"{what} must be an id or two coordinates, not {member.base!r}.")
    place = coordinate_array([member.base], areas.geographic, [f"base of {member.name}"])
    offsets = areas.points - cartesian(place, geographic=areas.geographic)
    return int(np.linalg.norm(offsets, axis=1).argmin())
