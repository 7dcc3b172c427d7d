"""From what the user asked for to a problem, checked once."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..._base.checks import flag, number, whole
from ..._travel.dense import DenseTimes
from ..._travel.layout import in_unit_of, places
from ..._travel.times import Times
from .. import proofs
from ..areas import Areas
from ..bases import BaseTimes
from ..borders import split_costs
from ..controls import Controls
from ..limits import check_size, needs_blocks
from ..problem import Problem
from ..team import Team
from .neighbourhood import Neighbourhood, with_barriers_as_parts
from .objective import given_objective
from .organisation import (
    warn_of_unequal_regions,
    with_groups,
    with_max_trip,
    with_parts,
    with_region_count,
)
from .team import given_locks, given_staffing, given_team, with_current


def define(areas: Areas, times: Times, controls: Controls) -> Problem:
    """Raises `InputError` for bad input, and where it can prove that no plan is feasible."""
    n = len(areas.ids)
    beta, gamma = number("beta", controls.beta), whole("gamma", controls.gamma)
    problem = _unrouted(areas, times, controls)
    if not problem.staffing:  # or k is only a first guess
        warn_of_unequal_regions(problem)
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
        staffing = given_staffing(areas, controls)
        least = max(staffing.fewest, staffing.people_for(areas.activity.sum()))
        first = staffing.controls_for(min(least, len(areas.ids)))
        return _unrouted(areas, times, first).replace(staffing=staffing)
    team, locks, today = given_team(areas, controls)
    objective = given_objective(areas, times, team, controls)
    rules = with_current(given_locks(areas, team, locks), team, today, controls.max_moved)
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
