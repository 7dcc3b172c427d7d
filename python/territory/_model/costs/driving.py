"""The hours a week that a territory's day trips take, from the base to the visits and back."""

from __future__ import annotations

import numpy as np

from ..._travel.day_trips import BASE, DayTrips
from ..hours.week import Week
from ..problem import Problem
from .centres import centre_sum
from .cost import Cost

_MOST_WEEKS = 320
_MOST_VISITS = 6000  # in all sample weeks. A busier week varies less, so fewer of them will do.


def driving(problem: Problem, territory: int, members: np.ndarray) -> Cost:
    """A territory without a base gets the area that is nearest to its visits."""
    day, visits = problem.objective.day, problem.objective.weights[members]
    assert day is not None
    centre = centre_sum(problem, territory, members).centre
    work = problem.areas.activity[members]
    service = work / np.where(visits > 0, visits, 1) / day.hours_a_unit
    from_base = problem.from_centre(territory, centre, members) if len(members) else np.empty(0)
    trips = DayTrips(problem.times, members, from_base, service, day.hours / day.hours_a_unit)

    stops, ends = _sample_weeks(visits)
    path, legs = trips.route(stops, ends)
    week_of_leg = np.searchsorted(ends, np.maximum(path[:-1], path[1:]), side="right")
    week = Week(
        visit_hours=float(work.sum()),
        base=centre if problem.team.base_times.rows[territory] < 0 else -1,
        too_far=members[(visits > 0) & (2 * from_base + service > trips.day)],
        path=np.append(members[stops], BASE).astype(np.int32)[path],
        legs=(legs * day.hours_a_unit).astype(np.float32),
        firsts=np.searchsorted(week_of_leg, np.arange(len(ends) + 1)),
    )
    travel = week.driving_hours / day.hours_a_unit
    return Cost(week.driving_hours, len(legs) / len(ends), travel, centre, week)


def _sample_weeks(visits: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The visits of many weeks, dealt at random into equal ones, and where each of those ends.

    They depend on nothing but `visits`, so a territory has the same hours wherever it is judged.
    """
    random = np.random.default_rng(0)
    weeks = int(np.clip(_MOST_VISITS / max(visits.sum(), 1), 1, _MOST_WEEKS))
    due = np.cumsum(np.r_[0, visits * weeks])
    stops = np.searchsorted(due, np.arange(0.5, due[-1])) - 1
    return random.permutation(stops), np.arange(1, weeks + 1) * len(stops) // weeks
