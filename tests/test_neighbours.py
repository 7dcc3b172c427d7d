"""The neighbour rules against their definitions, worked out over all pairs."""

import itertools
from pathlib import Path

import geopandas
import numpy as np
import pytest
import shapely
from scipy.sparse.csgraph import minimum_spanning_tree, shortest_path
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

import territory
from clustered import clustered, controlled
from scattered import count_pieces
from territory import Instance, TerritoryWarning
from territory._travel.neighbours.facing import Facing
from territory._travel.neighbours.necks import bypasses
from territory._travel.neighbours.shores import shores

both_ways = pytest.mark.parametrize("blocks", [False, True])


def road_like(seed, n):
    random = np.random.default_rng(seed)
    points = random.random((n, 2)) ** 2
    times = cdist(points, points) * random.uniform(1, 1.3, (n, n))
    return (times + times.T) / 2


def tree_of(times):
    return {
        tuple(sorted(pair)) for pair in zip(*minimum_spanning_tree(times).nonzero(), strict=True)
    }


def as_set(pairs):
    return {(min(pair), max(pair)) for pair in pairs.tolist()}


def pairs_of(times, **options):
    return as_set(Instance(np.ones(len(times)), 2, times=times, **options).neighbours)


def open_pairs_of(times):
    squares = times**2
    free = [(row[:, None] + squares >= row).all(axis=0) for row in squares]
    return as_set(np.argwhere(np.triu(free, 1)))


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


@both_ways
@pytest.mark.parametrize("geographic", [False, True])
def test_villages_are_linked_as_by_trying_every_pair(blocks, geographic):
    points = clustered(9, 40, 0.4) + np.array([120, -30])  # across the date line
    given = {"coordinates": points, "geographic": geographic}
    expected = open_pairs_of(Instance(np.ones(360), 2, **given).times)
    found = as_set(Instance(np.ones(360), 2, blocks=blocks, **given).neighbours)
    assert expected <= found
    assert len(found) < 1.2 * len(expected)


@both_ways
@pytest.mark.parametrize("inside", [0, 0.1])  # by road, a way to the street and back
def test_every_area_of_a_stack_borders_each_next_stack(blocks, inside):
    points = clustered(10, 50, 0)
    centres, stack = np.unique(points, axis=0, return_inverse=True)
    stack = stack.ravel()
    times = cdist(points, points) + inside * (1 - np.eye(500))
    pairs = np.array(list(pairs_of(times, coordinates=points, blocks=blocks)))
    reached = {(area, stack[other]) for area, other in np.vstack([pairs, pairs[:, ::-1]])}
    for ends in open_pairs_of(cdist(centres, centres)):
        for here, there in (ends, ends[::-1]):
            assert all((area, there) in reached for area in np.flatnonzero(stack == here))
    assert len(pairs) < 30 * 500  # the rule itself has about 100 for each


@both_ways
def test_the_pairs_of_the_first_release_all_stay(blocks):
    with np.load(Path(__file__).parent / "data" / "neighbours-1.npz") as stored:
        earlier = as_set(stored["blocks" if blocks else "whole"])
    assert earlier < as_set(controlled(blocks).neighbours)


@both_ways
@pytest.mark.parametrize("step", [(0, 0), (1, 0), (1, 1)])
def test_one_place_and_one_line(blocks, step):
    points = np.outer(np.arange(200), step)
    pairs = Instance(np.ones(200), 2, coordinates=points, blocks=blocks).neighbours
    assert count_pieces(pairs, 200) == 1
    assert not any(step) or as_set(pairs) == {(v, v + 1) for v in range(199)}


@pytest.mark.parametrize("seed", range(3))
def test_necks_are_those_of_taking_each_area_out(seed):
    random, n = np.random.default_rng(seed), 90
    tree = [(v, v - random.integers(1, min(v, 3) + 1)) for v in range(1, n)]
    loops = [(v, v - 9) for v in random.integers(9, n, 4)]
    pairs = random.permutation(n)[list(as_set(np.array(tree + loops)))]
    expected = set()
    for area in range(n):
        touching = (pairs == area).any(axis=1)
        rest = np.zeros((n, n))
        rest[tuple(pairs[~touching].T)] = 1
        largest = np.isfinite(shortest_path(rest, directed=False)).sum(axis=1).max()
        if n - 1 - largest > 12:
            expected |= set(itertools.combinations(np.setdiff1d(pairs[touching], area), 2))
    assert expected
    assert {(u, v) for u, v in as_set(bypasses(pairs, n)) if u != v} == expected


@both_ways
def test_a_forked_dead_end_can_be_shared_out_evenly(blocks):
    """Three roads of 30 areas from one junction: without a way round, one half gets two."""
    along, road = np.append(np.tile(np.arange(1, 31), 3), 0), np.arange(91) // 30
    times = np.where(road[:, None] == road, abs(along[:, None] - along), along[:, None] + along)
    instance = Instance(np.ones(91), 2, times=times, balance="both", blocks=blocks)
    assert territory.kated(instance, generations=10, threads=1).feasible


def layer(shapes):
    shapes = shapely.transform(shapes, lambda points: 1000 * points + (5e5, 55e5))
    ids = [f"A{at}" for at in range(len(shapes))]
    frame = geopandas.GeoDataFrame({"id": ids, "pop": 1}, geometry=shapes, crs=25832)
    with pytest.warns(TerritoryWarning, match="straight lines"):
        return territory.read(frame, 2, activity="pop")


def test_a_point_among_polygons_borders_the_one_that_holds_it():
    boxes = [shapely.box(0, 0, 9, 1), *(shapely.box(x, 1, x + 3, 2) for x in (0, 3, 6))]
    instance = layer([*boxes, shapely.Point(8, 0.9)])
    assert as_set(instance.neighbours) == {(0, 1), (0, 2), (0, 3), (1, 2), (2, 3), (0, 4)}


def test_a_line_among_points_is_named():
    shapes = [*shapely.points([(0, 0), (1, 0), (2, 1)]), shapely.LineString([(0, 0), (2, 1)])]
    frame = geopandas.GeoDataFrame({"id": list("abcd")}, geometry=shapes, crs=4326)
    with pytest.warns(TerritoryWarning, match=r"row 4 \(d\): a line among"):
        assert territory.read(frame, 2).n == 4


def test_an_exclave_that_holds_a_territory_together_is_named(recwarn):
    boxes = [shapely.box(x, 0, x + 1, 1) for x in range(4)]
    boxes[0] = shapely.MultiPolygon([boxes[0], shapely.box(4, 0, 4.1, 0.1)])
    instance = layer(boxes)
    assert territory.evaluate(instance, [0, 0, 1, 1]).feasible
    assert not recwarn
    with pytest.warns(TerritoryWarning, match="an exclave of 'A0' borders 'A3'"):
        assert territory.evaluate(instance, [0, 1, 1, 0]).feasible


@pytest.mark.parametrize("seed", range(3))
def test_shores_are_those_of_measuring_every_gap(seed):
    points = clustered(12, 150, 2, seed)
    piece = np.unique(points // 30, axis=0, return_inverse=True)[1].ravel()
    apart = np.where(piece[:, None] == piece, np.inf, cdist(points, points))
    found = list(shores(points, piece, KDTree(points).indices, Facing(points).rim(piece)))
    assert len(found) == piece.max()
    for inside, outside in found:
        own = np.flatnonzero(piece == piece[inside[0]])
        assert inside.tolist() == own[apart[own].min(axis=1).argsort()[:16]].tolist()
        assert set(outside) == set(apart[inside].argmin(axis=1))
