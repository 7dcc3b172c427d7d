"""The user's own network: edge tables, line layers and graphs."""

import io

import geopandas
import networkx
import numpy as np
import pandas as pd
import pytest
from shapely import LineString, Point

import territory
from osm_maps import KM, WEST, areas_at
from territory import InputError, TerritoryWarning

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
        ("from,to,time|01,b,9|01,b,1|b,c,0|c,c,5", [1, 1, 0]),
        ("u,v,seconds|01,b,1|b,01,3|b,c,10|c,b,20", [2, 17, 15]),
        ("from,to,time,oneway|01,b,1,yes|b,c,2,yes|01,c,4,-1", [3.5, 3.5, 3.5]),
        ("source,target,cost,reverse_cost|01,b,1,3|b,c,2,-1|b,c,-1,6", [2, 6, 4]),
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
