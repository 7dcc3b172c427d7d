import numpy as np
import pytest
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from scattered import scatter, scattered
from territory import Instance, TerritoryWarning
from territory._api.instance import problem_of
from territory._model.objectives import pair_sum_change


def as_set(instance):
    return set(map(tuple, instance.neighbours.tolist()))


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


@pytest.mark.parametrize("seed", range(5))
def test_the_change_of_the_objective_is_exact(seed):
    points, mass = scatter(40, seed)
    times = cdist(points, points)
    old, new = np.random.default_rng(seed).integers(3, size=(2, 40))
    before, after = ((times * np.outer(mass, mass))[t[:, None] == t].sum() / 2 for t in (old, new))
    problem = problem_of(Instance(mass, 3, times=times, objective="weighted"))
    assert pair_sum_change(problem, old, new) == pytest.approx(after - before)
