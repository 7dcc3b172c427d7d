"""On points, a territory that is contiguous under `design` is drawn in one piece."""

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import dijkstra
from scipy.spatial.distance import cdist

import territory
from territory._geo.cells import Cells

pytestmark = pytest.mark.filterwarnings("ignore:No travel times")
LAYOUTS = {
    "even": lambda random: random.random((200, 2)),
    "towns": lambda random: random.normal(random.random((6, 1, 2)), 0.05, (6, 40, 2)),
    "city and country": lambda random: random.normal(
        0, np.repeat([[1, 1], [30, 30]], [200, 40], axis=0)
    ),
    "grid": lambda random: np.argwhere(random.random((15, 15)) < 0.85) * 0.07,
    "line": lambda random: np.outer(np.arange(40), (0.01, 0.02)),
    "horseshoe": lambda random: _arc(random.uniform(0, 5.6, 250), random.uniform(0.9, 1, 250)),
    "circle": lambda random: _arc(np.arange(60) * np.pi / 30, 1),
    "stacked": lambda random: random.random((25, 2))[random.integers(0, 25, 200)],
    "nearly stacked": lambda random: random.normal(random.random((60, 1, 2)), 1e-6, (60, 4, 2)),
}


def _arc(angle, radius):
    return np.c_[radius * np.cos(angle), radius * np.sin(angle)]


def grown(instance, random):
    """Ragged but connected: each area joins the seed that is nearest under random lengths."""
    lengths = random.exponential(size=len(instance.neighbours)) ** 3 + 1e-9
    graph = coo_matrix((lengths, instance.neighbours.T), (instance.n, instance.n))
    seeds = random.choice(instance.n, instance.k, replace=False)
    return dijkstra(graph, directed=False, indices=seeds).argmin(axis=0)


def outlines_of(plan, folder):
    plan.write(folder / "plan.gpkg")
    return geopandas.read_file(folder / "plan.gpkg", layer="territories").geometry


@pytest.mark.parametrize("layout", LAYOUTS)
def test_whatever_is_connected_has_one_outline(layout):
    random = np.random.default_rng(1)
    points = LAYOUTS[layout](random).reshape(-1, 2)
    times = cdist(points, points) * random.uniform(1, 2, (len(points),) * 2)
    instance = territory.Instance(
        np.ones(len(points)), 7, coordinates=points, times=times + times.T, neighbours="visible"
    )
    cells = Cells(points)
    for _ in range(4):
        labels = grown(instance, random)
        shapes = [cells.outline(np.flatnonzero(labels == t)) for t in range(7)]
        assert [shape.geom_type for shape in shapes] == ["Polygon"] * 7
        assert shapely.is_valid(shapes).all()
        if layout != "nearly stacked":
            assert shapely.contains_xy(np.array(shapes)[labels], *points.T).all()
        if "stacked" not in layout:
            assert shapely.area(shapes).sum() == pytest.approx(shapely.union_all(shapes).area)


def river(n=500):
    """Ten kilometres square. The river runs along y = 5, and its one bridge is at x = 2."""
    points = np.random.default_rng(2).uniform(0, 10, (n, 2))
    north, to_bridge = points[:, 1] > 5, cdist(points, [(2, 5)])
    times = np.where(north[:, None] == north, cdist(points, points), to_bridge + to_bridge.T)
    return points, north, times


@pytest.mark.parametrize("blocks", [False, True])
def test_the_banks_of_a_river_meet_only_at_the_bridge(blocks):
    points, north, times = river()
    options = {"coordinates": points, "times": times, "neighbours": "visible", "blocks": blocks}
    pairs = territory.Instance(np.ones(len(points)), 4, **options).neighbours
    across = pairs[north[pairs[:, 0]] != north[pairs[:, 1]]]
    assert len(across) and np.abs(points[across, 0] - 2).max() < 1
    assert len(pairs) > 2.3 * len(points)  # on land, hardly a pair is lost


@pytest.mark.parametrize("crs", [4326, 25832])
def test_design_writes_whole_outlines_where_a_fast_road_would_leapfrog(tmp_path, crs):
    points, _, times = river(300)
    exits = np.arange(0, 300, 25)
    to_exit = times[:, exits]
    by_motorway = (to_exit[:, :, None] + times[np.ix_(exits, exits)] / 20).min(axis=1)
    times = np.minimum(times, (by_motorway[:, None, :] + to_exit).min(axis=2))
    places = geopandas.points_from_xy(*(1000 * points + (500_000, 5_500_000)).T, crs=25832)
    layer = geopandas.GeoDataFrame({"calls": np.ones(300)}, geometry=places).to_crs(crs)
    options = {"activity": "calls", "times": times, "generations": 3, "threads": 1, "seed": 1}

    by_time = territory.read(layer, 2, activity="calls", times=times, epsilon=1)
    leap = max(by_time.neighbours, key=lambda pair: np.ptp(points[pair], axis=0).sum())
    leaping = territory.evaluate(by_time, np.isin(np.arange(300), leap).astype(int))
    assert leaping.feasible and shapely.get_num_geometries(outlines_of(leaping, tmp_path)[1]) == 2

    plan = territory.design(layer, 5, **options)
    outlines = outlines_of(plan, tmp_path)
    assert plan.feasible and (shapely.get_num_geometries(outlines) == 1).all()
    assert leap.tolist() not in plan.instance.neighbours.tolist()
    assert shapely.contains(outlines.array[plan.labels], layer.geometry.array).all()


def test_an_island_is_named_and_drawn_apart(tmp_path):
    mainland = np.argwhere(np.ones((12, 12)))
    frame = pd.DataFrame([*mainland, (60, 0), (61, 0)], columns=["x", "y"]).assign(calls=1)
    frame["id"] = [*(f"{x}/{y}" for x, y in mainland), "harbour", "lighthouse"]
    with pytest.warns(territory.TerritoryWarning, match="islands.*'11/0' to 'harbour'"):
        plan = territory.design(frame, 2, activity="calls", generations=2)
    assert plan.feasible
    assert sorted(shapely.get_num_geometries(outlines_of(plan, tmp_path))) == [1, 2]


def test_an_island_close_to_the_shore_is_named_for_its_ferry():
    points = np.argwhere(np.ones((10, 5))).astype(float)
    ashore = points[:, 0] < 7
    times = cdist(points, points) + 30 * (ashore[:, None] != ashore)
    with pytest.warns(territory.TerritoryWarning, match=r"2 pieces \(islands\)"):
        territory.Instance(np.ones(50), 2, coordinates=points, times=times, neighbours="visible")


def test_an_outline_across_the_date_line_stays_whole(tmp_path):
    east = 179 + 2 * np.random.default_rng(3).random((40, 2))
    frame = pd.DataFrame({"lon": (east[:, 0] + 180) % 360 - 180, "lat": east[:, 1] - 197})
    plan = territory.design(frame.assign(calls=1), 1, activity="calls", generations=1)
    (outline,) = outlines_of(plan, tmp_path)
    assert shapely.get_num_geometries(outline) == 1 and 3 < outline.area < 8
