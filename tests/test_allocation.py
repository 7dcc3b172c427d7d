"""The allocation and location steps, against enumeration, a dense program and hand calculation."""

import itertools

import numpy as np
import pytest
from scipy.optimize import linprog
from scipy.spatial.distance import cdist

from territory import Instance
from territory._api.instance import problem_of
from territory._base.clock import Clock
from territory._methods.published.allocation import Allocation
from territory._methods.published.centres import draw_spread_out, locate
from territory._methods.published.load_range import LoadRange


def allocate(activity, times, centres, bounds, prices=None):
    allocation = Allocation(activity, times, centres, bounds, prices)
    allocation.relax(Clock())
    allocation.balance(bounds, Clock())
    allocation.optimise(0.0, Clock())
    return allocation.labels


def cost_of(labels, activity, times, bounds):
    """Of each row of labels; infinite where a bound is broken."""
    labels = np.atleast_2d(labels)
    loads = np.stack([(labels == t) @ activity for t in range(times.shape[1])])
    within = ((loads >= bounds.lower) & (loads <= bounds.upper)).all(axis=0)
    return np.where(within, times[np.arange(len(activity)), labels] ** 2 @ activity, np.inf)


def region(activity, times, k, points=None):
    return problem_of(Instance(activity, k, times=times, coordinates=points, epsilon=9))


@pytest.mark.parametrize("seed", range(60))
def test_the_integer_allocation_is_the_enumerated_optimum(seed):
    random = np.random.default_rng(seed)
    k = int(random.integers(2, 5))
    n = k + 7
    points = random.random((n, 2)) * 10.0 ** random.integers(-3, 6)
    activity = random.integers(0, 9, n) * 2.0 ** random.integers(-20, 30)
    times, mean = cdist(points, points[:k]), activity.sum() / k
    epsilon = random.choice([0.051, 0.151, 0.301])
    bounds = LoadRange((1 - epsilon) * mean * (seed % 2), (1 + epsilon) * mean)
    stale_prices = random.normal(size=k) * times.mean() ** 2 if seed % 3 else None

    labels = allocate(activity, times, np.arange(k), bounds, stale_prices)

    every = [(*range(k), *rest) for rest in itertools.product(range(k), repeat=n - k)]
    least = cost_of(every, activity, times, bounds).min()
    assert cost_of(labels, activity, times, bounds)[0] == pytest.approx(least, rel=1e-6, abs=0)
    assert list(labels[:k]) == list(range(k))


@pytest.mark.parametrize("seed", range(5))
def test_pruning_loses_nothing_where_areas_must_go_to_far_centres(seed):
    # With equal activities the relaxation is integral, so the dense program is the optimum.
    n, k = 120, 12
    points = np.random.default_rng(seed).random((n, 2))
    points[k:] *= 0.2
    times, bounds = cdist(points, points[:k]), LoadRange(0, n / k)
    dense = linprog(
        (times[k:] ** 2).ravel(),
        A_ub=np.tile(np.eye(k), n - k),
        b_ub=np.full(k, n / k - 1),
        A_eq=np.repeat(np.eye(n - k), k, axis=1),
        b_eq=np.ones(n - k),
    )
    allocation = Allocation(np.ones(n), times, np.arange(k), bounds)
    allocation.relax(Clock())
    assert cost_of(allocation.labels, np.ones(n), times, bounds)[0] == pytest.approx(dense.fun)


def test_areas_without_activity_go_to_their_nearest_centre():
    # Balance sends the area at 2 to the far centre; its idle neighbours do not follow.
    x = np.array([0, 10, 1, 2, 1.5, 3, 6, 9])
    activity = np.array([1.0, 1, 1, 1, 0, 0, 0, 0])
    labels = allocate(activity, np.abs(x[:, None] - x[:2]), np.arange(2), LoadRange(0, 2))
    assert list(labels) == [0, 1, 0, 1, 0, 0, 1, 1]


def test_the_centre_is_the_area_nearest_the_centre_of_gravity():
    points = np.array([[0.0, 0], [1, 0], [7, 0], [10, 0], [50, 0]])
    problem = region([1, 1, 1, 7, 1], cdist(points, points), 2, points)
    assert list(locate(problem, np.array([0, 0, 0, 0, 1]))) == [2, 4]  # gravity at 7.8


def test_without_coordinates_the_centre_is_the_weighted_medoid():
    times = [[0, 1, 3], [1, 0, 2], [3, 2, 0]]
    together = np.zeros(3, dtype=int)
    assert list(locate(region([1, 1, 1], times, 1), together)) == [1]  # 10, 5, 13
    assert list(locate(region([1, 1, 9], times, 1), together)) == [2]  # 82, 37, 13
    assert list(locate(region([0, 0, 0], times, 1), together)) == [1]


def test_first_centres_are_distinct_even_where_areas_coincide():
    problem = region(np.ones(5), np.zeros((5, 5)), 5)
    assert sorted(draw_spread_out(problem, np.random.default_rng(0))) == [0, 1, 2, 3, 4]
