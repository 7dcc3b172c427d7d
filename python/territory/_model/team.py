"""All territories of a problem, with their bounds and bases."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from .._base.errors import InputError, listing
from .bases import BaseTimes
from .bounds import Bounds
from .labels import renumbered
from .territory import Territory


@dataclass(frozen=True, eq=False)
class Team:
    members: tuple[Territory, ...]
    bounds: Bounds
    named: bool  # False where the names are mere numbers that nobody chose
    bases: np.ndarray  # (k,): the area at each one's base, or nearest to it; or -1
    pinned: np.ndarray  # (k,): whether that area is its own. A shared depot's is nobody's.
    base_times: BaseTimes
    first_number: int = 0  # of those numbers

    @property
    def counted(self) -> bool:
        """Whether the names only count the territories, and so mean nothing in another plan."""
        numbers = range(self.first_number, self.first_number + len(self.members))
        return not self.named and self.names == tuple(map(str, numbers))

    @cached_property
    def has_base(self) -> np.ndarray:
        return (self.bases >= 0) | (self.base_times.rows >= 0)

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(member.name for member in self.members)

    @cached_property
    def given_bases(self) -> list[Any]:
        return [np.asarray(member.base).tolist() for member in self.members]

    @cached_property
    def shares(self) -> np.ndarray:
        return np.array([member.share for member in self.members], float)

    def renamed(self, names: Sequence[str]) -> Team:
        pairs = zip(self.members, names, strict=True)
        return replace(self, members=tuple(replace(member, name=name) for member, name in pairs))

    def without_bases(self) -> Team:
        k = len(self.members)
        return replace(
            self, bases=np.full(k, -1), pinned=np.zeros(k, bool), base_times=BaseTimes.none(k)
        )

    def with_leavers(self, names: Sequence[str]) -> Team:
        more = (0, len(names))
        rows = np.pad(self.base_times.rows, more, constant_values=-1)
        return replace(
            self,
            members=(*self.members, *map(Territory, names)),
            bounds=self.bounds.with_closed(len(names)),
            bases=np.pad(self.bases, more, constant_values=-1),
            pinned=np.pad(self.pinned, more),
            base_times=replace(self.base_times, rows=rows),
        )

    def select(self, territories: np.ndarray, position: np.ndarray, base_times: BaseTimes) -> Team:
        """`position` gives each area its new number."""
        return replace(
            self,
            members=tuple(self.members[at] for at in territories),
            bounds=self.bounds.select(territories),
            bases=renumbered(self.bases[territories], position),
            pinned=self.pinned[territories],
            base_times=base_times,
        )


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
