"""The report in a real browser, and the static map."""

import geopandas
import numpy as np
import pandas as pd
import pytest
import shapely
from matplotlib.image import imread

import territory
from browsing import HOSTILE, colour_at, pixel_of, until
from territory._report.colours import NO_TERRITORY

pytestmark = pytest.mark.filterwarnings("ignore::territory.TerritoryWarning")
MAP = "report/main.js"


@pytest.fixture
def show(browser, tmp_path):
    """Opens a plan's report, and fails on any script error or request."""
    page, troubles = browser.new_page(offline=True, viewport={"width": 1200, "height": 1000}), []
    page.on("pageerror", troubles.append)
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or troubles.append(r.url))

    def show(plan, **options):
        plan.report(tmp_path / "report.html", **options)
        page.goto((tmp_path / "report.html").as_uri())
        page.wait_for_selector("#map .tag")
        return page

    yield show
    page.close()
    assert troubles == []


def grid(ids=(), measure="visits", polygons=False):
    """Four rows of four areas, a kilometre and two minutes apart."""
    x, y = np.divmod(np.arange(16), 4)
    frame = pd.DataFrame({"id": [*ids, *(f"a{v}" for v in range(len(ids), 16))], measure: 3})
    x, y = 500_000 + 1000 * x, 5_500_000 + 1000 * y
    if polygons:
        frame = geopandas.GeoDataFrame(
            frame, geometry=shapely.box(x, y, x + 1e3, y + 1e3), crs=25832
        )
    else:
        frame = frame.assign(x=x, y=y)
    seconds = 0.12 * (abs(x[:, None] - x) + abs(y[:, None] - y))
    return territory.read(frame, 4, id="id", activity=measure, times=seconds, time_unit="s")


def quarters(names="ABCD"):
    return [names[v // 8 * 2 + v % 4 // 2] for v in range(16)]


def point_at(page, area):
    page.locator("#map").scroll_into_view_if_needed()
    page.mouse.move(*pixel_of(page, area, MAP))
    return page.inner_text("#map .tip").split("\n")


def rows(page, table):
    return [row.split("\t") for row in page.locator(f"#{table} tbody tr").all_inner_texts()]


@pytest.mark.parametrize("polygons", [False, True])
def test_the_map_and_the_table_show_the_plan(show, polygons):
    page = show(territory.evaluate(grid(polygons=polygons), quarters()))
    assert page.inner_text("#verdict") == "Feasible"
    # Four trips of two minutes and two of four.
    assert rows(page, "territories") == [
        [name, "4", "12", "+0.0%", "2.7", "4.0"] for name in "ABCD"
    ]
    assert point_at(page, 14) == ["a14", "Territory: D", "visits: 3"]
    colours = [colour_at(page, area, MAP) for area in (0, 3, 12, 15)]
    assert all(colours[a] != colours[b] for a, b in [(0, 1), (0, 2), (1, 3), (2, 3)])
    assert page.locator("#load-0 .bars .point").count() == 4

    apart = pixel_of(page, 15, MAP)[0] - pixel_of(page, 0, MAP)[0]
    page.mouse.wheel(0, -400)
    until(lambda: pixel_of(page, 15, MAP)[0] - pixel_of(page, 0, MAP)[0] > apart)


def test_hostile_names_stay_text(show):
    instance = grid(HOSTILE, measure=HOSTILE[1])
    page = show(territory.evaluate(instance, quarters(HOSTILE)), before=quarters(HOSTILE[::-1]))
    assert sorted(row[0] for row in rows(page, "territories")) == sorted(HOSTILE)
    assert point_at(page, 0)[:2] == [HOSTILE[0], f"Territory: {HOSTILE[0]}"]
    assert page.locator("img, a:not(.leaflet-control a)").count() == 0
    assert page.evaluate("window.hacked") is None


def test_before_and_after_and_what_is_broken(show):
    after = quarters()
    after[0] = "D"
    page = show(territory.evaluate(grid(), after), before=quarters())
    assert page.inner_text("#verdict") == "Not feasible"
    assert "'D' is in 2 pieces" in page.inner_text("#violations")
    assert rows(page, "moves") == [["a0", "A", "D", "3"]]
    page.click("label:has(input[value=moved])")
    coloured = [area for area in range(16) if colour_at(page, area, MAP) != NO_TERRITORY]
    assert coloured == [0]


def test_a_search_has_its_curve_and_needs_no_coordinates(show):
    plan = territory.kated(territory.Instance(np.ones(16), 4, times=grid().times), generations=5)
    page = show(plan)
    assert page.evaluate("document.getElementById('convergence').data[0].y.at(-1)") == 4 * 960


@pytest.mark.parametrize("polygons", [False, True])
def test_the_static_map_has_a_colour_for_each_quarter(tmp_path, polygons):
    plan = territory.evaluate(grid(HOSTILE, polygons=polygons), quarters(HOSTILE))
    plan.write(tmp_path / "plan.png")
    pixels = imread(tmp_path / "plan.png")[..., :3].reshape(-1, 3)
    counts = np.unique(pixels[np.ptp(pixels, axis=1) > 0.2], axis=0, return_counts=True)[1]
    assert (counts > counts.max() / 2).sum() == 4


def test_openstreetmaps_tiles_are_asked_for_only_with_a_referer(show, browser, tmp_path):
    places = [(9 + x / 50, 50 + y / 50) for x in range(3) for y in range(2)]
    instance = territory.Instance(np.ones(6), 2, coordinates=places, geographic=True)
    with pytest.warns(territory.TerritoryWarning, match="only to pages that come from a web"):
        show(territory.bkns(instance), tiles=True)  # as a file, it must request nothing
    page = browser.new_page(offline=True)
    page.route("**/*.png", lambda route: route.abort())
    page.route("**/report", lambda route: route.fulfill(path=tmp_path / "report.html"))
    with page.expect_request("**/*.png") as tile:
        page.goto("http://127.0.0.1/report")
    assert tile.value.headers["referer"] == "http://127.0.0.1/"
    page.close()
