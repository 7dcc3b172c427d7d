import numpy as np
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from scattered import count_pieces, scatter, scattered
from territory import Instance, Territory, TerritoryWarning
from territory._large.layout import lay_out
from territory._large.subproblem import objective_change
from territory._methods.engine import Task


def as_set(instance):
    return set(map(tuple, instance.neighbours.tolist()))


def first_layout(instance, seed=0):
    points = np.pad(instance.coordinates, ((0, 0), (0, 1)))
    return lay_out(Task.of(instance, points), np.random.default_rng(seed))


@pytest.mark.parametrize(("rule", "agreement"), [("gabriel", 1), ("kruskal", 0.9)])
def test_local_queries_find_the_graph_of_the_whole_matrix(rule, agreement):
    whole, local = (as_set(scattered(1000, 5, neighbours=rule, blocks=b)) for b in (False, True))
    assert len(whole & local) >= agreement * len(whole | local)


def test_far_apart_towns_are_tied_by_the_spanning_tree():
    random = np.random.default_rng(0)
    points = np.repeat(random.uniform(0, 1000, (9, 2)), 120, axis=0) + random.random((1080, 2))
    tree = np.sort(np.transpose(minimum_spanning_tree(cdist(points, points)).nonzero()), axis=1)
    instance = Instance(np.ones(1080), 3, coordinates=points, blocks=True)
    assert set(map(tuple, tree.tolist())) <= as_set(instance)


def test_islands_are_joined_as_with_the_whole_matrix():
    pairs = scattered(300, 3).neighbours[::3]
    with pytest.warns(TerritoryWarning, match="islands"):
        whole, local = (scattered(300, 3, neighbours=pairs, blocks=b) for b in (False, True))
    assert as_set(whole) == as_set(local)


@pytest.mark.parametrize("seed", range(4))
def test_the_first_layout_is_connected_and_follows_the_shares(seed):
    shares = np.tile([1, 2], 7)
    team = [Territory(f"t{t}", share) for t, share in enumerate(shares)]
    instance = scattered(1500, None, seed, territories=team, blocks=True)
    labels, pairs = first_layout(instance, seed), instance.neighbours
    assert count_pieces(pairs[labels[pairs[:, 0]] == labels[pairs[:, 1]]], 1500) == 14
    due = instance.activity.sum() * shares / shares.sum()
    assert np.bincount(labels, instance.activity) == pytest.approx(due, rel=0.1)


def test_the_first_layout_keeps_bases_in_their_territories():
    bases = np.random.default_rng(1).choice(1500, 20, replace=False)
    team = [Territory(f"t{t}", base=int(base)) for t, base in enumerate(bases)]
    labels = first_layout(scattered(1500, None, territories=team, blocks=True))
    assert list(labels[bases]) == list(range(20))


@pytest.mark.parametrize("seed", range(5))
def test_the_change_of_the_objective_is_exact(seed):
    points, mass = scatter(40, seed)
    times = cdist(points, points)
    old, new = np.random.default_rng(seed).integers(3, size=(2, 40))
    before, after = ((times * np.outer(mass, mass))[t[:, None] == t].sum() / 2 for t in (old, new))
    change = objective_change(lambda rows, columns: times[np.ix_(rows, columns)], mass, old, new)
    assert change == pytest.approx(after - before)
