"""The router of weeks, against brute force and PyVRP."""

import itertools
import warnings

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from territory._travel.day_trips import BASE, DayTrips
from territory._travel.dense import DenseTimes


def random_week(random, places, day):
    """Whole minutes, with place 0 as the base."""
    points = random.uniform(0, 60, (places, 2))
    times = np.ceil(cdist(points, points))
    service = random.choice([15.0, 30, 60], places)
    return DayTrips(DenseTimes(times, ids=None), np.arange(places), times[0], service, day)


def duration(trips, tour):
    path = [0, *tour, 0]
    return trips.times.matrix[path[:-1], path[1:]].sum()


def fits(trips, tour):
    return len(tour) == 1 or duration(trips, tour) + trips.service[list(tour)].sum() <= trips.day


def checked_driving(trips, visits, ends):
    path, legs = trips.route(visits, np.array(ends))
    assert sorted(path[path != BASE]) == list(range(len(visits)))
    tours = [path[a + 1 : b] for a, b in itertools.pairwise(np.flatnonzero(path == BASE))]
    for tour in tours:
        assert fits(trips, visits[tour])
        assert len(set(np.searchsorted(ends, tour, side="right"))) == 1
    assert legs.sum() == sum(duration(trips, visits[tour]) for tour in tours)
    return legs.sum()


def least_driving(trips, visits):
    if not visits:
        return 0
    first, *others = visits
    least = np.inf
    for size in range(len(others) + 1):
        for company in itertools.combinations(others, size):
            tours = itertools.permutations((first, *company))
            tour = min(tours, key=lambda tour: duration(trips, tour))
            if fits(trips, tour):
                rest = [each for each in others if each not in company]
                least = min(least, duration(trips, tour) + least_driving(trips, rest))
    return least


def test_small_weeks_are_nearly_always_optimal():
    random, ratios = np.random.default_rng(0), []
    for _ in range(30):
        trips = random_week(random, 6, day=random.choice([100, 180, 300]))
        found = checked_driving(trips, np.arange(1, 6), [5])
        ratios.append(found / least_driving(trips, [1, 2, 3, 4, 5]))
    assert min(ratios) == np.median(ratios) == 1
    assert np.mean(ratios) < 1.01


@pytest.mark.parametrize("seed", range(20))
def test_any_weeks_give_valid_trips(seed):
    """With empty weeks, repeated places, and times that break the triangle inequality."""
    random = np.random.default_rng(seed)
    times = np.triu(random.integers(0, 90, (12, 12)), 1).astype(float)
    times += times.T
    service = random.integers(0, 60, 12).astype(float)
    trips = DayTrips(DenseTimes(times, ids=None), np.arange(12), times[0], service, 150)
    checked_driving(trips, random.integers(0, 12, 90), [*sorted(random.integers(0, 90, 5)), 90, 90])


def test_very_long_weeks_among_many_places():
    random = np.random.default_rng(0)
    trips = random_week(random, 2100, day=480)
    driving = checked_driving(trips, random.permutation(2100), [1000, 2100])
    assert driving < 0.25 * 2 * trips.from_base.sum()  # of a trip for each visit


def test_full_weeks_drive_little_more_than_pyvrp():
    pyvrp = pytest.importorskip("pyvrp", reason="the peer is not installed")
    random, ours, theirs = np.random.default_rng(0), 0, 0
    for _ in range(8):
        trips = random_week(random, 41, day=480)
        ours += checked_driving(trips, np.arange(1, 41), [40])
        matrix = trips.times.matrix.astype(int)
        data = pyvrp.ProblemData(
            [pyvrp.Location(0, 0) for _ in matrix],
            [pyvrp.Client(at, service_duration=int(trips.service[at])) for at in range(1, 41)],
            [pyvrp.Depot(0)],
            [pyvrp.VehicleType(40, shift_duration=480)],
            [matrix],
            [matrix],
        )
        with warnings.catch_warnings(action="ignore"):
            result = pyvrp.solve(data, pyvrp.stop.MaxIterations(200), collect_stats=False)
        assert result.is_feasible()
        theirs += result.best.distance()
    assert 0.99 < ours / theirs < 1.05
