"""The user's own network: edge tables, line layers and graphs."""

import io
import zipfile

import geopandas
import networkx
import numpy as np
import pandas as pd
import pytest
import shapely
from shapely import LineString, Point

import territory
from osm_maps import KM, WEST, areas_at, write_osm
from territory import InputError, TerritoryWarning
from territory._io.areas.read import read_areas
from territory._io.travel import time_source

AREAS = pd.DataFrame({"id": ["01", "b", "c"]})


def upper(times):
    return times[np.triu_indices(len(times), 1)].tolist()


def on_edges(tmp_path, text, areas=AREAS, **options):
    path = tmp_path / "edges.csv"
    path.write_text(text.replace("|", "\n"))
    return upper(territory.travel_times(areas, roads=path, **options))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("from,to,time|01,x,1|x,b,2|b,c,4|01,c,20", [3, 7, 4]),
        ("Source;Target;Minutes|01;b;1,5|b;c;2", [1.5, 3.5, 2]),
        ("from,to,length,time|01,b,9 m,1|b,c,,2", [1, 3, 2]),
        ("from,to,time|01,b,9|01,b,1|b,c,0|c,c,5", [1, 1, 0]),
        ("u,v,seconds|01,b,1|b,01,3|b,c,10|c,b,20", [2, 17, 15]),
        ("from,to,time,oneway|01,b,1,yes|b,c,2,yes|01,c,4,-1", [3.5, 3.5, 3.5]),
        ("source,target,cost,reverse_cost|01,b,1,3|b,c,2,-1|b,c,-1,6", [2, 6, 4]),
        ("from,to,time|01,b,1|b,x,1|x,c,1e6", [1, 1_000_002, 1_000_001]),
        ("from,to,length_m,speed_kmh|01,b,1000,36|b,c,500,18", [100, 200, 100]),
        ("from,to,miles,mph|01,b,1,60|b,c,2,30", [60, 300, 240]),
        ("from,to,km,highway|01,b,1,residential|b,c,1,tertiary", [144, 234, 90]),
    ],
)
def test_edge_tables(tmp_path, text, expected):
    assert on_edges(tmp_path, text) == pytest.approx(expected)


def test_areas_name_their_node(tmp_path):
    areas = AREAS.assign(node=[7, 9, 7])
    assert on_edges(tmp_path, "from,to,time|7,8,1|8,9,2", areas) == [3, 0, 3]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("from,to,time|01,b,1|b,c,-2", "row 3: 'time' is empty or negative"),
        ("from,to,time|01,b,1|b,c,", "row 3: 'time' is empty or negative"),
        ("from,to,time|01,b,1|b,c,soon", "row 3.*'soon' is not a number"),
        ("from,to,time|01,,1|b,c,1", "row 2: 'from' or 'to' is empty"),
        ("from,to,time|01,b,1|b,x,1", "no node for the areas 'c'"),
        ("from,to,time|01,b,1|c,x,1", "no route.*'c' and most other areas"),
        ("from,to,time,oneway|01,b,1,maybe|b,c,1,no", "row 2: 'oneway' is 'maybe'"),
        ("from,to,colour|01,b,red|b,c,red", "needs a column called time"),
        ("from,to,minutes,seconds|01,b,1,60|b,c,1,60", "several columns of times"),
        ("a,b,time|01,b,1|b,c,1", "no road network"),
    ],
)
def test_faults_are_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        on_edges(tmp_path, text)


def test_a_trip_without_a_way_back_counts_for_both_directions(tmp_path):
    with pytest.warns(TerritoryWarning, match="one direction only"):
        assert on_edges(tmp_path, "from,to,time,oneway|01,b,1,no|b,c,2,yes") == [1, 3, 2]


def test_lengths_stand_in_for_times_with_a_warning(tmp_path):
    with pytest.warns(TerritoryWarning, match="distance along the roads"):
        assert on_edges(tmp_path, "from,to,length|01,b,5|b,c,6") == [5, 11, 6]


