"""The team as the user gives it, with its locks and today's plan."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..._base.checks import number, positive, whole
from ..._base.errors import InputError, listing, warn
from ..areas import Areas
from ..bases import BaseTimes, base_areas, is_place
from ..bounds import Bounds
from ..controls import Controls
from ..hours.staffing import Staffing, with_hour_limit
from ..names import cell_names, cell_values, in_order, positions, team_names
from ..rules import Rules
from ..team import Team, checked_members
from ..territory import Territory


def given_team(areas: Areas, controls: Controls) -> tuple[Team, list[str], list[str]]:
    """Also the names in `locked` and `current`, which make the team where none is given."""
    n, locked, current = len(areas.ids), controls.locked, controls.current
    k = None if controls.k is None else whole("k", controls.k)
    given = () if controls.territories is None else checked_members(controls.territories, k)
    known = [member.name for member in given]
    locks = [] if locked is None else cell_names("locked", locked, n, known)
    today = [] if current is None else cell_names("current", current, n, known)
    if current is not None and not any(today):
        raise InputError("current is empty for every area. Fill it in, or leave it out.")
    if (wanted := len(given) or k or 0) > n:
        raise InputError(
            f"{wanted:,} territories cannot be made of {n:,} areas, as none may be empty. "
            f"Use a k of at most {n:,}."
        )
    members = given or tuple(map(Territory, team_names(k, locks, today, controls.first_number)))
    if controls.hours is not None:
        hours = positive("hours", controls.hours)
        members = with_hour_limit(members, hours, len(areas.measure_names))
    bounds = Bounds.of(areas.measures, members, controls.epsilon, controls.balance)
    if controls.visits is not None:
        bounds = replace(bounds, first_is_hours=True, provisional=True)
    named = bool(given or any(locks) or today)
    bases = base_areas(members, areas)
    pinned = _pinned(members, bases, locks)
    no_times = BaseTimes.none(len(bases))
    team = Team(members, bounds, named, bases, pinned, no_times, controls.first_number)
    return team, locks, today


def _pinned(members: Sequence[Territory], bases: np.ndarray, locks: list[str]) -> np.ndarray:
    """A base takes its area, unless it shares that or is only near it and somebody else has it."""
    alone = (bases >= 0) & (np.bincount(bases + 1)[bases + 1] == 1)
    for t in np.flatnonzero(alone).tolist() if locks else ():
        alone[t] = not is_place(members[t]) or locks[bases[t]] in ("", members[t].name)
    return alone


def given_staffing(areas: Areas, controls: Controls) -> Staffing:
    hours, n = positive("hours", controls.hours), len(areas.ids)
    if controls.territories is not None or controls.current is not None:
        team = given_team(areas, controls)[0].members
        return Staffing(controls, hours, team, len(team))
    locks = [] if controls.locked is None else cell_names("locked", controls.locked, n)
    parts = [] if controls.within is None else cell_values("within", controls.within, n)
    regions = 1 if controls.regions is None else whole("regions", controls.regions)
    return Staffing(controls, hours, (), max(len(in_order(locks)), len(in_order(parts)), regions))


def given_locks(areas: Areas, team: Team, cells: list[str]) -> Rules:
    names, ids, first = team.names, areas.ids, areas.activity
    locked = positions(cells, names) if cells else np.full(len(ids), -1)
    if unknown := [at for at, cell in enumerate(cells) if cell and locked[at] < 0]:
        raise InputError(
            f"These locks name no territory: "
            f"{listing(f'{cells[at]!r} in area {ids[at]!r}' for at in unknown)}. "
            f"The territories are {listing(map(repr, names), 20)}."
        )
    for territory in np.flatnonzero(team.pinned):
        area = team.bases[territory]
        if (owner := locked[area]) not in (-1, territory):
            raise InputError(
                f"Area {ids[area]!r} is the base of {names[territory]!r}, but also "
                f"locked to {names[owner]!r}. Unlock it, or give the base as a coordinate."
            )
        locked[area] = territory
    return Rules(locked, move_cost=first if first.any() else np.ones(len(ids)))


def with_current(rules: Rules, team: Team, today: list[str], max_moved: float | None) -> Rules:
    if not today:
        if max_moved is not None:
            raise InputError("max_moved needs current, the plan that areas would move from.")
        return rules
    current, leavers = positions(today, team.names), in_order(set(today) - set(team.names))
    if current.max() < 0:
        warn(
            f"None of the current territories ({listing(leavers)}) is among "
            f"the new ones ({listing(team.names)}), so every area counts as moved."
        )
    if max_moved is not None:
        max_moved = number("max_moved (a share: 0.1 is 10%)", max_moved, most=1)
    leaving = positions(today, leavers)
    return replace(
        rules, current=current, leaving=leaving, leavers=tuple(leavers), max_moved=max_moved
    )
