"""The organisation's rules as the user gives them, checked and added to a problem."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..._base.checks import positive, whole
from ..._base.errors import InputError, listing, warn
from ..._travel.units import convert, in_unit, is_time, quantity
from ..names import cell_values
from ..organisation.groups import Groups
from ..organisation.parts import Parts
from ..organisation.regions import Regions
from ..organisation.share_out import ShareOut, balanced_apart
from ..problem import Problem


def with_groups(problem: Problem, together: Any) -> Problem:
    """One member's lock holds for its whole group."""
    if together is None or not (groups := Groups.of(cell_values("together", together, problem.n))):
        return problem
    given, ids, names = problem.rules.locked, problem.areas.ids, problem.team.names
    locked = groups.spread(given)
    if len(torn := np.flatnonzero((given >= 0) & (given != locked))):
        one = torn[0]
        other = np.flatnonzero((groups.first == groups.first[one]) & (given == locked[one]))[0]
        raise InputError(
            f"The group {groups.names[groups.of_area[one]]!r} must stay together, but a lock or "
            f"base ties {ids[one]!r} to {names[given[one]]!r} and {ids[other]!r} to "
            f"{names[given[other]]!r}. Free one of them, or take it out of the group."
        )
    return problem.with_rules(groups=groups, locked=locked)


def with_parts(problem: Problem, within: Any, apart: bool) -> Problem:
    tied = [member for member in problem.team.members if member.within]
    if within is None:
        if apart or tied:
            what = "balance_within" if apart else f"The territory {tied[0].name!r}"
            raise InputError(f"{what} needs within, which says what part each area lies in.")
        return problem
    parts = Parts.of(cell_values("within", within, problem.n), problem.areas.ids, apart)
    if unknown := [f"{t.within!r} for {t.name!r}" for t in tied if t.within not in parts.values]:
        raise InputError(
            f"The team names parts that no area lies in: {listing(unknown)}. "
            f"The parts are {listing(parts.titles, 20)}."
        )
    problem = problem.with_rules(parts=parts)
    if not apart or parts.count > problem.k:  # a proof refuses the latter
        return problem
    sharing = ShareOut(problem)
    wished = sharing.wishes(None)
    settled = problem.rules.current is not None and sharing.serves_every_part(wished)
    return balanced_apart(problem, wished if settled else sharing.by_workload(wished))


def with_region_count(problem: Problem, regions: int | None) -> Problem:
    if regions is None:
        return problem
    count, k = whole("regions", regions), problem.k
    if count > k:
        raise InputError(f"{k:,} territories cannot form {count:,} regions. Use at most {k:,}.")
    return problem.with_rules(regions=Regions(count))


def warn_of_unequal_regions(problem: Problem) -> None:
    regions, k = problem.rules.regions, problem.k
    if regions and k % regions.count and not np.ptp(problem.team.shares):
        warn(
            f"{k:,} territories do not divide into {regions.count:,} equal regions: some get "
            f"{k // regions.count:,}, and some {k // regions.count + 1:,}."
        )


def with_max_trip(problem: Problem, given: float | str | None) -> Problem:
    if given is None:
        return problem
    day, typed = problem.objective.day, isinstance(given, str) and quantity(given)
    if day and typed and is_time(typed[1]):  # the day's speed turns a time into a distance
        given = convert(*typed, "h") / day.hours_a_unit
    if isinstance(given, str):
        given = in_unit(given, problem.times.unit, what="max_trip")
    return problem.with_rules(max_trip=positive("max_trip", given))