def test_a_table_of_segments_on_a_plane():
    roads = pd.read_csv(io.StringIO("x1,y1,x2,y2,time\n0,0,1000,0,10\n1000,0,1000,1000,30"))
    areas = pd.DataFrame({"x": [250, 1000, 1000], "y": [0, 0, 500]})
    assert upper(territory.travel_times(areas, roads=roads)) == [7.5, 22.5, 15]


def line(*points):
    return LineString([(WEST + x * KM, y * KM) for x, y in points])


@pytest.mark.parametrize("name", ["roads.gpkg", "roads.shp", "roads.parquet", None])
def test_a_line_layer_in_another_coordinate_system(tmp_path, name):
    """The second road leaves the first at a bend; the third crosses both on bridges."""
    lines = [line((0, 0), (1, 0), (2, 0)), line((1, 0), (1, 2)), line((0.2, -0.5), (1.5, 1.5))]
    roads = geopandas.GeoDataFrame({"speed": [60, 30, 99]}, geometry=lines, crs=4326).to_crs(32632)
    if name:
        (roads.to_parquet if name.endswith("parquet") else roads.to_file)(tmp_path / name)
        roads = tmp_path / name
    times = territory.travel_times(areas_at((0, 0), (2, 0), (1, 1)), roads=roads)
    assert upper(times) == pytest.approx([120, 180, 180], abs=0.1)


@pytest.mark.parametrize("binary", [True, False])
def test_lines_as_postgis_exports_them(binary):
    shape = geopandas.GeoSeries([line((0, 0), (1, 0))], crs=4326).to_crs(3857)[0]
    wkb = shapely.to_wkb(shapely.set_srid(shape, 3857), hex=True, include_srid=True)
    roads = pd.DataFrame({"speed": [60], "the_geom": wkb if binary else f"SRID=3857;{shape.wkt}"})
    times = territory.travel_times(areas_at((0, 0), (1, 0)), roads=roads)
    assert times[0, 1] == pytest.approx(60)


def test_a_layer_of_points_is_refused():
    roads = geopandas.GeoDataFrame(geometry=[line((0, 0), (1, 0)), Point(WEST, 0)], crs=4326)
    with pytest.raises(InputError, match="row 2: the geometry is missing or is not a line"):
        territory.travel_times(areas_at((0, 0), (1, 0)), roads=roads)


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiDiGraph])
def test_a_graph_gives_the_times_that_networkx_finds(kind):
    chance = np.random.default_rng(0)
    graph = kind(networkx.connected_watts_strogatz_graph(150, 4, 0.1, seed=0))
    for *_, data in graph.edges(data=True):
        data["weight"] = chance.uniform(1, 9)
    order = chance.permutation(150).tolist()
    truth = networkx.floyd_warshall_numpy(graph, nodelist=order)
    times = territory.travel_times(pd.DataFrame({"id": order}), roads=graph)
    np.testing.assert_allclose(times, (truth + truth.T) / 2, rtol=1e-5)


@pytest.mark.parametrize("saved", [False, True])
@pytest.mark.parametrize("attributes", [{"travel_time": 432.0}, {"highway": ["residential", "x"]}])
def test_a_graph_as_osmnx_makes_it(tmp_path, saved, attributes):
    """One bent street of 3 km, with an arc for each direction."""
    graph = networkx.MultiDiGraph(crs="epsg:4326")
    graph.add_node(11, x=WEST, y=0.0)
    graph.add_node(22, x=WEST + KM, y=0.0)
    bend = line((0, 0), (0, 1), (1, 1), (1, 0))
    for u, v, shape in ((11, 22, bend), (22, 11, bend.reverse())):
        data = {"geometry": shape, "length": 3000.0, "oneway": False, "osmid": [1, 2]} | attributes
        graph.add_edge(u, v, **({key: str(data[key]) for key in data} if saved else data))
    if saved:
        networkx.write_graphml(graph, tmp_path / "town.graphml")
        graph = tmp_path / "town.graphml"
    times = territory.travel_times(areas_at((0, 0), (0.5, 1), (1, 0)), roads=graph)
    assert upper(times) == pytest.approx([216, 432, 216], abs=0.1)


