"""The static map, its backdrop and its colours."""

import itertools

import numpy as np
import pandas as pd
import pytest
import shapely
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from scipy.spatial import KDTree

import territory
from territory._api.instance import problem_of, table_of
from territory._api.plan import result_of
from territory._geo import atlas
from territory._geo.sheet import Sheet
from territory._report.colours import TINT, territory_colours
from territory._report.figures import figures
from territory._report.map_data import outline_data, team_data
from territory._report.picture import draw
from territory._report.scene import scene_of
from territory._report.tables import territory_table

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
BRITTANY = ((-4.2, 47.9), (-1.5, 48.5))


def scattered(corners, k, n=300):
    """Each point goes to the nearest of the first k."""
    points = np.random.default_rng(0).uniform(*corners, (n, 2))
    names = [f"Team number {t}" for t in KDTree(points[:k]).query(points)[1]]
    instance = territory.Instance(np.ones(n), k, coordinates=points, geographic=True)
    return territory.evaluate(instance, names)


def scene_for(instance):
    return scene_of(problem_of(instance), table_of(instance))


def axes():
    return FigureCanvasAgg(Figure(figsize=(10, 6))).figure.add_axes((0, 0.05, 1, 0.95))


@pytest.mark.parametrize(
    ("dry", "wet"),
    [
        ((-1.68, 48.11), (-3.0, 49.2)),  # Rennes and the Channel
        ((-87.9, 41.9), (-87.0, 42.6)),  # Chicago and Lake Michigan
        ((-82.2, 45.78), (-82.3, 45.0)),  # Manitoulin, an island in Lake Huron
        ((179.2, -16.6), (-179.5, -17.9)),  # Fiji, across the date line
    ],
)
def test_the_atlas_knows_land_from_water(dry, wet):
    places = np.array([dry, wet])
    points = Sheet.around(places, True).points(places)
    land = atlas.land((*(points.min(axis=0) - 1), *(points.max(axis=0) + 1)))
    assert shapely.contains_xy(land, *points.T).tolist() == [True, False]


@pytest.mark.parametrize("k", [6, 28])
def test_no_name_covers_another_or_leaves_the_frame(k):
    ax = scattered(BRITTANY, k).plot(axes())
    ax.figure.canvas.draw()
    boxes = {
        text.get_text(): (text.get_bbox_patch() or text).get_window_extent() for text in ax.texts
    }
    (credit,) = (text for text in boxes if "GeoNames" in text and "GSHHG" in text)
    del boxes[credit]
    assert {f"Team number {t}" for t in range(k)} | {"Saint-Malo"} <= boxes.keys()
    assert not [(a, b) for a, b in itertools.combinations(boxes, 2) if boxes[a].overlaps(boxes[b])]
    assert all(ax.bbox.count_contains(box.corners()) == 4 for box in boxes.values())


def test_the_scale_bar_is_as_long_as_it_says():
    ax = scattered(BRITTANY, 3).plot(axes())
    (km,) = (float(text.get_text()[:-3]) for text in ax.texts if text.get_text().endswith(" km"))
    (bar,) = (line.get_xydata() for line in ax.lines if line.get_marker() == "|")
    ends = Sheet(0).coordinates(bar)
    trip = territory.Instance([1, 1], 1, coordinates=ends, geographic=True).times[0, 1]
    assert trip == pytest.approx(km, rel=0.01)


def test_one_territory_alone_shows_nobody_elses_areas():
    plan, ax = scattered(BRITTANY, 6), axes()
    scene = scene_for(plan.instance)
    draw(ax, scene, result_of(plan).evaluation, only=2)
    (dots,) = (each.get_offsets() for each in ax.collections if len(each.get_offsets()) > 1)
    assert np.array_equal(dots, scene.points[plan.labels == 2])
    assert not [text for text in ax.texts if "Team" in text.get_text()]


@pytest.mark.parametrize("corners", [((-4.5, 48.37), (-4.4, 48.42)), ((-6.5, 46), (-3, 47.9))])
def test_a_coast_is_left_out_where_it_is_too_coarse_or_the_areas_lie_at_sea(corners):
    scene = scene_for(scattered(corners, 2).instance)
    assert scene.backdrop.land is None and "GSHHG" not in scene.caption


