"""Random instances for testing blocks, checkpoints and clusters, and a check of their plans."""

import numpy as np
import pytest
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import pdist

import territory


def scatter(n, seed=0):
    """Points in a square with a town in it, and their activity."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 100, (n, 2))
    points[: n // 4] = random.normal(30, 8, (n // 4, 2))
    return points, random.integers(1, 10, n)


def scattered(n, k, seed=0, **options):
    points, activity = scatter(n, seed)
    return territory.Instance(activity, k, coordinates=points, **options)


def count_pieces(pairs, n):
    graph = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), (n, n))
    return connected_components(graph, directed=False)[0]


def assert_connected(plan):
    labels, pairs = plan.labels, plan.instance.neighbours
    inside = pairs[labels[pairs[:, 0]] == labels[pairs[:, 1]]]
    assert count_pieces(inside, len(labels)) == len(set(labels)) == plan.instance.k


def assert_sound(plan):
    """For an instance on straight lines, without controls."""
    instance, labels = plan.instance, plan.labels
    assert plan.feasible
    assert_connected(plan)
    mean = np.ceil(instance.activity.sum() / instance.k)
    assert np.bincount(labels, instance.activity).max() <= 1.05 * mean + 1e-9
    travel = sum(pdist(instance.coordinates[labels == t]).sum() for t in range(instance.k))
    assert plan.objective == pytest.approx(travel, rel=1e-6)
    assert plan.history[-1][1] == pytest.approx(travel, rel=1e-5)