def street(**columns):
    """The seconds along 1 km of road with these columns, and what is said of them."""
    roads = geopandas.GeoDataFrame([columns], geometry=[line((0, 0), (1, 0))], crs=4326)
    source = time_source(read_areas(areas_at((0, 0), (1, 0))), roads=roads)
    return round(float(source.among(np.arange(2))[0, 1]), 1), source.unit, source.notes[0]


@pytest.mark.parametrize(
    "other",
    [{"WEIGHT_LIMIT": 40}, {"weight": 7.5}, {"TIME_ZONE": 1}, {"toll_cost": 2}, {"paving_cost": 9},
     {"last_edited_time": 1700000000}, {"time": "2024-05-01"}, {"hours": "Mo-Fr"},
     {"speed_camera": 1}, {"TIME": "0700-1900"}],
    ids=str,
)  # fmt: skip
def test_one_word_does_not_make_a_column_the_cost(other):
    seconds, unit, said = street(**other, SPEED_LIMIT=30)
    assert (seconds, unit) == (120, "s") and "'SPEED_LIMIT'" in said


@pytest.mark.parametrize(("cost", "expected"), [([5000, 5000], 240), ([10, 30], 40)])
def test_a_bare_cost_beside_speeds_must_grow_with_the_length(cost, expected):
    lines = [line((0, 0), (1, 0)), line((1, 0), (4, 0))]
    roads = geopandas.GeoDataFrame({"COST": cost, "speed": 60}, geometry=lines, crs=4326)
    times = territory.travel_times(areas_at((0, 0), (4, 0)), roads=roads)
    assert times[0, 1] == pytest.approx(expected)


def test_a_doubtful_column_is_offered_and_can_be_named(tmp_path):
    with pytest.warns(TerritoryWarning, match="If 'peak_time' holds them.*--travel-columns"):
        assert street(peak_time=3)[:2] == (1, "km")
    text = "p,q,peak_time,km|01,b,1,9|b,c,2,9"
    assert on_edges(tmp_path, text, travel_columns="p,q,peak_time") == [1, 3, 2]


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"u": 1, "v": 2, "speed_kph": 9, "travel_tim": 77.0}, (77, "s")),
        ({"highway": "['tertiary', 'service']", "maxspeed": "['50', '30']"}, (90, "s")),
        ({"fclass": "residential", "oneway": "B", "maxspeed": 0}, (144, "s")),
        ({"highway": "primary", "other_tags": '"lit"=>"no","maxspeed"=>"30"'}, (150, "s")),
        ({"maxspeed": "30 mph", "highway": "US-1"}, (74.6, "s")),
        ({"highway": "primary", "maxspeed": "30", "maxspeed:hgv": "10"}, (150, "s")),
        ({"speed_limit": "30 mph"}, (74.6, "s")),
        ({"speed_ms": 10}, (100, "s")),
        ({"speed_forward": 36, "speed_backward": 18}, (150, "s")),
        ({"FT_MINUTES": 2, "TF_MINUTES": 4}, (3, "min")),
        ({"cost": 0.01, "reverse_cost": 0.01, "cost_s": 50, "reverse_cost_s": 70}, (60, "s")),
    ],
    ids=str,
)
def test_the_layers_of_other_tools(columns, expected):
    assert street(**columns)[:2] == expected


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"FT_Minutes": 1, "TF_Minutes": 1, "Oneway": ["FT", "", ""]}, 1.5),
        ({"Minutes": 1, "DIR_TRAVEL": ["F", "B", "B"]}, 1.5),
        ({"Minutes": 1, "DIR_TRAVEL": ["NB", "EB", "SB"]}, 1),
        ({"speed": 60, "reverse_speed": None}, 60),
        ({"highway": ["['residential', 'steps']", "residential", "residential"]}, 288),
        ({"highway": ["residential"] * 2 + [""], "duration": ["", "", "00:10"]}, 144),
    ],
    ids=str,
)
def test_the_first_side_of_a_triangle(columns, expected):
    corners = [(0, 0), (1, 0), (0.5, 0.75**0.5)]
    lines = [line(corners[at], corners[(at + 1) % 3]) for at in range(3)]
    roads = geopandas.GeoDataFrame(columns, index=range(3), geometry=lines, crs=4326)
    times = territory.travel_times(areas_at(*corners[:2]), roads=roads)
    assert times[0, 1] == pytest.approx(expected, rel=1e-3)


