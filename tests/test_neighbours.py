"""The neighbour rules against their definitions, worked out over all pairs."""

import itertools

import numpy as np
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from territory import Instance, TerritoryWarning


def road_like(seed, n):
    random = np.random.default_rng(seed)
    points = random.random((n, 2)) ** 2
    times = cdist(points, points) * random.uniform(1, 1.3, (n, n))
    return (times + times.T) / 2


def tree_of(times):
    return {
        tuple(sorted(pair)) for pair in zip(*minimum_spanning_tree(times).nonzero(), strict=True)
    }


def pairs_of(times, **options):
    instance = Instance(np.ones(len(times)), 2, times=times, **options)
    return set(map(tuple, instance.neighbours.tolist()))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize(("beta", "gamma"), [(5, 20), (2, 4), (100, 70)])
def test_kruskal_is_that_of_sorting_all_pairs(seed, beta, gamma):
    times = road_like(seed, 120)
    expected = tree_of(times)
    longest = beta * np.mean([times[pair] for pair in expected])
    degree = np.bincount(np.ravel(list(expected)))
    for pair in sorted(itertools.combinations(range(120), 2), key=times.__getitem__):
        if pair not in expected and times[pair] <= longest and degree[list(pair)].max() < gamma:
            expected.add(pair)
            degree[list(pair)] += 1
    assert pairs_of(times, neighbours="kruskal", beta=beta, gamma=gamma) == expected


@pytest.mark.parametrize("seed", range(8))
def test_gabriel_is_that_of_trying_every_third_area(seed):
    times = road_like(seed, 25)  # so few that every pair is a near one
    squares = times**2
    open_pairs = {
        (u, v)
        for u, v in itertools.combinations(range(25), 2)
        if (squares[u] + squares[v] >= squares[u, v]).all()
    }
    assert pairs_of(times, neighbours="gabriel") == open_pairs | tree_of(times)


def test_islands_are_joined_by_their_shortest_trips():
    places = np.array([0.0, 1, 5, 6, 20, 21])
    with pytest.warns(TerritoryWarning, match="3 pieces.*'1' to '2', '3' to '4'"):
        pairs = pairs_of(abs(places[:, None] - places), neighbours=[(1, 0), (2, 3), (4, 5)])
    assert pairs == {(v, v + 1) for v in range(5)}
