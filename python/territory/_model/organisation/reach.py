"""How far a territory's areas are from its base or centre."""

from __future__ import annotations

import numpy as np

from ..labels import members_of
from ..problem import Problem


def shortest_reach(problem: Problem, territory: int, members: np.ndarray) -> tuple[int, np.ndarray]:
    """The member whose longest trip is least, and its trips; or -1 and the trips from the base.

    Reads few rows: each far area that turns up rules out every member that is too far from it.
    """
    if problem.team.has_base[territory]:
        return -1, problem.from_base(territory, members)
    at_least, trial = np.zeros(len(members)), 0
    centre, trips = -1, np.full(len(members), np.inf)
    while at_least[trial] < trips.max():
        row = problem.times.between(members[[trial]], members)[0]
        if row.max() < trips.max():
            centre, trips = int(members[trial]), row
        at_least = np.maximum(at_least, problem.times.between(members[[row.argmax()]], members)[0])
        at_least[trial] = np.inf
        trial = int(at_least.argmin())
    return centre, trips


def longest_trip(problem: Problem, labels: np.ndarray) -> float:
    """The least `max_trip` that a plan keeps to."""
    filled = (each for each in enumerate(members_of(labels, problem.k)) if len(each[1]))
    return max(float(shortest_reach(problem, *each)[1].max()) for each in filled)


def out_of_reach(problem: Problem, max_trip: float) -> np.ndarray:
    """(n, k): whether an area is too far from a territory's base. False where it has none."""
    bases = problem.base_table(np.arange(problem.k), np.arange(problem.n))
    too_far = np.vstack([is_too_far(bases.table, max_trip), np.zeros((1, problem.n), bool)])
    return too_far[bases.rows].T


def far_apart(problem: Problem, most: float) -> list[int]:
    """Areas of which no centre reaches any two. Needs the whole matrix."""
    reach = ~is_too_far(problem.matrix, most)
    taken, chosen = np.zeros(problem.n, bool), []
    for area in np.argsort(reach.sum(axis=1), kind="stable").tolist():
        if not (reach[area] & taken).any():
            taken |= reach[area]
            chosen.append(area)
    return chosen


def is_too_far(trips: np.ndarray, max_trip: float) -> np.ndarray:
    """By more than single precision can explain, so that the engine and the judge agree."""
    return trips.astype(np.float32) > np.float32(max_trip)