def test_a_bare_word_that_does_not_grow_with_the_length_is_doubted():
    lines = [line((0, 0), (1, 0)), line((1, 0), (4, 0))]
    for column, expected, said in (("WEIGHT", 4, "If 'WEIGHT' holds"), ("time", 47.5, "not grow")):
        roads = geopandas.GeoDataFrame({column: [40, 7.5]}, geometry=lines, crs=4326)
        with pytest.warns(TerritoryWarning, match=said):
            times = territory.travel_times(areas_at((0, 0), (4, 0)), roads=roads)
        assert times[0, 1] == pytest.approx(expected, rel=1e-3)


def test_geofabriks_footways_and_one_way_streets():
    """Round a square of 1 km, with a footway across it. T is against the line's direction."""
    corners = [(0, 0), (1, 0), (1, 1), (0, 1)]
    lines = [
        line(*corners[:2]),
        line(*corners[:0:-1]),
        line(corners[3], (0, 0)),
        line((0, 0), (1, 1)),
    ]
    columns = {"fclass": ["residential"] * 3 + ["footway"], "oneway": ["F", "T", "F", "F"]}
    roads = geopandas.GeoDataFrame(columns, geometry=lines, crs=4326)
    times = territory.travel_times(areas_at(*corners[:3]), roads=roads)
    assert upper(times) == pytest.approx([288] * 3, abs=0.1)


def test_cross_streets_are_not_taken_for_nodes():
    lines = [line((0, 0), (1, 0)), line((1, 0), (2, 0)), line((2, 0), (3, 0))]
    columns = {"from": ["Elm"] * 3, "to": ["Oak"] * 3, "speed": 60}
    roads = geopandas.GeoDataFrame(columns, geometry=lines, crs=4326)
    assert territory.travel_times(areas_at((0, 0), (3, 0)), roads=roads)[0, 1] == pytest.approx(180)


@pytest.mark.parametrize("shut", [lambda cost: 1e7, lambda cost: cost * 1e6])
def test_a_huge_reverse_cost_closes_a_direction(shut):
    """101 areas on a ring of one-way streets, with a one-way dead end beside each."""
    rows = [(at, (at + 1) % 101, 0.5) for at in range(101)] + [
        (at, -1 - at, 9) for at in range(101)
    ]
    roads = pd.DataFrame(rows, columns=["source", "target", "cost"])
    roads["reverse_cost"] = shut(roads.cost)
    with pytest.warns(TerritoryWarning, match="taken to close a road"):
        times = territory.travel_times(pd.DataFrame({"id": range(101)}), roads=roads)
    np.testing.assert_allclose(times, 25.25 * (1 - np.eye(101)))


@pytest.mark.parametrize("name", ["gis_osm_roads_free_1.geojson", "town.osm"])
def test_roads_among_other_files_in_an_archive(tmp_path, name):
    osm = write_osm(tmp_path / "a", {1: (0, 0), 2: (1, 0)}, [([1, 2], {"highway": "residential"})])
    layer = geopandas.GeoDataFrame({"fclass": ["residential"]}, geometry=[line((0, 0), (1, 0))])
    with zipfile.ZipFile(tmp_path / "region.zip", "w") as archive:
        archive.writestr("gis_osm_railways_free_1.geojson", "{}")
        archive.writestr(name, osm.read_text() if name.endswith("osm") else layer.to_json())
    times = territory.travel_times(areas_at((0, 0), (1, 0)), roads=tmp_path / "region.zip")
    assert times[0, 1] == pytest.approx(144, abs=0.1)
