"""Limits on the hours of a week, and a head count that is yet to be found from them."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..arrays import per_measure
from ..territory import Territory

if TYPE_CHECKING:
    from ..controls import Controls


@dataclass(frozen=True)
class Staffing:
    controls: Controls
    hours: float  # the longest week of a full share
    team: tuple[Territory, ...]  # those who are there already: nobody is let go
    fewest: int  # that the team and the rules allow

    def controls_for(self, k: int) -> Controls:
        if not self.team:
            return replace(self.controls, k=k)
        taken, share = {each.name for each in self.team}, max(each.share for each in self.team)
        names = (name for at in itertools.count(1) if (name := f"new {at}") not in taken)
        new = [Territory(name, share) for name in itertools.islice(names, k - len(self.team))]
        return replace(self.controls, k=k, territories=(*self.team, *new))

    def people_for(self, hours: float) -> int:
        """Whose limits add up to that."""
        left = hours - sum(_limit(each, self.team, self.hours) for each in self.team)
        return len(self.team) + math.ceil(left / self.hours)

    def newcomers(self, names: Sequence[str]) -> range:
        """Their positions among the territories. Without a team, nobody is new."""
        return range(len(self.team), len(names) if self.team else 0)


class HeadCount(NamedTuple):
    """The best plan that was found for so many people. Hours are those of a week."""

    people: int
    mean_hours: float
    longest_hours: float
    driving_hours: float  # of the whole team
    enough: bool  # whether everybody keeps to their limit
    new_bases: tuple[str, ...]  # of those who join a team


def with_hour_limit(
    team: Sequence[Territory], hours: float, measures: int
) -> tuple[Territory, ...]:
    others = (per_measure(f"The max of {each.name!r}", each.max, measures)[1:] for each in team)
    return tuple(
        replace(each, max=(_limit(each, team, hours), *own))
        for each, own in zip(team, others, strict=True)
    )


def _limit(member: Territory, team: Sequence[Territory], hours: float) -> float:
    """`hours` holds for the largest share, and in proportion for the others."""
    own = np.array(member.max, float).flat[0]
    return float(np.fmin(own, hours * member.share / max(each.share for each in team)))
