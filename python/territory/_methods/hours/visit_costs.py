"""What the routed weeks of a plan tell about the driving that single areas cause."""

from __future__ import annotations

import numpy as np

from ..._model.hours.week import Week
from ..._model.judge import Evaluation
from ..._model.labels import members_of
from ..._model.problem import Problem
from ..._travel.day_trips import BASE

_RINGS = 3  # of neighbours around a territory, whose areas it may take
_CROWDING = 0.7  # of the time that a visit takes from a day: what more trips have to make up
_STRIP = 128  # areas whose detours are held at once


def shares_of_driving(plan: Evaluation) -> np.ndarray:
    """(n,), in hours a week: the hop from the nearest stop, and a part of the way out and back."""
    problem, day = plan.problem, plan.problem.objective.day
    assert day is not None and plan.weeks is not None
    stops = np.concatenate([week.path[1:-1] for week in plan.weeks])
    legs = np.concatenate([np.minimum(week.legs[:-1], week.legs[1:]) for week in plan.weeks])
    count, total = (np.bincount(stops + 1, each, problem.n + 1)[1:] for each in (None, legs))
    usual = total.sum() / (count.sum() or 1)
    shares = 1.5 * problem.objective.weights * (total + usual) / (count + 1)
    for territory, members in enumerate(members_of(plan.labels, problem.k)):
        if len(members):
            weights = day.trip_weights(problem.areas.activity[members])
            shares[members] += weights * _from_base(plan, territory, members)
    return shares


def added_driving(plan: Evaluation, territory: int, members: np.ndarray) -> np.ndarray:
    """(n,): the hours that one more visit would add to the territory's weeks.

    Near the territory that is the least detour, and the trips that fuller days bring. Elsewhere it
    is a trip of its own.
    """
    problem, day = plan.problem, plan.problem.objective.day
    assert day is not None and plan.weeks is not None
    away = _from_base(plan, territory, np.arange(problem.n)) * day.hours_a_unit
    added, week = 2 * away.astype(np.float32), plan.weeks[territory]
    if not len(week.legs):
        return added
    near, visits = _around(problem, members), problem.objective.weights
    places, path = np.unique(week.path, return_inverse=True)
    for areas in np.array_split(near, len(near) // _STRIP + 1):
        hours = problem.times.between(places, areas).astype(np.float32) * day.hours_a_unit
        hours[places == BASE] = away[areas]
        detour = _least_detour(week, hours[path], added[areas])
        taken = detour + problem.areas.activity[areas] / np.maximum(visits[areas], 1e-300)
        more_days = taken / np.maximum(day.hours - added[areas], day.hours / 8)
        added[areas] = np.minimum(detour + _CROWDING * more_days * added[areas], added[areas])
    return added


def _least_detour(week: Week, from_stops: np.ndarray, alone: np.ndarray) -> np.ndarray:
    """For each column of times from the path's stops: the mean over the sample weeks."""
    detours = from_stops[:-1] + from_stops[1:] - week.legs[:, None]
    worked = np.diff(week.firsts) > 0
    least = np.minimum.reduceat(detours, week.firsts[:-1][worked]).clip(min=0)
    return (least.sum(axis=0) + alone * np.count_nonzero(~worked)) / len(worked)


def _around(problem: Problem, members: np.ndarray) -> np.ndarray:
    inside, (first, second) = np.zeros(problem.n, bool), problem.neighbours.T
    inside[members] = True
    for _ in range(_RINGS):
        inside[problem.neighbours[inside[first] | inside[second]]] = True
    return np.flatnonzero(inside)


def _from_base(plan: Evaluation, territory: int, areas: np.ndarray) -> np.ndarray:
    return plan.problem.from_centre(territory, plan.centres[territory], areas)
