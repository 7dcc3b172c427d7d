"""From what the user asked for to a problem, checked once."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from .._base.checks import choice, flag, number, positive, whole
from .._base.errors import InputError, listing, warn
from .._travel.dense import DenseTimes
from .._travel.layout import in_unit_of, places
from .._travel.times import Times
from . import proofs
from .areas import Areas
from .bases import BaseTimes, base_areas, is_place
from .borders import split_costs
from .bounds import Bounds
from .connections import Neighbourhood, with_barriers_as_parts
from .given_rules import with_groups, with_max_trip, with_parts, with_region_count
from .limits import check_size, needs_blocks
from .names import cell_names, cell_values, in_order, positions, team_names
from .objectives import OBJECTIVES
from .problem import Objective, Problem
from .rules import Rules
from .staffing import Staffing, with_hour_limit
from .team import Team, checked_members
from .territory import Territory
from .work import Day


@dataclass(frozen=True)
class Controls:
    """As they were given. `Instance` says what each means."""

    k: int | None = None
    neighbours: Any = "auto"
    epsilon: Any = 0.05
    balance: str = "upper"
    beta: float = 5
    gamma: int = 20
    territories: Any = None
    base_weight: float | None = None
    locked: Any = None
    current: Any = None
    max_moved: float | None = None
    objective: str = "pairs"
    contiguous: bool = True
    tidy: float = 0
    together: Any = None
    within: Any = None
    balance_within: bool = False
    regions: int | None = None
    max_trip: float | str | None = None
    link: Any = None
    barriers: Any = None
    blocks: bool | None = None
    visits: np.ndarray | None = None  # (n,), a week. The first measure is then their hours.
    day_hours: float | None = None
    speed: float | str | None = None
    hours: float | None = None
    first_number: int = 0  # of territories that nobody named


def define(areas: Areas, times: Times, controls: Controls) -> Problem:
    """Raises `InputError` for bad input, and where it can prove that no plan is feasible."""
    n = len(areas.ids)
    beta, gamma = number("beta", controls.beta), whole("gamma", controls.gamma)
    problem = _unrouted(areas, times, controls)
    neighbourhood = Neighbourhood.of(
        areas, controls.neighbours, beta, gamma, controls.link, controls.barriers
    )
    proofs.check_groups(problem)
    proofs.check_parts(problem)
    proofs.check_loads(problem)
    proofs.check_budget(problem)

    # Routing is the slow step, so whatever can fail without it has been checked above.
    layout = None
    if needs_blocks(times, controls.blocks):
        check_size(n, problem.k)
        layout = in_unit_of(times, places(times, areas.coordinates, areas.geographic))
    else:
        times = DenseTimes.of(times, areas.ids)
    problem = problem.replace(times=times, layout=layout, beta_gamma=(beta, gamma))
    pairs = neighbourhood.pairs(problem)
    pairs.flags.writeable = False
    problem = _routed(problem.replace(neighbours=pairs))
    if controls.barriers is not None:
        proofs.check_parts(problem)
    proofs.check_links(problem)
    proofs.check_reach(problem)
    return problem


def redefine(areas: Areas, controls: Controls, like: Problem) -> Problem:
    """A what-if on the times and neighbours of `like`. It may well have no feasible plan."""
    problem = _unrouted(areas, like.times, controls)
    return _routed(problem.replace(neighbours=like.neighbours, layout=like.layout), like.team)


def _unrouted(areas: Areas, times: Times, controls: Controls) -> Problem:
    """All that needs neither times nor neighbours."""
    if controls.hours is not None and controls.k is None:
        staffing = _staffing(areas, controls)
        least = max(staffing.fewest, staffing.people_for(areas.activity.sum()))
        first = staffing.controls_for(min(least, len(areas.ids)))
        return _unrouted(areas, times, first).replace(staffing=staffing)
    team, locks, today = _team(areas, controls)
    if controls.visits is None:
        objective = _objective(areas, team, controls)
    else:
        objective = _driving(controls.visits, times, controls)
    rules = _with_current(_locks(areas, team, locks), team, today, controls.max_moved)
    rules = replace(rules, contiguous=flag("contiguous", controls.contiguous))
    problem = Problem(areas, times, np.empty((0, 2), int), team, rules, objective)
    problem = with_groups(problem, controls.together)
    problem = with_parts(problem, controls.within, flag("balance_within", controls.balance_within))
    return with_max_trip(with_region_count(problem, controls.regions), controls.max_trip)


def _routed(problem: Problem, earlier: Team | None = None) -> Problem:
    """The rest, once the problem has them. An `earlier` team may know the trips from its bases."""
    team = problem.team
    if earlier and earlier.given_bases == team.given_bases:
        base_times = earlier.base_times
    else:
        base_times = BaseTimes.of(team.members, problem.areas, problem.times)
    problem = with_barriers_as_parts(problem.with_team(base_times=base_times))
    return problem.replace(objective=replace(problem.objective, split_costs=split_costs(problem)))


def _team(areas: Areas, controls: Controls) -> tuple[Team, list[str], list[str]]:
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


def _objective(areas: Areas, team: Team, controls: Controls) -> Objective:
    if controls.objective == "driving":
        raise InputError("The driving objective needs visits and minutes. Give both.")
    offered = [name for name in OBJECTIVES if name != "driving"]
    name = choice("objective", controls.objective, offered)
    first = areas.activity
    weights = first.copy() if OBJECTIVES[name].by_activity else np.ones(len(first))
    weight, tidy = controls.base_weight, number("tidy", controls.tidy, most=1e6)
    if not OBJECTIVES[name].counts_travel:
        if tidy > 0 or weight is not None:
            idle = "tidy" if tidy > 0 else "base_weight"
            raise InputError(f"{idle} has no effect, as {name} counts only borders. Drop it.")
        return Objective(name, weights)
    if OBJECTIVES[name].centred:
        if weight is not None:
            raise InputError(
                f"base_weight has no effect on the {name} objective, where a base is the centre. "
                "Drop it."
            )
        return Objective(name, weights, tidy=tidy)
    if weight is None:
        weight = weights.sum() / (4 * len(team.members))
    elif team.bases.max() < 0:
        raise InputError("base_weight has no effect, as no territory has a base. Drop it.")
    weight = number("base_weight", weight, most=1e24)
    weights[team.bases[team.pinned]] += weight
    return Objective(name, weights, weight, tidy)


def _driving(visits: np.ndarray, times: Times, controls: Controls) -> Objective:
    other_objective = controls.objective not in ("driving", Controls.objective)
    if other_objective or controls.base_weight is not None:
        idle = "objective" if controls.base_weight is None else "base_weight"
        raise InputError(f"With visits, the team's driving is what is minimised. Drop {idle}.")
    day = Day.of(controls.day_hours, controls.speed, times.unit)
    tidy = number("tidy", controls.tidy, most=1e6)
    return Objective("driving", visits, tidy=tidy, day=day, adds_to_load=True)


def _staffing(areas: Areas, controls: Controls) -> Staffing:
    hours, n = positive("hours", controls.hours), len(areas.ids)
    if controls.territories is not None or controls.current is not None:
        team = _team(areas, controls)[0].members
        return Staffing(controls, hours, team, len(team))
    locks = [] if controls.locked is None else cell_names("locked", controls.locked, n)
    parts = [] if controls.within is None else cell_values("within", controls.within, n)
    regions = 1 if controls.regions is None else whole("regions", controls.regions)
    return Staffing(controls, hours, (), max(len(in_order(locks)), len(in_order(parts)), regions))


def _locks(areas: Areas, team: Team, cells: list[str]) -> Rules:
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


def _with_current(rules: Rules, team: Team, today: list[str], max_moved: float | None) -> Rules:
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