def test_places_name_their_towns_but_not_their_customers():
    places = pd.DataFrame({"zip": list("abcdef"), "x": [0, 1, 2, 10, 11, 20], "y": 500})
    places["name"] = "A customer"
    orders = pd.DataFrame({"zip": list("aadf"), "sales": 1})

    def backdrop(places):
        instance = territory.read(orders, 2, places=places, on="zip", activity="sales")
        return scene_for(instance).backdrop

    assert not len(backdrop(places).town_names)
    named = backdrop(places.assign(City=["Old", "Old", "Old", "New", "New", None]))
    assert named.town_names.tolist() == ["Old", "New"]
    assert named.town_points.tolist() == [[1, 500], [10, 500]]


def test_the_outlines_of_some_territories_are_those_of_all():
    plan = scattered(BRITTANY, 5)
    scene = scene_for(plan.instance)
    whole, some = (outline_data(scene, plan.labels, each) for each in (range(6), [2, 1]))
    assert some == {key: [values[2], values[1]] for key, values in whole.items()}
    assert whole["tags"][5] is None
    nearest = KDTree(scene.points).query(whole["tags"][:5])[1]
    assert plan.labels[nearest].tolist() == [0, 1, 2, 3, 4]


# Another simulation than the product's: Viénot, Brettel and Mollon (1999), on linear RGB.
EYES = {
    "all cones": np.eye(3),
    "no red": [(0.112, 0.888, 0), (0.112, 0.888, 0), (0.004, -0.004, 1)],
    "no green": [(0.293, 0.707, 0), (0.293, 0.707, 0), (-0.022, 0.022, 1)],
}


@pytest.mark.parametrize("eye", EYES)
@pytest.mark.parametrize("k", [5, 12, 150])
def test_neighbours_differ_to_the_colour_blind(eye, k):
    plan = scattered(BRITTANY, k, n=900)
    pairs, points = plan.instance.neighbours, plan.instance.coordinates
    colours = np.array(
        [to_rgb(each) for each in territory_colours([plan.labels], k, pairs, points)]
    )
    seen = 255 * ((1 - TINT * (1 - colours)) ** 2.2 @ np.transpose(EYES[eye])) ** (1 / 2.2)
    ours, theirs = plan.labels[pairs].T
    assert np.linalg.norm(seen[ours] - seen[theirs], axis=1)[ours != theirs].min() > 15


@pytest.fixture(scope="module")
def two_streets():
    """Each of two people has one customer, 20 minutes from home, for three hours a week."""
    frame = pd.DataFrame({"id": list("abcd"), "x": [0, 20, 100, 120], "y": 500})
    team = pd.DataFrame({"name": ["West", "East"], "base": ["a", "d"]})
    minutes = np.abs(np.subtract.outer(*[frame["x"].to_numpy()] * 2))
    options = {"times": minutes, "time_unit": "min", "visits": [0, 1, 1, 0], "minutes": 180}
    return territory.evaluate(territory.read(frame, territories=team, **options), [0, 0, 1, 1])


def test_the_page_gets_the_weeks_the_bases_and_the_day_trips(two_streets):
    plan = result_of(two_streets).evaluation
    data = team_data(scene_for(two_streets.instance), plan)
    assert data["basePoints"] == [[0, 500], [120, 500]]
    assert data["week"] == {"visits": pytest.approx([3, 3]), "driving": pytest.approx([2 / 3] * 2)}
    assert [xs for xs, _ in data["tours"]] == [[0, 20, 0, None], [120, 100, 120, None]]
    shown = {figure.label: figure.value for figure in figures(plan, None)}
    assert (shown["Weeks"], shown["Driving a week"]) == ("3.7 to 3.7 h", "1.3 h")
    west = territory_table(plan, None, ["red", "blue"]).rows[0].cells
    assert west == ["West", "2", "3.7", "+0.0%", "3.0", "0.7", "a"]


def test_the_picture_gives_each_week_its_hours(two_streets):
    written = {text.get_text() for text in two_streets.plot(axes()).texts}
    assert {"West · 3.7 h", "East · 3.7 h"} <= written


def test_the_page_lists_the_head_counts_that_were_tried(tmp_path):
    frame = pd.DataFrame({"x": np.arange(8), "y": 500})
    options = {"times": 1 - np.eye(8), "time_unit": "min", "visits": 1, "minutes": 120}
    territory.design(frame, hours=9, generations=1, **options).report(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert 'id="head-counts"' in page and "found to be enough is 2." in page
