"""Routing against SciPy's Dijkstra on the untouched graph."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from scipy.sparse.csgraph import csgraph_from_dense, dijkstra

from territory._travel.roads import router
from territory._travel.roads.source import RoadTimes

SIDE = 30


@pytest.fixture(params=["RoutingKit", "SciPy"])
def engine(request, monkeypatch):
    if request.param == "SciPy":
        monkeypatch.setattr(router, "find_spec", lambda name: None)
        return router._Dijkstra
    pytest.importorskip("pyroutingkit")
    return router._Hierarchy


def town(seed, scale=1.0, symmetric=False, located=True):
    """A grid with gaps, one-way streets, parallel arcs, loops and free arcs; and its true times."""
    chance = np.random.default_rng(seed)
    grid = np.arange(SIDE**2).reshape(SIDE, SIDE)
    streets = np.hstack([np.reshape([g[:-1], g[1:]], (2, -1)) for g in (grid, grid.T)]).T
    arcs = np.vstack([streets, streets[:, ::-1], streets[:50], [[5, 5]]])
    arcs = arcs[chance.random(len(arcs)) < (0.4 if symmetric else 0.75)]
    costs = scale * chance.lognormal(0, 1, len(arcs)) * (chance.random(len(arcs)) < 0.97)
    if symmetric:
        arcs, costs = np.vstack([arcs, arcs[:, ::-1]]), np.tile(costs, 2)
    dense = np.full((SIDE**2, SIDE**2), np.inf)
    np.minimum.at(dense, tuple(arcs.T), costs)
    truth = dijkstra(csgraph_from_dense(dense, null_value=np.inf))
    truth = (truth + truth.T) / 2
    stops = chance.choice(np.flatnonzero(np.isfinite(truth).mean(axis=1) > 0.5), 300)
    places = np.column_stack(np.divmod(grid.ravel(), SIDE)) if located else None
    return RoadTimes(*arcs.T, costs, stops, places=places), truth[np.ix_(stops, stops)]


@pytest.mark.parametrize(
    "options",
    [{}, {"symmetric": True}, {"located": False}, {"scale": 1e-4}, {"scale": 1e9}],
    ids=str,
)
def test_the_whole_matrix(engine, options):
    source, truth = town(len(str(options)), **options)
    times = source.among(np.arange(source.n))
    assert isinstance(source._router, engine)
    np.testing.assert_allclose(times, truth, rtol=1e-5, atol=1e-6 * truth.max())


def test_blocks_from_several_threads_and_after_pickling(engine):
    source, truth = town(1)
    chance = np.random.default_rng(0)
    blocks = [[chance.choice(source.n, chance.integers(40)) for _ in "rc"] for _ in range(40)]
    for _ in range(2):
        with ThreadPoolExecutor(4) as pool:
            answers = list(pool.map(source.between, *zip(*blocks, strict=True)))
        for (rows, columns), answer in zip(blocks, answers, strict=True):
            np.testing.assert_allclose(answer, truth[np.ix_(rows, columns)], atol=1e-4)
        source = pickle.loads(pickle.dumps(source))


def test_nothing_is_routed_until_it_is_asked_for():
    source, _ = town(1)
    assert source._router is None


def test_a_few_huge_costs_do_not_round_the_others_away():
    tails, heads = np.arange(200), np.arange(1, 201)
    costs = np.tile(np.where(tails < 150, 0.3, 1e10), 2)
    source = RoadTimes(np.append(tails, heads), np.append(heads, tails), costs, np.arange(201))
    np.testing.assert_allclose(source.among(np.arange(201))[0, :150], 0.3 * tails[:150], rtol=1e-6)
